"""Where people live and what they are like there: everything about the population above the household."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from vra203.synthetic.communities import FAMILIES, settle_counties
from vra203.synthetic.designs import Design
from vra203.synthetic.geography import area_ids, divide_counties
from vra203.synthetic.tribal_lands import carve_tribal_areas

# Standard deviations of the area effects: on the log scale for years in the US, in decades for age, else on the logit.
_SPREADS = {
    "born_abroad": 0.6,
    "years": 0.2,
    "age": 0.3,
    "college": 0.45,
    "naturalized": 0.4,
    "lep": 0.4,
    "illiterate": 0.5,
}
_VARIANCE_SHARES = {"state": 0.15, "puma": 0.2, "jurisdiction": 0.3, "place": 0.1, "spatial": 0.25}
_SHARED_BY_COMMUNITIES = 0.5
_SPATIAL_RANGE_DEGREES = 2.5
_WAVES = 40


@dataclass(frozen=True)
class Landscape:
    """Each array has a row per place and a column per community."""

    places: pd.DataFrame
    communities: pd.DataFrame
    adults: np.ndarray
    effects: dict[str, np.ndarray]

    def of_state(self, state: int) -> "Landscape":
        """One state's places, which keep their index."""
        rows = (self.places.state == state).to_numpy()
        effects = {trait: effect[rows] for trait, effect in self.effects.items()}
        return Landscape(self.places[rows], self.communities, self.adults[rows], effects)


def draw_landscape(design: Design, rng: np.random.Generator) -> Landscape:
    """Draw the places, their expected adults and their logit-normal area effects."""
    counties, communities, adults = settle_counties(design, rng)
    places, adults = divide_counties(counties, adults, design, rng)
    places, adults = carve_tribal_areas(places, adults, communities, design, rng)
    ids = area_ids(places).assign(place=places.index)
    effects = {
        trait: spread * _standard_effect(places, ids, len(communities), rng) for trait, spread in _SPREADS.items()
    }
    # Centred, so that the seed moves rates between areas and leaves each community's overall rates alone.
    for effect in effects.values():
        effect -= np.average(effect, axis=0, weights=adults)

    # A language lasts where many speak it. Tribal lands differ more in this than other places do.
    for family in FAMILIES:
        members = (communities.family == family).to_numpy()
        share = adults[:, members].sum(axis=1) / np.maximum(adults.sum(axis=1), 1)
        effects["lep"][:, members] += (share - 0.3)[:, None]
    on_tribal_land = np.outer(places.aianhh > 0, communities.family == "aian")
    effects["lep"] += on_tribal_land * rng.normal(-0.4, 0.6, (len(places), 1))
    effects["college"] -= 0.4 * on_tribal_land
    effects["born_abroad"] -= 1.0 * on_tribal_land
    # Where immigrants are many, they are also more recent.
    effects["years"] -= 0.15 * effects["born_abroad"]
    for county, trait, shift in design.planted_effects:
        effects[trait][places.state * 1000 + places.county == county] += shift

    # Sampling rates follow the size of the tribal area, town or county. For this, Kalawao stands alone.
    domain = ids.aia.fillna(ids.mcd).fillna(ids.state + "/" + places.county.astype(str))
    places = places.assign(domain_adults=pd.Series(adults.sum(axis=1)).groupby(domain).transform("sum"))
    return Landscape(places, communities, adults, {name: value.astype(np.float32) for name, value in effects.items()})


def _standard_effect(places: pd.DataFrame, ids: pd.DataFrame, width: int, rng: np.random.Generator) -> np.ndarray:
    """Normal effects of variance 1, correlated within areas, across nearby areas and between communities."""
    total = np.zeros((len(places), width + 1))
    for level, share in _VARIANCE_SHARES.items():
        if level == "spatial":
            component = _spatial_field(places, width + 1, rng)
        else:
            area, areas = pd.factorize(ids[level])
            component = rng.standard_normal((len(areas), width + 1))[area]
        total += np.sqrt(share) * component
    return np.sqrt(_SHARED_BY_COMMUNITIES) * total[:, :1] + np.sqrt(1 - _SHARED_BY_COMMUNITIES) * total[:, 1:]


def _spatial_field(places: pd.DataFrame, width: int, rng: np.random.Generator) -> np.ndarray:
    """Smooth Gaussian fields of variance 1, as sums of waves with random directions and amplitudes."""
    phase = places[["latitude", "longitude"]].to_numpy() @ rng.normal(0, 1 / _SPATIAL_RANGE_DEGREES, (2, _WAVES))
    return np.hstack([np.cos(phase), np.sin(phase)]) @ rng.normal(0, _WAVES**-0.5, (2 * _WAVES, width))
