"""Reads each column and brace of a model."""

import re
from collections.abc import Iterator
from hashlib import sha256

import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np
from shapely.errors import ShapelyError

from carbonstrut.imports.drafts import Draft, Reading, unreadable
from carbonstrut.imports.ifc import elements, materials, outlines, sections, solids, stacks
from carbonstrut.imports.ifc.elements import Labels
from carbonstrut.imports.ifc.model import Entity, Model, opened
from carbonstrut.imports.ifc.solids import Bar
from carbonstrut.imports.options import ImportOptions
from carbonstrut.imports.results import Json, Note, SkipError, Skipped
from carbonstrut.mechanics.compiled import Floats
from carbonstrut.models.units import LENGTH, Units

MAX_TRIANGLES = 200_000  # in one element
# What IfcOpenShell's objects raise where a file has a value of the wrong type, or none.
_DAMAGE = (AttributeError, TypeError, RuntimeError, LookupError, ArithmeticError, ValueError)
_COLUMN = re.compile(rb"#(\d{1,9})\s*=\s*IFCCOLUMN(?:STANDARDCASE)?\s*\(\s*(?:'([\w$]{22})')?")


def read(body: bytes, options: ImportOptions) -> Reading:
    model = opened(body)
    try:
        found = elements.columns_and_braces(model)
        has_unit = ifcopenshell.util.unit.get_project_unit(model, "LENGTHUNIT")
    except _DAMAGE as error:
        raise unreadable(f"The IFC file is damaged ({str(error)[:100]}).") from None
    if not has_unit:
        raise unreadable("The IFC file gives no unit of length.")
    reader, reading, ends = _Reader(model, options.units), Reading(), []
    for element in found:
        source, mark = (elements.texts(element, "GlobalId") or [f"#{element.id()}"])[0], None
        try:
            mark = (labels := elements.labels(element)).mark
            draft, own_ends = reader.draft(element, source, labels)
            reading.drafts.append(draft)
            ends.append(own_ends)
        except SkipError as error:
            reading.skipped.append(error.at(source, mark))
        except (*_DAMAGE, ShapelyError) as error:
            message = f"Its data in the file is damaged ({str(error)[:100]})."
            reading.skipped.append(Skipped(source, mark, "bad_value", message))
    reading.skipped += _dropped_by_the_parser(body, {element.id() for element in found})
    _note_stacks(reading.drafts, ends, options.units)
    return reading


class _Reader:
    def __init__(self, model: Model, units: Units) -> None:
        self._model, self._units = model, units
        self._settings = ifcopenshell.geom.settings()
        self._bars: dict[bytes, Bar] = {}
        self._sections: dict[bytes, Json | None] = {}

    def draft(self, element: Entity, source: str, labels: Labels) -> tuple[Draft, Floats]:
        """With its two ends in the building."""
        steel = materials.of(element, labels, self._model)
        bar, ends = self._bar(element)
        if (key := bar.outline.wkb) not in self._sections:
            self._sections[key] = outlines.section_of(bar.outline)
        if not steel.grade:
            steel = steel._replace(grade=sections.grade_in(labels.names))
        choices, notes = sections.choices(
            labels.names, bar.outline, self._sections[key], steel.grade
        )
        if bar.opening or element.HasOpenings:
            takes = f" The largest takes {bar.opening:.0%} of the section." * bool(bar.opening)
            message = f"It has openings or cuts, which the check leaves out.{takes}"
            notes.append(Note("opening", message))
        parts = {
            "steel": steel.requested(*max(map(sections.thickest, choices)), self._units, notes),
            "member": {"length": LENGTH.default(round(bar.length, 2), self._units)},
        }
        converted = [_in_units(section, self._units) for section in choices]
        draft = Draft(source, labels.mark, converted, parts, notes, labels.aliases)
        draft.entity = element.id()
        return draft, ends

    def _bar(self, element: Entity) -> tuple[Bar, Floats]:
        try:
            shape = ifcopenshell.geom.create_shape(self._settings, element)
        except RuntimeError:
            raise SkipError("no_geometry", "It has no body that can be built.") from None
        points = 1000 * np.array(shape.geometry.verts).reshape(-1, 3)
        faces = np.array(shape.geometry.faces, dtype=int).reshape(-1, 3)
        placing = np.array(shape.transformation.matrix).reshape(4, 4).T
        turn, shift = placing[:3, :3], 1000 * placing[:3, 3]
        if not np.allclose(turn.T @ turn, np.eye(3), atol=1e-6):  # it is scaled too
            points, turn = points @ turn.T, np.eye(3)
        if not 0 < len(faces) <= MAX_TRIANGLES or not np.abs(points).max() < 1e12:
            raise SkipError("no_geometry", "Its body is empty, or too intricate for a column.")
        corner = points.min(axis=0)
        triangles = (points - corner).round(4)[faces]
        if (key := sha256(triangles.tobytes()).digest()) not in self._bars:
            self._bars[key] = solids.bar(triangles)
        return self._bars[key], (self._bars[key].ends + corner) @ turn.T + shift


def _in_units(section: Json, units: Units) -> Json:
    return {
        name: LENGTH.default(value, units)
        if isinstance(value, float) and name != "flange_slope"
        else value
        for name, value in section.items()
    }


def _dropped_by_the_parser(body: bytes, found: set[int]) -> Iterator[Skipped]:
    """IfcOpenShell only logs a line that it cannot parse, or whose number is used twice."""
    for number, global_id in _COLUMN.findall(body):
        if int(number) not in found:
            source = global_id.decode() or f"#{int(number)}"
            yield Skipped(source, None, "bad_value", "Its line in the file is damaged.")
        found.discard(int(number))


def _note_stacks(drafts: list[Draft], ends: list[Floats], units: Units) -> None:
    found = stacks.heights(np.array(ends)) if ends else []
    for draft, (count, height) in zip(drafts, found, strict=True):
        if count > 1:
            message = (
                f"It is one of {count} pieces end to end, {LENGTH.show(height, units)} in all. "
                "Each is checked over its own length, which holds only if every joint is held "
                "sideways. If one is not, the column resists far less."
            )
            draft.notes.append(Note("stacked_pieces", message))
