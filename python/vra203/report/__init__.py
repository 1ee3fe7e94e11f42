"""The results as people see them: the page, explanations, comparisons and exports, all read from a warehouse."""

from pathlib import Path

__all__ = ["write_report"]


def write_report(warehouse: Path, html: Path, unprotected: bool = False) -> None:
    """Write the page. Its modules are imported only now, so that a run does not wait for them at its start."""
    from vra203.published import holds_tracts, open_warehouse

    with open_warehouse(warehouse) as connection:
        is_of_tracts = holds_tracts(connection)
    if is_of_tracts:
        from vra203.report.pages.precincts import write_precinct_page

        write_precinct_page(warehouse, html)
    else:
        from vra203.report.pages.forecast import write_forecast_page

        write_forecast_page(warehouse, html, unprotected)
