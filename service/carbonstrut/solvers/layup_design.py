"""The least FRP that lets a member carry its design load."""

from collections.abc import Iterator
from math import inf, nextafter
from typing import Annotated, Any, Literal, get_args

from pydantic import Field

from carbonstrut import mechanics
from carbonstrut.design import bond_check
from carbonstrut.design.candidates import Search, candidates
from carbonstrut.design.cutting_list import Cut, Quantities, cuts, quantities, sheet_area
from carbonstrut.design.designer import Designer
from carbonstrut.design.detailing import ways_to_apply
from carbonstrut.design.effects import Bound
from carbonstrut.design.request import DesignRequest
from carbonstrut.design.results import HEADLINE, Findings, verdict
from carbonstrut.design.search import Found, Judge, lightest, strongest
from carbonstrut.design.stand_ins import Layers
from carbonstrut.design.warnings import design_warnings
from carbonstrut.design.wording import SOURCE
from carbonstrut.errors import Fault
from carbonstrut.mechanics.curves import NoConvergenceError
from carbonstrut.mechanics.materials import Faces, PairedFaces
from carbonstrut.models.base import Output, Sometimes
from carbonstrut.models.calculation import Calculation
from carbonstrut.models.materials import (
    MAX_LAYERS,
    Adhesive,
    Layer,
    Material,
    Orientation,
    misplaced,
)
from carbonstrut.models.results import Notice, warning
from carbonstrut.models.units import FORCE, Force, SheetArea

ALTERNATIVES = 3
Outcome = Literal["no-frp-needed", "found", "none-suffices"]


class LayupDesignRequest(DesignRequest):
    """A member, its loads, and the FRP to strengthen it with."""

    layup_field = "base_layup"

    material: Material
    """The FRP of the layer to design."""
    adhesive: Adhesive | None = None
    """With it, the layer is anchored, stepped if it would come off, and cut to round figures."""
    base_layup: Annotated[list[Layer], Field(max_length=MAX_LAYERS - 1, default_factory=list)]
    """Layers that go beneath it as given, such as a glass ply against galvanic corrosion."""
    search: Search = Field(default_factory=Search)
    """The layers to try."""

    @property
    def has_adhesive(self) -> bool:
        return bool(self.adhesive) or super().has_adhesive

    def misfits(self) -> Iterator[Fault]:
        yield from super().misfits()
        if not self.cases():
            yield Fault("/design_load", "Is required, unless you send load_cases.")

    def fill_defaults(self) -> None:
        super().fill_defaults()
        search, whole = self.search, any(self.member.spans().values())
        ways: Any = ["longitudinal"] if self.material.is_plate else get_args(Orientation)
        search.orientations = search.orientations or list(ways)
        search.faces = search.faces or self._every_face()
        search.coverages = search.coverages or ([1.0] if whole else [i / 10 for i in range(1, 11)])

    def beyond_method(self) -> Iterator[Fault]:
        yield from super().beyond_method()
        for index, faces in enumerate(self.search.faces or ()):
            yield from (Fault(f"/search/faces/{index}", f.message) for f in self._unfit(faces))
        if any(self.member.spans().values()) and min(self.search.coverages or [1]) < 1:
            yield Fault("/search/coverages", "An effective length needs full coverage. Send [1].")

    def numeric(self, layup: list[Layer]) -> Layers:
        member = self.member
        return tuple(one.numeric(member.length, member.temperature_change or 0.0) for one in layup)

    def _every_face(self) -> list[Faces]:
        """Each set of sides once, by its first name."""
        section = self.section.numeric()
        choices = get_args(
            Faces if self.section.is_open or self.losses or self.bent else PairedFaces
        )
        found: dict[object, Faces] = {}
        for faces in ("wrap",) if section.shell_ratio else choices:
            bends_a_plate = faces == "wrap" and self.material.is_plate and not section.shell_ratio
            if not (self._unfit(faces) or bends_a_plate):
                found.setdefault((faces == "wrap", section.named(faces)), faces)
        return list(found.values())

    def _unfit(self, faces: Faces) -> list[Fault]:
        return list(misplaced(faces, None, self.section.numeric(), "", quarters=True))


class Design(Output):
    """A layup, and what it achieves."""

    layup: list[Layer]
    """The base layers and the designed ones, ready to post to any calculation."""
    resistance: Force
    """In compression alone, as `design-check` gives it for this layup."""
    utilisation: float
    """The highest of any load case."""
    sheet_area: SheetArea
    """Of the designed material, all plies, with no allowance for laps or waste."""


class _Answer(Design):
    verdict: Outcome
    """With `none-suffices`, the other figures are the best that the search can reach, and
    `alternatives` holds the layup that reaches them."""
    passes: bool
    """Whether `layup` passes every check, `without_frp` among them."""
    alternatives: list[Design]
    """The next lightest that pass, each with other faces, fibre direction or extent."""
    cutting_list: Annotated[list[Cut], Sometimes]
    """The pieces of `layup`."""
    quantities: Annotated[Quantities, Sometimes]
    """What those take."""


class LayupDesignResult(Findings, _Answer):
    """The lightest layup that passes. If none does, the layup is empty."""


def solve(request: LayupDesignRequest) -> tuple[LayupDesignResult, list[Notice]]:
    designer = Designer(request)
    outcome, designs = _search(request, designer)
    best, suffices = designs[0], outcome != "none-suffices"
    layers = request.numeric(best.layup)
    found = verdict(designer, layers)
    pieces = list(cuts(request, best.layup)) if suffices else []
    result = LayupDesignResult(
        verdict=outcome,
        layup=best.layup if suffices else [],
        resistance=best.resistance,
        utilisation=best.utilisation,
        sheet_area=best.sheet_area if suffices else 0.0,
        passes=suffices and bool(found.passes),
        alternatives=designs[suffices:],
        cutting_list=pieces,
        quantities=quantities(best.layup, pieces),
        **vars(found.findings),
    )
    notices = list(design_warnings(designer, layers, found))
    if not suffices:
        reach = FORCE.show(best.resistance, request.units)
        if request.bent:
            reach = f"a utilisation of {best.utilisation:.3f}"
        message = f"No layup in the search resists the loads. The best reaches {reach}."
        notices.insert(0, warning("no_layup_suffices", message))
    return result, notices


def _search(request: LayupDesignRequest, designer: Designer) -> tuple[Outcome, list[Design]]:
    layups, base = _Layups(request, designer), request.numeric_layers()
    if (bare := designer.utilisation(())) <= 1:
        return "no-frp-needed", [layups.design([])]
    if base and layups.holds(request.base_layup) and designer.utilisation(base, 1.0) <= 1:
        return "found", [layups.design(request.base_layup)]
    ply = Layer.model_construct(material=request.material, plies=1, adhesive=request.adhesive)
    tried = list(candidates(designer, request.search, request.numeric([ply])[0], base))
    judge = Judge(layups.bound, layups.utilisation, bare)
    if found := lightest(tried, judge, 1 + ALTERNATIVES):
        designs = {request.numeric(d.layup): d for d in map(layups.design_of, found)}
        return "found", sorted(designs.values(), key=lambda design: design.sheet_area)
    return "none-suffices", [layups.design_of(strongest(tried, judge))]


class _Layups:
    """Judges a layer of the search by the whole layup that it leads to."""

    def __init__(self, request: LayupDesignRequest, designer: Designer) -> None:
        self.request, self.designer, self.base = request, designer, request.numeric_layers()

    def bound(self, layer: mechanics.Layer, limit: float) -> Bound:
        try:
            return self.designer.least_utilisation((*self.base, layer), limit)
        except NoConvergenceError:  # design-check would give no answer for it either
            return Bound(_just_over(limit))

    def utilisation(self, layer: mechanics.Layer, limit: float) -> float:
        """A failure of the bond says nothing of lighter layers, so it only just fails."""
        try:
            needed = self.designer.utilisation((*self.base, layer), limit)
            if needed > limit or not self.request.has_adhesive:
                return needed
            layup = self._applied(layer)
            if not self.holds(layup):
                return _just_over(limit)
            built = self.designer.utilisation(self.request.numeric(layup), limit)
            return min(max(needed, built), _just_over(limit))
        except NoConvergenceError:
            return _just_over(limit)

    def holds(self, layup: list[Layer]) -> bool:
        ends = bond_check.check(
            self.designer.basis, self.request.numeric(layup), self.designer.cases
        )
        return all(end.utilisation <= 1 for end in ends)

    def design_of(self, found: Found) -> Design:
        return self.design(self._applied(found.candidate.layer))

    def design(self, layup: list[Layer]) -> Design:
        layers = self.request.numeric(layup)
        designed = [cut for cut in cuts(self.request, layup) if cut.layer >= len(self.base)]
        return Design(
            layup=layup,
            resistance=self.designer.resistance(layers).value,
            utilisation=self.designer.utilisation(layers),
            sheet_area=sheet_area(designed),
        )

    def _applied(self, layer: mechanics.Layer) -> list[Layer]:
        """With the fewest steps whose bond holds; if none does, as one stack."""
        request = self.request
        needed = Layer.model_construct(
            material=request.material,
            plies=layer.plies,
            orientation="longitudinal" if layer.longitudinal else "transverse",
            faces=layer.faces,
            start=layer.start * request.member.length,
            end=layer.end * request.member.length,
            adhesive=request.adhesive,
        )
        ways = ways_to_apply(request, needed) if request.adhesive else ()
        layups = [[*request.base_layup, *way] for way in ways] or [[*request.base_layup, needed]]
        return next(filter(self.holds, layups), layups[0])


def _just_over(limit: float) -> float:
    return nextafter(limit, inf)


CALCULATION = Calculation(
    name="layup-design",
    title="Layup design",
    method=(
        "One layer of the given FRP is tried over any base layers, in every allowed ply count, "
        "fibre direction, set of faces and extent. The answer is the one with the least sheet that "
        "passes the design check. That check scales the code's figures for bare steel by a "
        "nonlinear analysis, which no code covers."
    ),
    source=SOURCE,
    request=LayupDesignRequest,
    result=LayupDesignResult,
    function=solve,
    headline=("verdict", *HEADLINE, "sheet_area"),
    first_columns=(
        "verdict",
        "passes",
        "utilisation",
        "resistance",
        "bare_resistance",
        "sheet_area",
    ),
    chunk_size=1,
)
