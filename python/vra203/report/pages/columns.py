"""Every estimate and determination of the run, as columns of whole numbers. assets/findings.js unpacks them."""

from typing import Any

import numpy as np

from vra203.report import reasoning
from vra203.report.cautions import all_cautions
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


def page_columns(results: Results) -> tuple[bytes, dict[str, Any], list[reasoning.Reasoning]]:
    """The packed columns, in which -1 is a missing value; the facts that read them; and the findings' wordings."""
    domains = _columns(results, "page_domains order by domain", "area", "group_index")
    outcomes, reasonings = _outcomes(results, len(domains["area"]))
    residuals = _columns(results, "page_residuals", *_RESIDUALS)
    columns = domains | _figures(results, len(domains["area"])) | outcomes
    columns |= {f"residual_{name}": values for name, values in residuals.items()}
    cautions = all_cautions(results)
    facts = {
        "columns": [(name, len(values), _width(values)) for name, values in columns.items()],
        "figures": dict.fromkeys(reasoning.COUNTS, "count") | dict.fromkeys(reasoning.RATES, "percent"),
        "cautions": [
            {"texts": [own.text for own in found], "is_direct": any(own.kind == "unmodelled" for own in found)}
            for row in results.rows("from page_cautions order by position")
            for found in [[cautions[key] for key in row["keys"]]]
        ],
    }
    return b"".join(map(_byte_planes, columns.values())), facts, reasonings


def _width(values: np.ndarray) -> int:
    return (int(values.max(initial=0) + 1).bit_length() + 7) // 8


def _byte_planes(values: np.ndarray) -> bytes:
    """All the lowest bytes, then the next: the higher ones are mostly zero, and compress to nothing."""
    return (values + 1).astype("<u4").view(np.uint8).reshape(-1, 4).T[: _width(values)].tobytes()


def _figures(results: Results, domain_count: int) -> dict[str, np.ndarray]:
    """Each figure, indexed by method and then domain."""
    names, methods = (*reasoning.COUNTS, *reasoning.RATES, "cautions"), results.run["methods"]
    source = """(select figures.*, domain, position as cautions,
        list_position((select methods from run_info), method) - 1 as method_index
        from figures inner join page_domains using (area_level, area_id, lmg_code)
        left join cautions using (method, area_level, area_id, lmg_code) left join page_cautions on cautions = keys)"""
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
