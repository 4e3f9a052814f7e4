"""The strength of a short rectangular tube whose walls buckle, by Winter's effective width."""

from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from carbonstrut.mechanics.local import walls
from carbonstrut.mechanics.materials import Layer, Steel
from carbonstrut.mechanics.sections import rings
from carbonstrut.mechanics.sections.ringed import RingedSection


class Strength(NamedTuple):
    load: float
    reduction_factor: float  # of the more slender wall, at that load
    buckling_strain: float  # of that wall, were it elastic; infinite with no flat


def strength(section: RingedSection, steel: Steel, layers: tuple[Layer, ...]) -> Strength:
    """The highest load once the steel has yielded through; later, if FRP is still taking load."""
    parts = rings.steel_rings(section, steel) + rings.frp_rings(section, layers)
    buckling_forces = (
        walls.flange_buckling_force(section, steel, layers),
        walls.flange_buckling_force(section.turned(), steel, tuple(s.turned() for s in layers)),
    )

    areas = np.array([(r.band.flange_area, r.band.web_area, r.band.corner_area) for r in parts])
    *stiffnesses, _ = (np.array([ring.modulus for ring in parts]) @ areas).tolist()
    buckling = min(n / k if k else inf for n, k in zip(buckling_forces, stiffnesses, strict=True))

    def at(strain: float) -> Strength:
        stresses = [ring.modulus * min(strain, ring.compression_limit) for ring in parts]
        *flats, corners = (np.array(stresses) @ areas).tolist()
        softening = strain / steel.full_yield_strain
        slenderness = [sqrt(softening * f / n) for f, n in zip(flats, buckling_forces, strict=True)]
        kept = sum(walls.winter(s) * force for s, force in zip(slenderness, flats, strict=True))
        return Strength(2 * (kept + corners), walls.winter(max(slenderness)), buckling)

    first = steel.full_yield_strain
    limits = {s.crushing_strain for s in layers if s.longitudinal and s.crushing_strain > first}
    between = np.geomspace(first, max(limits), 200).tolist() if limits else []
    return max(map(at, (first, *limits, *between)), key=lambda found: found.load)
