"""The words for the table `verdicts`, which are the same in the terminal, the page and the workbook."""

from enum import StrEnum

from vra203.report.results import Row

CHANCE_WORDS = (
    "A place is expected to be covered if its chance is a half or more. Likely means 67% or more, a toss-up 34 to 66%, "
    "and unlikely 33% or less."
)


class Status(StrEnum):
    """In the order in which results are listed."""

    COVERED = "Covered"
    CLOSE_CALL = "Covered, close call"
    CARRIED = "Carried forward"
    NEAR_MISS = "Near miss"
    NOT_COVERED = "Not covered"
    NO_DETERMINATION = "No determination"
    UNKNOWN = "Cannot be identified"
    OUTSIDE = "Not in this run"


STATUSES = {
    "covered": Status.COVERED,
    "close call": Status.CLOSE_CALL,
    "carried forward": Status.CARRIED,
    "near miss": Status.NEAR_MISS,
    "not covered": Status.NOT_COVERED,
    None: Status.NO_DETERMINATION,
}
_FORECAST_LABELS = {
    Status.COVERED: "Expected to be covered",
    Status.CLOSE_CALL: "Expected, but a close call",
    Status.NEAR_MISS: "Not expected, but near",
    Status.NOT_COVERED: "Not expected",
}


def status_label(status: Status, run: Row) -> str:
    return _FORECAST_LABELS.get(status, status) if run["is_forecast"] else status


def status_labels(run: Row) -> dict[str, str]:
    """By the values of `outlooks.status`."""
    labels = {name: str(status_label(status, run)) for name, status in STATUSES.items() if name}
    return labels | {"not tested": "Not tested"}


def change_labels(run: Row) -> dict[str, str]:
    if run["is_forecast"]:
        return {"gains": "Expected to gain", "loses": "Expected to lose", "keeps": "Expected to keep"}
    return {"gains": "Gains", "loses": "Loses", "keeps": "Keeps"}


def chance_in_words(percent: int) -> str:
    return {0: "under 1%", 100: "over 99%"}.get(percent, f"{percent}%")


def deciding_test(row: Row) -> str:
    """A sentence for a row of `outlooks`, or nothing."""
    if row["deciding_test"] not in ("count", "share"):
        return {
            "illiteracy": "The test that decides is that of illiteracy.",
            "state": "That is through its state.",
            "tribal area": "That turns on a tribal area within it.",
        }.get(row["deciding_test"], "")
    if row["gap"] is None:
        return ""
    if abs(row["gap"]) < 1:
        return f"Its LEP citizens are within one person of the number that the {row['deciding_test']} test asks of it."
    side = "more than" if row["gap"] >= 0 else "short of"
    threshold = f"{row['threshold']:,.0f}" + ", which the share test asks of it" * (row["deciding_test"] == "share")
    return f"Its LEP citizens are {abs(row['gap']):,.0f} {side} {threshold}."
