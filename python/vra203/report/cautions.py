"""The words for the tables `estimate_warnings` and `unmodelled_groups`."""

from dataclasses import dataclass

from vra203.load.census.known_codes import MARGIN_PER_STANDARD_ERROR
from vra203.report.results import METHOD_LABELS, Results, Row


@dataclass(frozen=True)
class Caution:
    """About one method's figures for a group: in one `area`, or in every area of the kind where that is None."""

    kind: str
    method: str
    lmg_code: int
    is_tribal: bool
    area: str | None
    subject: str
    text: str

    @property
    def key(self) -> str:
        """By which the view `cautions` names it."""
        scope = self.area or ("tribal_area" if self.is_tribal else "jurisdiction")
        return f"{self.kind} {self.method} {self.lmg_code} {scope}"

    def __str__(self) -> str:
        return f"{self.subject}: {self.text}"


def estimate_cautions(results: Results) -> list[Caution]:
    """The gravest first: a state across a threshold, and then the widest gaps."""
    rows = results.rows(
        """from estimate_warnings order by crossed_threshold is null, kind, abs(lep_share - reference_share) desc,
        method, area_kind, lmg_code, area_id"""
    )
    wordings = {"lack_of_fit": _lack_of_fit, "far_from_direct": _far_from_direct, "forecast_jump": _forecast_jump}
    return [_caution(row["kind"], row, wordings[row["kind"]](row)) for row in rows]


def all_cautions(results: Results) -> dict[str, Caution]:
    cautions = estimate_cautions(results) + [
        _caution(
            "unmodelled", row, f"{_no_model(row['method'])} for this group, so its figures are direct. {_why(row)}"
        )
        for row in _unmodelled_groups(results)
    ]
    return {caution.key: caution for caution in cautions}


def unmodelled_notice(results: Results, method: str) -> str | None:
    """What to say of a method that has no model for any group."""
    if method not in results.unmodelled_methods:
        return None
    notice = f"{_no_model(method)}, so its figures are the survey's direct estimates."
    widest = next((row for row in _unmodelled_groups(results) if row["method"] == method), None)
    if not widest:
        return f"{notice} The table model_fits says why."
    return f"{notice} The group sampled in the most areas is {widest['lmg_name']}. {_why(widest)}"


def _unmodelled_groups(results: Results) -> list[Row]:
    return results.rows("from unmodelled_groups order by areas desc nulls last, lmg_code, method, area_kind")


def _caution(kind: str, row: Row, text: str) -> Caution:
    is_tribal, group = row["area_kind"] == "tribal_area", row["lmg_name"]
    if row.get("area_id"):
        area, subject = f"{row['area_level']}:{row['area_id']}", f"{row['area_name']} ({group})"
    else:
        area, subject = None, group + " in tribal areas" * is_tribal
    return Caution(kind, row["method"], row["lmg_code"], is_tribal, area, subject, text)


def _no_model(method: str) -> str:
    return f"No {METHOD_LABELS[method]} model was accepted"


def _why(row: Row) -> str:
    if not row["has_too_few_areas"]:
        return f"Reason: {row['reason']}."
    advice = " Add more states' files." if row["needs_more_states"] else ""
    return (
        f"There are too few areas with a sample of it: {row['areas']}, and a model needs {row['areas_needed']}.{advice}"
    )


def _lack_of_fit(row: Row) -> str:
    if row["lack_of_fit_quantile"] > 0.5:
        finding = "farther from it than it allows, so compare its figures with the direct ones"
    else:
        finding = "closer to it than it expects, so its margins may be too wide"
    return f"The group's model fails its lack-of-fit check. The areas' sampled LEP rates lie {finding}."


def _far_from_direct(row: Row) -> str:
    margin = MARGIN_PER_STANDARD_ERROR * row["reference_share_se"]
    text = (
        f"The modelled LEP share is {row['lep_share']:.2%}, but the state's own sample gives a direct estimate of "
        f"{row['reference_share']:.2%} ± {margin:.2%}."
    )
    if row["crossed_threshold"] is not None:
        text += f" The two fall on different sides of the {100 * row['crossed_threshold']:g}% threshold."
    return text


def _forecast_jump(row: Row) -> str:
    verb = "jumps" if row["lep_share"] > row["reference_share"] else "drops"
    return (
        f"The forecast {verb} from the official {row['reference_lep_citizens']:,.0f} LEP citizens "
        f"({row['reference_share']:.2%}) to {row['lep_citizens']:,.0f} ({row['lep_share']:.2%}). That may be real "
        "change, or an error in carrying the survey's figures to the county."
    )
