"""A member's cross-section and elevation, as SVG."""

from typing import Literal

from carbonstrut.models.units import LENGTH
from carbonstrut.reports import cross_section, elevation
from carbonstrut.reports.fields import Json, layers_of
from carbonstrut.reports.svg import INK

View = Literal["section", "elevation"]
SECTION_WIDTH = 310


def of_job(job: Json, view: View | None = None) -> str:
    """Its moment diagrams are those of the worst load cases."""
    request, result = job["input"], job["result"]
    if request.get("load_cases"):
        pairs = zip(request["load_cases"], result["load_cases"], strict=True)
        worst = sorted(pairs, key=lambda pair: -pair[1]["utilisation"])
        request = request | {"load_cases": [case for case, _ in worst]}
    return member(request, layers_of(job), view)


def member(request: Json, layers: list[Json], view: View | None = None) -> str:
    """With no `view`, both stand side by side."""
    unit, parts, width, height = LENGTH.label(request["units"]), list[str](), 0, 0.0
    if view != "elevation":
        parts += cross_section.draw(request, layers, unit)
        width, height = SECTION_WIDTH, cross_section.HEIGHT
    if view != "section":
        marks, own_height = elevation.draw(request, layers, unit)
        parts.append(f'<g transform="translate({width} 0)">{marks}</g>')
        width, height = width + elevation.WIDTH, max(height, own_height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height:.0f}" '
        f'width="{width}" height="{height:.0f}" font-family="DejaVu Sans, Verdana, sans-serif" '
        f'font-size="12" fill="{INK}"><rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(parts)}</svg>"
    )
