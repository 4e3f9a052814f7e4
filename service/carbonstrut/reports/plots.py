"""A job's curves as SVG."""

import io
import threading
from collections.abc import Callable
from math import inf
from typing import Any
from warnings import catch_warnings, filterwarnings

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from carbonstrut.errors import Fault, InputError
from carbonstrut.reports.fields import Curves, Json, label, required_curves, show

STYLE: dict[Any, Any] = {
    "font.size": 9.5,
    "text.parse_math": False,  # a load case's name is a caller's text
    "svg.fonttype": "none",
    "svg.hashsalt": "carbonstrut",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#52606d",
    "axes.grid": True,
    "grid.color": "#e4e7eb",
    "legend.frameon": False,
}
_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings belong to the whole process
ACCENT, STEEL, ALARM, INK = "#0b5c8f", "#7b8794", "#b3261e", "#1f2933"


def plotted(draw: Callable[[Axes], object], height: float = 3.3) -> str:
    """Its legend has whatever `draw` has labelled."""
    with _ONE_AT_A_TIME, matplotlib.rc_context(STYLE), catch_warnings():
        # The text stays text in the SVG, where the reader's own fonts show it.
        filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(4.6, height), layout="constrained")
        axes = figure.add_subplot()
        draw(axes)
        axes.locator_params(axis="x", nbins=6)
        figure.legend(loc="outside lower center", ncols=2, fontsize=8, columnspacing=1)
        text = io.StringIO()
        figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    return text.getvalue()


def curve(job: Json, x: str | None = None) -> str:
    found = required_curves(job)
    x, y = x or found.chart.xs[0], found.chart.y
    if x not in found.chart.xs:
        raise InputError(Fault("/query/x", f"Must be one of {', '.join(found.chart.xs)}."))

    def draw(axes: Axes) -> None:
        if found.chart.marked:
            at = job["result"][x], job["result"][y]
            axes.plot(*at, "o", color=ALARM, label="This member", clip_on=False)
        _draw(axes, found, x, y)
        if failure := _first_failure(job):
            points = [(point[x], point[y]) for point in job["result"]["curve"]]
            mark_failure(axes, points, *failure, found.units[y])
        for name, set_label in ((x, axes.set_xlabel), (y, axes.set_ylabel)):
            set_label(label(name) + f" ({found.units[name]})" * bool(found.units[name]))

    return plotted(draw, 3.6)


def mark_failure(
    axes: Axes, points: list[tuple[float, float]], cause: str, load: float, unit: str
) -> None:
    """Where the rising curve passes that load."""
    rising = points[: max(range(len(points)), key=lambda index: points[index][1]) + 1]
    at = np.interp(load, [y for _, y in rising], [x for x, _ in rising])
    words = f"First {cause}, {show(load, 4)} {unit}"
    axes.plot(at, load, "X", color=ALARM, markersize=8, label=words, zorder=3)


def _first_failure(job: Json) -> tuple[str, float] | None:
    result = job["result"]
    if limit := result.get("brittle_limit"):
        return limit["cause"], limit["load"]
    if result.get("bare_capacity", inf) < result.get("brittle_capacity", 0) < result["capacity"]:
        return "crushing", result["brittle_capacity"]  # as release 1.0.0 stored it
    return None


def _draw(axes: Axes, found: Curves, x: str, y: str) -> None:
    for name, points in found.series.items():
        bare = name.startswith("Bare")
        colour, peak = STEEL if bare else ACCENT, max(points, key=lambda point: point[y])
        if y == "load":
            name = f"{name}, peak {show(peak[y], 4)} {found.units[y]}"
            axes.plot(peak[x], peak[y], "o", color=colour, markersize=4)
        line = "--" if bare and len(found.series) > 1 else "-"
        axes.plot([p[x] for p in points], [p[y] for p in points], line, color=colour, label=name)
    for name, set_limits in ((x, axes.set_xlim), (y, axes.set_ylim)):
        if all(point[name] >= 0 for points in found.series.values() for point in points):
            set_limits(0)
