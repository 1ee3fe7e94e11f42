"""Names reduced to what matters in comparing them. The page's assets/search.js does the same with these tables."""

import re
import unicodedata
from functools import cache

from vra203.project import read_seed

SAME_WORDS = {"saint": "st", "sainte": "ste", "fort": "ft", "mount": "mt", "twp": "township"}
SHORTEST_CORRECTED = 5  # one letter turns a shorter name into too many others
_SEPARATORS = str.maketrans(dict.fromkeys(",-–—()/", " "))
_MARKS = re.compile(r"[\u0300-\u036f'’ʻ.]")
KIND = re.compile(
    r" (county|parish|city and borough|borough|census area|municipality|planning region|town city|city|town"
    r"|charter township|township|village|plantation|cdp)$"
)
_TRIBAL_KIND = re.compile(
    r"^pueblo (of|de) |( nation)?( indian)? (reservation|reserve|pueblo|rancheria|ranch|colony|community|village"
    r"|settlement|trust land|anvsa|otsa|tdsa|sdtsa|alaska native regional corporation)"
    r"( and off reservation trust land)?$"
)
_NEWSPAPER_STATES = {
    **{"AL": "ala", "AZ": "ariz", "AR": "ark", "CA": "calif cal", "CO": "colo", "CT": "conn", "DE": "del", "FL": "fla"},
    **{"IL": "ill", "IN": "ind", "KS": "kan kans", "MA": "mass", "MI": "mich", "MN": "minn", "MS": "miss"},
    **{"MT": "mont", "NE": "neb nebr", "NV": "nev", "NM": "nmex", "ND": "ndak", "OK": "okla", "OR": "ore oreg"},
    **{"PA": "penn penna", "SD": "sdak", "TN": "tenn", "TX": "tex", "WA": "wash", "WV": "wva", "WI": "wis wisc"},
    "WY": "wyo",
}


def plain(text: str) -> str:
    """Lower case, without accents or punctuation: "Doña Ana" is found as "dona ana", and "Saint Paul" as "st paul"."""
    letters = _MARKS.sub("", unicodedata.normalize("NFKD", text.casefold()))
    return " ".join(SAME_WORDS.get(word, word) for word in letters.translate(_SEPARATORS).split())


@cache
def full_name(name: str) -> str:
    """With its kind, but without its state: "queens county"."""
    return plain(re.sub(r" \(.*?\)", "", name).partition(",")[0])


@cache
def own_name(name: str, is_tribal: bool = False) -> str:
    """Without its kind or its state: "queens". The Bureau capitalises City where it is part of the name."""
    if name.partition(",")[0].endswith(" City"):
        return full_name(name)
    return (_TRIBAL_KIND if is_tribal else KIND).sub("", full_name(name))


@cache
def states() -> dict[str, dict[str, str]]:
    return {row["state_fips"]: row for row in read_seed("states")}


@cache
def state_spellings() -> dict[str, str]:
    """The code of the state for "massachusetts", "ma" and "mass"."""
    found = {"w va": "54", "n mex": "35", "n dak": "38", "s dak": "46"}
    for code, row in states().items():
        postal = row["state_abbreviation"]
        spellings = (row["state_name"], postal, " ".join(postal), *_NEWSPAPER_STATES.get(postal, "").split())
        found |= dict.fromkeys(map(plain, spellings), code)
    return found


def readings(wanted: str) -> list[tuple[str, str | None]]:
    """Each way to read plain words as a name and a state. "Port Washington" is whole before it is a port there."""
    words = wanted.split()
    cuts = ((" ".join(words[:cut]), " ".join(words[cut:])) for cut in range(1, len(words)))
    return [(wanted, None), *((name, state_spellings()[end]) for name, end in cuts if end in state_spellings())]


def is_one_slip(typed: str, name: str) -> bool:
    """One letter is missing, extra or wrong, or two are swapped."""
    if typed == name or abs(len(typed) - len(name)) > 1:
        return False
    same = next((index for index, pair in enumerate(zip(typed, name, strict=False)) if pair[0] != pair[1]), None)
    if same is None:
        return True
    first, second = typed[same:], name[same:]
    is_swap = first[:2] == second[1::-1] and first[2:] == second[2:]
    return is_swap or first[1:] in (second, second[1:]) or first == second[1:]
