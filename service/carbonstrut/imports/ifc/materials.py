"""An element's steel: its grade, and any yield stress that the model gives."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from ifcopenshell.util import element as lookup
from ifcopenshell.util import unit as ifc_units

from carbonstrut.catalogue import grade_names
from carbonstrut.imports import numbers, steels
from carbonstrut.imports.ifc.elements import Labels, texts
from carbonstrut.imports.ifc.measures import in_si
from carbonstrut.imports.ifc.model import Entity, Model
from carbonstrut.imports.results import Json, Note, SkipError, quoted
from carbonstrut.models.steel import STRENGTHS
from carbonstrut.models.units import STRESS, Units


class Steel(NamedTuple):
    grades: list[str]  # each that the model gives it, that of its material first
    strength: float | None  # in MPa

    @property
    def grade(self) -> str | None:
        return steels.weakest(self.grades)

    def requested(self, thickest: float, is_round: bool, units: Units, notes: list[Note]) -> Json:
        """Where its grades and its yield stress differ, the weakest."""
        listed = {g: grade_names.read(g).strength(thickest, is_round) or inf for g in self.grades}
        given = {quoted(grade): strength for grade, strength in listed.items() if strength < inf}
        given |= {"its yield stress": self.strength} if self.strength else {}
        if given and max(given.values()) > 1.1 * min(given.values()):
            each = ", ".join(f"{STRESS.show(fy, units)} by {name}" for name, fy in given.items())
            notes.append(Note("grade_conflict", f"The model gives it {each}. The lowest is taken."))
        steel: Json = {"grade": self.grade} if self.grade else {}
        if self.strength and self.strength < listed.get(self.grade or "", inf):
            steel["yield_strength"] = STRESS.default(self.strength, units)
        return steel


def of(element: Entity, labels: Labels, model: Model) -> Steel:
    materials = _materials(element)
    names = [text for one in materials for text in texts(one, "Name", "Category")]
    # First, so that concrete is skipped as such, and not for its strength.
    steels.grade_among(names or labels.materials, has_strength=True)
    strengths = [stress for one in materials for stress in _yield_stresses(one, model)]
    own = steels.grade_among(names or labels.materials, has_strength=bool(strengths))
    if not own:
        steels.refuse_other_materials(labels.materials if names else labels.names)
    described = [text for one in materials for text in _descriptions(one, model)]
    others = steels.grades_mentioned([*labels.materials, *described, *labels.descriptions])
    return Steel([own, *others] if own else others, min(strengths, default=None))


def _materials(element: Entity) -> list[Entity]:
    found = lookup.get_material(element, should_skip_usage=True)
    is_one_part = found and hasattr(found, "Material")  # which get_materials does not expect
    return list(filter(None, [found.Material] if is_one_part else lookup.get_materials(element)))


def _descriptions(material: Entity, model: Model) -> Iterator[str]:
    yield from texts(material, "Description")
    yield from (str(value) for value, _ in _given(material, model, "StructuralGrade"))


def _yield_stresses(material: Entity, model: Model) -> Iterator[float]:
    for value, unit in _given(material, model, "YieldStress"):
        if value not in (None, "", 0):
            yield _megapascals(value, unit or ifc_units.get_project_unit(model, "PRESSUREUNIT"))


def _given(material: Entity, model: Model, name: str) -> Iterator[tuple[object, Entity | None]]:
    if model.schema == "IFC2X3":
        groups = [g for g in model.by_type("IfcMaterialProperties") if g.Material == material]
    else:
        groups = material.HasProperties
    for group in groups:
        if name == "YieldStress" and group.is_a("IfcMechanicalSteelMaterialProperties"):
            yield group.YieldStress, None
        for one in getattr(group, "Properties", None) or getattr(group, "ExtendedProperties", ()):
            if one.Name == name and getattr(one, "NominalValue", None):
                yield one.NominalValue.wrappedValue, one.Unit


def _megapascals(value: object, unit: Entity | None) -> float:
    try:
        number, own = numbers.read(value.strip() if isinstance(value, str) else value, None)
        if own and own.dimension is not STRESS:
            raise ValueError("is no stress")
    except ValueError as error:
        raise SkipError("bad_value", f"Its YieldStress, {quoted(value)}, {error}.") from None
    pascals = in_si(unit) if unit and not own else 1.0
    stress = number * (own.size if own else pascals / 1e6)
    if not STRENGTHS[0] <= stress <= STRENGTHS[1]:
        message = f"Its YieldStress, {quoted(value)}, is {stress:g} MPa in the model's units."
        raise SkipError("bad_value", f"{message} That is no structural steel.")
    return stress
