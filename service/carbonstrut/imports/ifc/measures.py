"""The size of a model's units."""

from math import prod

from ifcopenshell.util.unit import get_prefix_multiplier

from carbonstrut.imports.ifc.model import Entity
from carbonstrut.imports.results import SkipError

DEEPEST = 10  # a unit can be defined by itself


def in_si(unit: Entity, depth: int = 0) -> float:
    if depth < DEEPEST and unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue * in_si(factor.UnitComponent, depth + 1))
    if depth < DEEPEST and unit.is_a("IfcDerivedUnit"):
        return float(prod(in_si(part.Unit, depth + 1) ** part.Exponent for part in unit.Elements))
    if unit.is_a("IfcSIUnit"):
        size = float(get_prefix_multiplier(unit.Prefix))
        return {"SQUARE_METRE": size**2, "GRAM": size / 1000}.get(unit.Name, size)
    raise SkipError("bad_value", "It has a unit whose size the model does not give.")
