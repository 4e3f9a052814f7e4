"""A strengthened section as concentric rings of one material, each exact in area and inertia."""

from functools import cache, lru_cache
from itertools import accumulate
from math import sqrt
from typing import NamedTuple

from carbonstrut.mechanics.materials import Layer, Steel
from carbonstrut.mechanics.sections.bands import Band
from carbonstrut.mechanics.sections.ringed import RingedSection

# Shaat, Fahmy and Fam, Fig. 4(a). From the outside: share of the wall, residual tension / r.
RESIDUAL_PATTERN = ((1 / 3, 1.0), (1 / 6, 0.5), (1 / 6, -0.5), (1 / 3, -1.0))


class Ring(NamedTuple):
    band: Band
    modulus: float
    compression_limit: float  # strain
    tension_limit: float
    residual_strain: float = 0.0
    reach: float = 0.0  # FRP only: height of the middle of its outermost ply

    @property
    def area(self) -> float:
        return 2 * (self.band.flange_area + self.band.corner_area + self.band.web_area)


@lru_cache(maxsize=4)  # every path of one request needs the same
def steel_rings(section: RingedSection, steel: Steel, split: int = 1) -> tuple[Ring, ...]:
    """The wall from the outside in; `split` rings for each step of the residual stress."""
    edges, tensions = _steps(split)
    bands = section.steel_bands(edges)
    area = force = 0.0
    for band, tension in zip(bands, tensions, strict=True):
        own = band.flange_area + band.corner_area + band.web_area
        area, force = area + own, force + own * tension
    mean, modulus, limit = force / area, steel.modulus, steel.yield_strain
    largest = limit * min(steel.residual_ratio, 0.98 / (1 + abs(mean)))  # none may start yielded
    return tuple(
        [
            Ring(band, modulus, limit, limit, (mean - tension) * largest)
            for band, tension in zip(bands, tensions, strict=True)
        ]
    )


@cache
def _steps(split: int) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The edges of the rings, as fractions of the wall, and their residual tensions."""
    steps = [(share / split, tension) for share, tension in RESIDUAL_PATTERN for _ in range(split)]
    shares, tensions = zip(*steps, strict=True)
    return tuple(accumulate(shares, initial=0.0)), tensions


@lru_cache(maxsize=16)
def frp_rings(section: RingedSection, layers: tuple[Layer, ...]) -> tuple[Ring, ...]:
    """Two for each longitudinal layer. Transverse layers only take up space."""
    rings = []
    on_flange = on_web = 0.0
    for layer in layers:
        if layer.longitudinal:
            law = layer.modulus * layer.fill, layer.crushing_strain, layer.rupture_strain, 0.0
            reach = _reach(section, layer, on_flange)
            for band in _frp_bands(section, layer, on_flange, on_web):
                rings.append(Ring(band, *law, reach))
        on_flange += layer.build_up * layer.on_flanges
        on_web += layer.build_up * layer.on_webs
    return tuple(rings)


def strip_width(face: float, section: RingedSection, layer: Layer) -> float:
    """The width that a layer which is no wrap covers, on a face of this size."""
    return face - 2 * section.outer_radius if layer.width is None else layer.width


def axial_stiffness(section: RingedSection, steel: Steel, layers: tuple[Layer, ...]) -> float:
    return steel.modulus * section.area + sum(
        r.modulus * r.area for r in frp_rings(section, layers)
    )


def bending_stiffness(section: RingedSection, steel: Steel, layers: tuple[Layer, ...]) -> float:
    frp = sum(r.modulus * section.band_inertia(r.band) for r in frp_rings(section, layers))
    return steel.modulus * section.inertia + frp


def squash_load(section: RingedSection, steel: Steel, layers: tuple[Layer, ...]) -> float:
    """All the steel at yield and all the longitudinal FRP at its compressive limit."""
    frp = sum(r.modulus * r.area * r.compression_limit for r in frp_rings(section, layers))
    return steel.yield_stress * section.area + frp


def _reach(section: RingedSection, layer: Layer, beneath: float) -> float:
    if not layer.on_flanges:
        return strip_width(section.depth, section, layer) / 2
    return section.depth / 2 + beneath + layer.build_up - layer.cured_thickness / 2


def _frp_bands(section: RingedSection, layer: Layer, on_flange: float, on_web: float) -> list[Band]:
    """The two halves of its thickness, over what is already on the flanges and on the webs."""
    depth, width = section.depth + 2 * on_flange, section.width + 2 * on_web
    step = layer.build_up / 2
    if layer.faces == "wrap":
        rounded = section.outer_radius > 0  # a square corner stays square
        radius = section.outer_radius + min(on_flange, on_web)
        return section.closed_bands(
            [(depth + 2 * t, width + 2 * t, rounded * (radius + t)) for t in (0, step, 2 * step)]
        )
    flange = strip_width(section.width, section, layer) * layer.on_flanges
    web = strip_width(section.depth, section, layer) * layer.on_webs
    return [
        Band(sqrt(y**2 + step**2 / 12), 0.0, 0.0, web / 2, flange * step, 0.0, web * step)
        for y in ((depth + step) / 2, (depth + 3 * step) / 2)
    ]
