"""The laws that bind a place besides the federal one."""

from vra203.places.names import states
from vra203.project import read_seed

FEDERAL_ALONE = "This is the federal law alone: a state's law or a local ordinance may require more."


def named_laws(state: str | None) -> list[str]:
    """A sentence for each law of the state that no rule set computes. Those in force come first."""
    rows = [row for row in read_seed("named_laws") if row["state_abbreviation"] == _postal_code(state)]
    rows.sort(key=lambda row: row["is_in_force"] != "true")
    return [f"{row['citation']} {row['requirement']}." for row in rows]


def every_law(state: str | None) -> list[str]:
    """For an answer that has no run behind it."""
    computed = {
        rule["description"].partition(":")[0]: f" from {rule['starting_date']}" if rule["starting_date"] else ""
        for rule in read_seed("rule_sets")
        if _postal_code(state) in rule["states"].split()
    }
    own = (
        f"The state's own law, {law}, may require more{start}. `vra203 forecast` estimates it."
        for law, start in computed.items()
    )
    is_any_in_force = not all(computed.values())
    return [*own, *named_laws(state)] if is_any_in_force else [*named_laws(state), *own]


def _postal_code(state: str | None) -> str | None:
    return states()[state]["state_abbreviation"] if state else None
