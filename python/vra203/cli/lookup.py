"""Say what the list in force requires of a state, county, city or tribal area. It needs no run and no network."""

import argparse

from vra203.cli.arguments import add_list_options, add_results_folder, chosen_list


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "place", nargs="?", metavar="PLACE", help='such as "Houston, TX", "Queens County", Texas or 35001'
    )
    parser.add_argument("--group", metavar="GROUP", help="one group or language, such as Navajo or Spanish")
    parser.add_argument("--page", action="store_true", help="write the whole list as a page, with a search and a map")
    add_results_folder(parser)
    add_list_options(parser)


def execute(arguments: argparse.Namespace) -> str:
    from vra203 import terminal
    from vra203.errors import InputError
    from vra203.places.laws import every_law
    from vra203.places.list_in_force import ListInForce
    from vra203.places.search import PlaceFinder, find_group

    if arguments.page == (arguments.place is not None) or (arguments.page and arguments.group):
        raise InputError('Give a PLACE, such as "Queens, NY", or else --page alone for the whole list.')
    official = chosen_list(arguments)
    if arguments.page:
        from vra203.report.pages.list_in_force import write_list_page

        return f"Page: {write_list_page(official, arguments.out)}"
    in_force = ListInForce.of(official)
    found = PlaceFinder(also=in_force.places).find(arguments.place)
    group = None if arguments.group is None else find_group(arguments.group, in_force.new_groups)
    if silence := in_force.silence(found.place, group):
        raise InputError(f"{silence} Give the whole file, or leave out --official.")
    notes = ["This list is made up, and binds no one."] * official.is_synthetic + official.notes + found.notes
    lines = [*map(terminal.paragraph, notes), *[""] * bool(notes), found.heading]
    lines += [line for outline in in_force.answer(found, group) for line in terminal.outline(outline)]
    lines += [terminal.paragraph(sentence, "  ") for sentence in every_law(found.place.state)]
    if found.namesakes:
        lines += ["", *terminal.outline(found.namesake_outline)]
    lines += [line for text in in_force.closing(found, group) for line in ("", terminal.paragraph(text))]
    return "\n".join(lines)
