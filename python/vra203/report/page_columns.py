"""Every estimate and determination of the run, as the columns of whole numbers that the page's scripts read."""

import numpy as np

from vra203.report import reasoning
from vra203.report.results import Results

_ABSENT = -1
_RESIDUALS = (
    "is_tribal",
    "group_index",
    "sample_size",
    "direct_citizenship",
    "mean_citizenship",
    "direct_lep",
    "mean_lep",
)


def page_columns(results: Results) -> tuple[dict[str, np.ndarray], list[reasoning.Reasoning]]:
    """The columns, in which -1 is a missing value, and the wordings that the column `reasoning` points to."""
    domains = _columns(results, "page_domains order by domain", "area", "group_index")
    outcomes, reasonings = _outcomes(results, len(domains["area"]))
    residuals = _columns(results, "page_residuals", *_RESIDUALS)
    columns = domains | _figures(results, len(domains["area"])) | outcomes
    return columns | {f"residual_{name}": values for name, values in residuals.items()}, reasonings


def _figures(results: Results, domain_count: int) -> dict[str, np.ndarray]:
    """Each figure, indexed by method and then domain."""
    names, methods = (*reasoning.COUNTS, *reasoning.RATES), results.run["methods"]
    source = """(select *, (list_position((select methods from run_info), method) - 1) as method_index from figures
        inner join page_domains using (area_level, area_id, lmg_code))"""
    found = _columns(results, source, "method_index", "domain", *names)
    positions = found["method_index"] * domain_count + found["domain"]
    return {name: _scatter(found[name], positions, len(methods) * domain_count) for name in names}


def _outcomes(results: Results, domain_count: int) -> tuple[dict[str, np.ndarray], list[reasoning.Reasoning]]:
    """Each finding's wording and chance, indexed by rule set, method and then domain; and the wordings."""
    rules, methods = list(results.rules), results.run["methods"]
    cases = results.connection.sql(
        """select circumstances, list(position) as positions, list(coalesce(chance, ?)) as chances
        from (
            select *, ((list_position(?, rule_set) - 1) * ? + list_position(?, method) - 1) * ? + domain as position
            from findings inner join page_domains using (area_level, area_id, lmg_code)
        )
        group by circumstances order by min(position)""",
        params=[_ABSENT, rules, len(methods), methods, domain_count],
    ).to_arrow_table()
    positions, chances = (cases[name].combine_chunks() for name in ("positions", "chances"))
    values = {
        "reasoning": np.repeat(np.arange(len(cases)), np.diff(positions.offsets.to_numpy())),
        "chance": chances.flatten().to_numpy(),
    }
    size, reasoner = len(rules) * len(methods) * domain_count, reasoning.Reasoner(results)
    return (
        {name: _scatter(column, positions.flatten().to_numpy(), size) for name, column in values.items()},
        [reasoner.reason(case) for case in cases["circumstances"].to_pylist()],
    )


def _columns(results: Results, source: str, *names: str) -> dict[str, np.ndarray]:
    selected = ", ".join(f"coalesce({name}::integer, {_ABSENT}) as {name}" for name in names)
    return {
        name: np.asarray(values)
        for name, values in results.connection.sql(f"select {selected} from {source}").fetchnumpy().items()
    }


def _scatter(values: np.ndarray, positions: np.ndarray, size: int) -> np.ndarray:
    dense = np.full(size, _ABSENT, np.int32)
    dense[positions] = values
    return dense
