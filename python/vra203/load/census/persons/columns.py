"""The columns of a person file, and the names that each goes by."""

import re
from collections.abc import Collection, Mapping

from vra203.errors import InputError
from vra203.load.formats.header import Table, Vocabulary
from vra203.load.wording import listed
from vra203.options import REPLICATES

REPLICATE_WEIGHTS = tuple(f"PWGTP{number}" for number in range(1, REPLICATES + 1))
GROUP_CODES = tuple(f"LMG{number}" for number in range(1, 9))
# Best first. Some five-year files split LANP, though both parts have the same codes.
LANGUAGES = ("LANP", "LANP05", "LANP12", "LANGUAGED", "LANGUAGE")

# Five-year files split a column where its codes changed. Each part has its own code book or PUMA vintage.
SPLIT: dict[str, dict[str, int]] = {
    "PUMA": {"PUMA00": 2000, "PUMA10": 2010, "PUMA20": 2020},
    "RAC2P": {"RAC2P05": 2006, "RAC2P12": 2012, "RAC2P19": 2022, "RAC2P23": 20235, "RAC2P24": 20245},
    "RAC3P": {"RAC3P05": 2005, "RAC3P12": 2012},
    "YOEP": {"YOEP05": 2005, "YOEP12": 2012},
}

_REQUIRED = ("ST", "AGEP", "CIT", "ENG", "SCHL", "HISP", "PWGTP")
_LOCATED = ("CTY", "MCD", "AIANHH", "ANRC")
_OPTIONAL = ("SERIALNO", "SPORDER", "SEX", "RAC1P", "HSGP", "ADJINC", "SYNTHETIC", *GROUP_CODES, *REPLICATE_WEIGHTS)
_ALIASES = {
    "ST": ("STATE",),
    "AGEP": ("AGE",),
    "PWGTP": ("PWGT",),
    "CTY": ("COUNTY", "CNTY"),
    "AIANHH": ("AIANNH", "AIANNHCE"),
    "ADJINC": ("ADJUST",),
    "PUMA": ("PUBLICUSEMICRODATAAREA",),
    **{f"PWGTP{n}": (f"PWGTP{n:02}", f"REPW{n}", f"REPW{n:02}", f"REPWTP{n}") for n in range(1, REPLICATES + 1)},
}
_SPELLINGS = {
    name: (name, *_ALIASES.get(name, ()), f"{name}LABEL")
    for name in (*_REQUIRED, *_LOCATED, *_OPTIONAL, *SPLIT, *(part for parts in SPLIT.values() for part in parts))
}
# The variables of IPUMS USA that stand in for a column, best first. AGE, SEX, PUMA and REPWTP1 to 80 need no recoding.
_IPUMS_NEEDED = {
    "ST": ("STATEFIP",),
    "CIT": ("CITIZEN",),
    "ENG": ("SPEAKENG",),
    "SCHL": ("EDUCD",),
    "HISP": ("HISPAND", "HISPAN"),
    "PWGTP": ("PERWT",),
}
_IPUMS_IDENTIFIERS = {"SERIALNO": "SERIAL", "SPORDER": "PERNUM"} | {
    name: name for name in ("YEAR", "SAMPLE", "MULTYEAR", "GQ")
}
# The public files have none of these. They place or group a person as only the Bureau's own records do.
_INTERNAL = {*_LOCATED, "HSGP", *GROUP_CODES}
_INTERNAL_HEADINGS = {"PWGT", "REPW1", "REPW01", "TRACT", "TRACTCE", "TR", "BLOCK", "BLK", "ZIP", "CMID", "MAFID"}
VOCABULARY = Vocabulary(
    frozenset(spelling for name, spellings in _SPELLINGS.items() for spelling in spellings if name != "SERIALNO")
    | {variable for variables in _IPUMS_NEEDED.values() for variable in variables},
    frozenset({"SERIALNO", "RT", "WGTP"}),
)


def parts_of(variable: str, columns: Collection[str]) -> list[str]:
    """The columns that hold a variable: itself, or the parts that it was split into."""
    return [name for name in (variable, *SPLIT.get(variable, ())) if name in columns]


def is_from_ipums(table: Table) -> bool:
    """Whether the table is an extract of IPUMS USA, though some or all of its columns may have been recoded."""
    positions = table.positions()
    found = _by_pums_name(positions)
    stands_in = any(name not in found and positions.keys() & variables for name, variables in _IPUMS_NEEDED.items())
    return stands_in or "REPWTP1" in positions or {"SAMPLE", "SERIAL", "PERNUM"} <= positions.keys()


def _by_pums_name(positions: Mapping[str, list[int]]) -> dict[str, list[int]]:
    return {
        name: positions[spelling]
        for name, spellings in _SPELLINGS.items()
        for spelling in reversed(spellings)
        if spelling in positions
    }


def _with_ipums_columns(positions: Mapping[str, list[int]]) -> dict[str, list[int]]:
    # IPUMS's COUNTY has the codes of ICPSR, and is 0 for most persons. Its ADJUST is not always the Bureau's.
    false_friends = ("COUNTY", "ADJUST") if "STATEFIP" in positions else ()
    found = _by_pums_name({name: group for name, group in positions.items() if name not in false_friends})
    variables = _IPUMS_NEEDED | ({} if parts_of("YOEP", found) else {"YOEP": ("YRIMMIG",)})
    if "SERIALNO" not in found:
        variables |= {name: (variable,) for name, variable in _IPUMS_IDENTIFIERS.items()}
    for name, choices in variables.items():
        for variable in choices:
            if variable in positions:
                found.setdefault(name, positions[variable])
    if "RACED" in positions and not (parts_of("RAC2P", found) or parts_of("RAC3P", found) or "LMG1" in found):
        found["RAC1P"] = found["RACED"] = positions["RACED"]
    return found


def _known_columns(table: Table) -> dict[str, list[int]]:
    return (_with_ipums_columns if is_from_ipums(table) else _by_pums_name)(table.positions())


def has_public_columns(table: Table) -> bool:
    """Whether the columns are those of PUMS or of IPUMS. Any other file is taken to be confidential."""
    found = _known_columns(table)
    return bool(parts_of("PUMA", found)) and not (
        _INTERNAL & found.keys() or _INTERNAL_HEADINGS & table.positions().keys()
    )


def choose_columns(table: Table) -> dict[str, list[int]]:
    """The positions of the columns that will be read, by their PUMS names."""
    positions, found = table.positions(), _known_columns(table)
    _check_complete(table, found, positions)
    # Of two columns of one name, the first serves: the federal figures need neither.
    for name in LANGUAGES if is_from_ipums(table) else LANGUAGES[:3]:
        if group := positions.get(name) or positions.get(f"{name}LABEL"):
            found[name] = group[:1]
    unused: list[str] = parts_of("PUMA", found) if "CTY" in found else [*_LOCATED]
    unused += [variable for variable in SPLIT if parts_of(variable, found)[1:] and variable in found]
    unused += ["HSGP"] if "HISP" in found else []
    unused += parts_of("RAC2P", found) + parts_of("RAC3P", found) if "LMG1" in found else []
    unused += [] if "SERIALNO" in found else ["SPORDER"]
    return {name: group for name, group in found.items() if name not in unused}


def _check_complete(table: Table, found: Collection[str], names: Collection[str]) -> None:
    if "WGTP" in names and "AGEP" not in found and "PWGTP" not in found:
        raise InputError(
            f"{table.label} is a housing file: it has WGTP, and neither PWGTP nor AGEP. "
            "Give the person file, whose name starts with csv_p or psam_p."
        )
    missing = [name for name in _REQUIRED if name not in found and not (name == "HISP" and "HSGP" in found)]
    if "CTY" not in found and not parts_of("PUMA", found):
        missing.append("PUMA (or CTY)")
    if "LMG1" not in found and any(name in found for name in GROUP_CODES):
        missing.append("LMG1")
    if missing and is_from_ipums(table):
        variables = {name: choices[-1] for name, choices in _IPUMS_NEEDED.items()} | {
            "AGEP": "AGE",
            "PUMA (or CTY)": "PUMA",
        }
        is_coarse = "SCHL" in missing and "EDUC" in names
        raise InputError(
            f"{table.label} is an IPUMS extract without {listed(variables.get(name, name) for name in missing)}. "
            "Add what is missing to the extract."
            + (
                " EDUC is too coarse: keep its detailed version, EDUCD, which IPUMS delivers with it."
                if is_coarse
                else ""
            )
        )
    if missing:
        raise InputError(
            f"{table.label} has no column {listed(missing)}, which a person file needs. "
            f"{VOCABULARY.describe(table.header)} Add or rename what is missing."
        )
    absent = [name for name in REPLICATE_WEIGHTS if name not in found]
    if 0 < len(absent) < REPLICATES:
        absent = [name.replace("PWGTP", "REPWTP") for name in absent] if "REPWTP1" in names else absent
        raise InputError(
            f"{table.label} has {REPLICATES - len(absent)} of the {REPLICATES} replicate weights: it lacks "
            f"{listed(absent, 5)}. Give all of them, or none."
        )
    numbered = {name: re.fullmatch(r"(PWGTP|REPWTP|REPW|LMG)(\d+)", name) for name in names}
    surplus = [
        name
        for name, match in numbered.items()
        if match and int(match[2]) > (len(GROUP_CODES) if match[1] == "LMG" else REPLICATES)
    ]
    if surplus:
        raise InputError(
            f"{table.label} has the column {listed(surplus, 5)}. A person file has {REPLICATES} replicate weights, as "
            f"the variance formula assumes, and at most {len(GROUP_CODES)} LMG columns."
        )
