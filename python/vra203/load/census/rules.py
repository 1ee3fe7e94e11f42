"""Rule sets that a user adds to the shipped ones."""

import re
from collections.abc import Callable
from pathlib import Path

import pandas as pd
import yaml  # type: ignore[import-untyped, unused-ignore]

from vra203.errors import InputError
from vra203.load.census.languages import NOT_A_LANGUAGE, language_code
from vra203.load.census.sheet import Sheet
from vra203.load.formats.cells import MISSING
from vra203.load.formats.containers import detect_format, open_streams
from vra203.load.formats.header import Vocabulary, normalise
from vra203.load.formats.tables import table_of_records
from vra203.load.formats.text import read_text, whole
from vra203.load.relations import SCHEMAS, Reading, from_frame
from vra203.load.wording import listed
from vra203.project import read_seed

_SHARES = ("share_threshold", "tribal_share_threshold")
_COUNTS = ("count_threshold", "share_minimum_count")
_SWITCHES = ("has_illiteracy_test", "has_state_route", "is_inclusive")
_WORDS = {
    "basis": {"group": "group", "groups": "group", "language": "language", "languages": "language"},
    "jurisdictions": {"counties": "counties", "county": "counties", "towns": "towns", "town": "towns"},
}
# Files written for the first release may use the name of any rule set that has been shipped since.
_RESERVED = ("federal", "federal_7500", "federal_5000", "new_york")
_VOCABULARY = Vocabulary.of(
    " ".join(_SHARES),
    " ".join(("rule_set", "description", "synthetic", "states", "languages", *_WORDS, *_SWITCHES)),
    counts=" ".join(_COUNTS),
)


def read_rules(path: Path) -> Reading:
    """A column that is left out, or a blank cell, takes the federal value."""
    sheet = _read_yaml(path) if path.suffix.lower() in (".yml", ".yaml") else Sheet.read(path, _VOCABULARY)
    column = sheet.require("rule_set")
    if unknown := [header for header in sheet.headers.values() if not _VOCABULARY.count([header])]:
        raise InputError(
            f"{sheet.label} has the unknown column {listed(unknown)}. "
            f"The columns are {listed(SCHEMAS['rule_sets'].names)}."
        )
    shipped = {row["rule_set"]: row for row in read_seed("rule_sets")}
    federal = shipped["federal"]
    names = sheet.texts(column)
    sheet.refuse(names.isna(), column, "is not a name. Give every rule set one.")
    sheet.refuse(names.str.lower().isin(_RESERVED), column, "is the name of a shipped rule set. Choose another.")
    sheet.refuse(names.str.lower() == "total", column, "looks like a spreadsheet's row of sums. Remove or rename it.")
    sheet.refuse_repeats(names.str.lower().to_frame(), "the name")
    frame = pd.DataFrame(
        {"rule_set": names, "description": sheet.texts(sheet.find("description")).fillna(f"From {path.name}")}
    )
    is_percentage = {name: sheet.remove_suffix(sheet.find(name), "%") for name in _SHARES}
    for name in _SHARES:
        shares = sheet.numbers(sheet.find(name), 0, 100)
        sheet.refuse(
            ~is_percentage[name] & (shares >= 1),
            sheet.find(name),
            "is ambiguous as a share. Write a fraction, such as 0.02, or a percentage with its sign, such as 2%.",
        )
        frame[name] = shares.mask(is_percentage[name], (shares / 100).round(12)).fillna(float(federal[name]))
    for name in _COUNTS:
        frame[name] = sheet.codes(sheet.find(name), 10**9, lowest=0).fillna(float(federal[name]))
    for name in _SWITCHES:
        frame[name] = sheet.switches(sheet.find(name)).fillna(float(federal[name] == "true"))
    frame = frame.assign(**_scope(sheet))
    notes = _blanks(sheet)
    if replaced := list(names[names.str.lower().isin(list(shipped))]):
        notes.append(f"{sheet.label} takes the place of the shipped rule set {listed(replaced)}.")
    return Reading({"rule_sets": from_frame("rule_sets", frame)}, [sheet.row_count], sheet.is_synthetic, notes)


def _scope(sheet: Sheet) -> dict[str, pd.Series]:
    """Whom and where each rule set counts."""
    scope = {}
    for name, meanings in _WORDS.items():
        words = _filled(sheet, name)
        scope[name] = words.map(lambda word, meanings=meanings: meanings.get(str(word).lower()))
        choices = " or ".join(dict.fromkeys(meanings.values()))
        sheet.refuse(words.notna() & scope[name].isna(), sheet.find(name), f"is not known. Write {choices}.")
    scope["basis"] = scope["basis"].where(scope["basis"].notna(), "group")
    postal_codes = {"US": "US"} | {
        normalise(row[column]): row["state_abbreviation"]
        for row in read_seed("states")
        for column in ("state_abbreviation", "state_name")
    }
    scope["states"] = _codes(
        sheet, "states", lambda word: postal_codes.get(normalise(word)), "is not a state. Give postal codes."
    )
    scope["languages"] = _codes(sheet, "languages", language_code, NOT_A_LANGUAGE)
    sheet.refuse(
        scope["languages"].notna() & (scope["basis"] == "group"),
        sheet.find("languages"),
        "names languages, but the rule set counts by group. Set its basis to language.",
    )
    return scope


def _filled(sheet: Sheet, name: str) -> pd.Series:
    texts = sheet.texts(sheet.find(name))
    return texts.mask(texts.map(lambda text: str(text).lower() in MISSING))


def _codes(sheet: Sheet, name: str, code_of: Callable[[str], str | None], problem: str) -> pd.Series:
    """A cell lists names between commas or semicolons, or codes between spaces."""

    def read(text: str) -> str | None:
        parts = [part for part in re.split("[;,]", text) if part.strip()]
        codes = [code_of(word) for part in parts for word in ([part] if code_of(part) else part.split())]
        return " ".join(map(str, codes)) if codes and all(codes) else None

    texts = _filled(sheet, name)
    found = texts.map(read, na_action="ignore")
    sheet.refuse(texts.notna() & found.isna(), sheet.find(name), problem)
    return found.astype(object)


def _blanks(sheet: Sheet) -> list[str]:
    """A blank could be meant to switch a test off, so the user is told that it does not."""
    names = sheet.texts(sheet.find("rule_set"))
    blanks = [
        f"{setting} of {name}"
        for setting in _SHARES + _COUNTS
        if (column := sheet.find(setting))
        for name in names[sheet.numbers(column).isna()]
    ]
    return [f"In {sheet.label}, these are blank and took the federal value: {listed(blanks)}."] if blanks else []


def _read_yaml(path: Path) -> Sheet:
    """A list of rule sets, one rule set, or a mapping from names to settings. Every value stays text, as in a CSV."""
    stream = open_streams(path, detect_format(path))[0]
    text = whole(stream, read_text(stream))
    try:
        content = yaml.load(text, _Loader)
    except (yaml.YAMLError, RecursionError) as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    if isinstance(content, dict) and list(content) == ["rule_sets"]:
        content = content["rule_sets"]
    if isinstance(content, dict):
        is_by_name = all(isinstance(value, dict) for value in content.values())
        content = [{"rule_set": name, **value} for name, value in content.items()] if is_by_name else [content]
    for record in content if isinstance(content, list) else []:
        for name in ("states", "languages"):
            if isinstance(record, dict) and isinstance(record.get(name), list):
                record[name] = "; ".join(map(str, record[name]))
    is_flat = isinstance(content, list) and all(
        isinstance(record, dict) and all(isinstance(value, str) for value in record.values()) for record in content
    )
    if not is_flat:
        raise InputError(f"{path} is empty, or is not a list of rule sets. Start each with '- rule_set: NAME'.")
    return Sheet(table_of_records(str(path), content), _VOCABULARY)


class _Loader(yaml.BaseLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict:
        mapping = super().construct_mapping(node, deep)
        if len(mapping) < len(node.value):  # PyYAML would keep the last in silence
            raise yaml.YAMLError(f"a name is repeated in the entry that starts on line {node.start_mark.line + 1}.")
        return mapping
