"""Write docs/list-in-force.md, the built-in list by state, for readers who can install nothing."""

import textwrap

from vra203.places.directory import TRIBAL_LEVELS, Place, real_places
from vra203.places.laws import every_law, named_laws
from vra203.places.list_in_force import ListInForce, local_name
from vra203.project import PROJECT_DIRECTORY

PAGE = PROJECT_DIRECTORY / "docs" / "list-in-force.md"
_WIDTH = 125


def page_text() -> str:
    in_force = ListInForce.built_in()
    every_state = sorted((place for place in real_places() if place.level == "state"), key=lambda state: state.name)
    covered = [state for state in every_state if in_force.covers(state) or named_laws(state.id)]
    links = ", ".join(f"[{state.name}](#{state.name.lower().replace(' ', '-')})" for state in covered)
    others = ", ".join(state.name for state in every_state if state not in covered)
    blocks = [
        "<!-- Written from the seeds by `python -m vra203.places.list_page`. Do not edit it by hand. -->",
        "# The list in force",
        _fill(
            "These places must offer voting materials in another language under Section 203 of the Voting Rights Act. "
            f"They are from {in_force.name}. {in_force.caveat}"
        ),
        _fill(
            "To find a city, look for its county. In New England, Michigan and Wisconsin, look for the city or town "
            "itself. A state's own law [may require more](state-laws.md)."
        ),
        f"{links}.",
        _fill(f"The federal law covers nothing in {others}."),
        "## What coverage obliges",
        _fill(in_force.obligation),
        *(block for state in covered for block in _state(in_force, state)),
        "## Tribal areas",
        "The counties and towns that hold any part of these areas owe the help, and are listed above.",
        _table("Tribal area", in_force, [place for place in in_force.places if place.level in TRIBAL_LEVELS]),
    ]
    return "\n\n".join(blocks) + "\n"


def _state(in_force: ListInForce, state: Place) -> list[str]:
    blocks = [f"## {state.name}"]
    if labels := in_force.group_labels(state):
        blocks.append(f"The state is covered for {labels}, for what the state itself provides.")
    blocks += [_fill(law) for law in every_law(state.id)]
    within = in_force.covered_within(state)
    return [*blocks, _table("Place", in_force, within) if within else "The federal law covers nothing here."]


def _table(heading: str, in_force: ListInForce, places: list[Place]) -> str:
    rows = (f"| {local_name(place)} | {in_force.group_labels(place)} |" for place in places)
    return "\n".join([f"| {heading} | Covered for |", "|---|---|", *rows])


def _fill(text: str) -> str:
    return textwrap.fill(text, _WIDTH, break_on_hyphens=False, break_long_words=False)


if __name__ == "__main__":
    PAGE.parent.mkdir(exist_ok=True)
    PAGE.write_text(page_text(), encoding="utf-8", newline="\n")
    print(f"Wrote {PAGE}.")
