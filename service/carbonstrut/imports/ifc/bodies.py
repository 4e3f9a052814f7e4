"""Builds an element's body with IfcOpenShell, which only logs much of what goes wrong."""

import re
from hashlib import sha256

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.util.unit import get_project_unit

from carbonstrut.imports.drafts import unreadable
from carbonstrut.imports.ifc import elements, solids
from carbonstrut.imports.ifc.measures import in_si
from carbonstrut.imports.ifc.model import Entity, Model
from carbonstrut.imports.ifc.solids import Bar
from carbonstrut.imports.results import SkipError
from carbonstrut.mechanics.compiled import Floats

MAX_TRIANGLES = 200_000  # in one element
_BODIES = "body", "body-fallback", "facetation", ""  # by preference


class Bodies:
    """Make it straight after opening the model, while the log has the parser's errors."""

    def __init__(self, model: Model) -> None:
        log = ifcopenshell.get_log()
        self._damaged = {int(number) for number in re.findall(r"\[error\].*instance #(\d+)", log)}
        self._model, self._settings = model, ifcopenshell.geom.settings()
        self._bars: dict[bytes, Bar] = {}
        unit = get_project_unit(model, "LENGTHUNIT")
        if not unit or len(model.by_type("IfcProject")) > 1:
            cause = log.partition("\n")[0].rpartition("] ")[2][:200]
            raise unreadable(f"The IFC file gives no single unit of length. {cause}".strip())
        self._millimetres = 1000 * in_si(unit) / self._unit_as_built()

    def bar(self, element: Entity) -> tuple[Bar, Floats]:
        """With its two ends in the building."""
        shapes = element.Representation.Representations if element.Representation else ()
        named = [
            ("".join(elements.texts(s, "RepresentationIdentifier")).lower(), s) for s in shapes
        ]
        name = next((name for name in _BODIES if name in dict(named)), None)
        found = [self._bar(element, shape) for own, shape in named if own == name]
        if not found:
            raise SkipError("no_geometry", "It has no body.")
        if any(np.abs(np.sort(ends, 0) - np.sort(found[0][1], 0)).max() > 1 for _, ends in found):
            raise SkipError("no_geometry", "It has several bodies, which differ.")
        return min(found, key=lambda one: float(one[0].outline.area))

    def _unit_as_built(self) -> float:
        """IfcOpenShell takes metres if it cannot follow the unit, or if the file has a library."""
        add = self._model.create_entity
        origin = add("IfcAxis2Placement3D", add("IfcCartesianPoint", (0.0, 0.0, 0.0)))
        block = add("IfcCsgSolid", add("IfcBlock", origin, 1000.0, 1000.0, 1000.0))
        return float(np.ptp(ifcopenshell.geom.create_shape(self._settings, block).verts)) / 1000

    def _is_whole(self, representation: Entity) -> bool:
        """IfcOpenShell leaves out a solid that it cannot build, and gives the rest."""
        parts = self._model.traverse(representation)
        lists = (part.Items for part in parts if part.is_a("IfcShapeRepresentation"))
        try:
            for item in (i for items in lists for i in items if not i.is_a("IfcMappedItem")):
                if not ifcopenshell.geom.create_shape(self._settings, item).verts:
                    return False
        except RuntimeError:
            return False
        return self._damaged.isdisjoint(part.id() for part in parts)

    def _bar(self, element: Entity, representation: Entity) -> tuple[Bar, Floats]:
        ifcopenshell.get_log()
        try:
            shape = ifcopenshell.geom.create_shape(self._settings, element, representation)
        except RuntimeError:
            raise SkipError("no_geometry", "It has no body that can be built.") from None
        is_suspect = self._damaged or "[error]" in ifcopenshell.get_log()
        if is_suspect and not self._is_whole(representation):
            raise SkipError("no_geometry", "A part of its body is damaged in the file.")
        points = self._millimetres * np.array(shape.geometry.verts).reshape(-1, 3)
        faces = np.array(shape.geometry.faces, dtype=int).reshape(-1, 3)
        placing = np.array(shape.transformation.matrix).reshape(4, 4).T
        turn, shift = placing[:3, :3], self._millimetres * placing[:3, 3]
        if not np.allclose(turn.T @ turn, np.eye(3), atol=1e-6):  # it is scaled too
            points, turn = points @ turn.T, np.eye(3)
        if not 0 < len(faces) <= MAX_TRIANGLES or not np.abs(points).max() < 1e12:
            raise SkipError("no_geometry", "Its body is empty, or too intricate for a column.")
        corner = points.min(axis=0)
        triangles = (points - corner).round(4)[faces]
        if (key := sha256(triangles.tobytes()).digest()) not in self._bars:
            self._bars[key] = solids.bar(triangles)
        return self._bars[key], (self._bars[key].ends + corner) @ turn.T + shift
