"""What a calculation declares about itself."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from carbonstrut import shipped
from carbonstrut.models.base import Output
from carbonstrut.models.name_warnings import name_warnings
from carbonstrut.models.request import Request, SectionRequest
from carbonstrut.models.results import Notice, warning
from carbonstrut.models.units import from_base, to_base

AnyRequest = TypeVar("AnyRequest", bound=Request)


class Chart(NamedTuple):
    """How to draw a result's curves. Each field of `xs` makes one plot against `y`."""

    series: dict[str, str]  # the result's field, and its label
    point: type[Output]
    y: str
    xs: tuple[str, ...]
    marked: bool = False  # whether the result's own `x` and `y` fields are marked too


@dataclass(frozen=True)
class Calculation(Generic[AnyRequest]):
    name: str
    title: str
    method: str  # a paragraph, for the API description and the report
    source: str
    request: type[AnyRequest]
    result: type[Output]
    function: Callable[[AnyRequest], tuple[Output, list[Notice]]]  # in base units
    headline: tuple[str, ...]  # the result's fields that answer the question
    # Where the headline has grown, the figures of summary.csv that must keep their places.
    first_columns: tuple[str, ...] = ()
    chart: Chart | None = None
    chunk_size: int = 32  # of a batch's items, that take about a tenth of a second

    @property
    def summarised(self) -> list[str]:
        """The result's fields that are stored apart, for the tables of a batch."""
        return list(dict.fromkeys(self.first_columns + self.headline))

    def solve(self, request: AnyRequest) -> tuple[dict[str, Any], list[Notice]]:
        """The result in the request's units, and the warnings."""
        in_base_units = to_base(request, request.units)
        result, warnings = self.function(in_base_units)
        if isinstance(in_base_units, SectionRequest):
            warnings += name_warnings(in_base_units)
        if ignored := ", ".join(dict.fromkeys(request.ignored())):
            warnings.append(warning("input_not_used", f"No part in this result: {ignored}."))
        return from_base(result, request.units), warnings

    def examples(self) -> dict[str, dict[str, Any]]:
        """Requests by file name, the plainest first."""
        paths = shipped.folder("examples").glob(f"{self.name}*.json")
        return {p.stem: json.loads(p.read_bytes()) for p in sorted(paths, key=lambda p: p.stem)}
