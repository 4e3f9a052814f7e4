"""A circular hollow section."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import pi, sqrt

from carbonstrut.errors import Fault
from carbonstrut.mechanics.materials import Side
from carbonstrut.mechanics.sections.bands import Band, Outline, Pattern, round_pattern
from carbonstrut.mechanics.sections.parts import Face, Lost, Pair, Track, Wall, arc
from carbonstrut.mechanics.sections.ringed import RingedSection

_QUARTERS: tuple[Side, ...] = ("top", "right", "bottom", "left")


@dataclass(frozen=True)
class RoundTube(RingedSection):
    """Its radii are half its diameters, and each of its rings is all `flange`."""

    hollow = True

    @property
    def shell_ratio(self) -> float:
        return self.depth / self.thickness

    def impossible(self) -> Iterator[Fault]:
        if 2 * self.thickness >= self.depth:
            yield Fault("/thickness", f"Leaves no hole. It must be less than {self.depth / 2:g}.")

    def pattern(self, strips: int) -> Pattern:
        return round_pattern(strips)

    def closed_bands(self, outlines: Sequence[Outline]) -> list[Band]:
        squares = [diameter**2 / 4 for diameter, _, _ in outlines]
        return [
            Band(flange_y=sqrt((low + high) / 2), flange_area=pi / 2 * (high - low))
            for low, high in pairwise(squares)
        ]

    def band_inertia(self, band: Band) -> float:
        return band.flange_area * band.flange_y**2

    def walls(self, lost: Lost) -> tuple[Wall, ...]:
        """A quarter for each side."""
        track, outer, walls = Track("arc"), self.depth / 2, []
        for quarter, side in enumerate(_QUARTERS):
            span = (quarter - 0.5) * pi / 2, (quarter + 0.5) * pi / 2
            levels = outer - self.thickness, outer - getattr(lost, side)
            walls.append(Wall(track, span, levels, 6, (Face(side, track, span, outer, 1),)))
        return tuple(walls)

    def torsion_constant(self, lost: Lost) -> float:
        """Bredt's formula."""
        walls = self.walls(lost)
        enclosed = sum(pi / 4 * wall.level**2 for wall in walls)
        return 4 * enclosed**2 / sum(wall.breadth / wall.thickness for wall in walls)

    def outlines(self, lost: Lost) -> list[list[Pair]]:
        outside = [
            point
            for quarter, wall in enumerate(self.walls(lost))
            for point in arc((0, 0), wall.levels[1], quarter - 0.5, 1)
        ]
        return [outside, arc((0, 0), self.depth / 2 - self.thickness, 0, 4)]
