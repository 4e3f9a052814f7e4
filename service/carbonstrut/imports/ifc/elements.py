"""Which elements are checked, and the text that each carries."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ifcopenshell.util import element as lookup

from carbonstrut.catalogue import designation
from carbonstrut.imports.ifc.model import Entity, Model
from carbonstrut.models.base import fold
from carbonstrut.models.section import MAX_DESIGNATION

_BRACE = re.compile(r"(?<![a-z])brac(?:e|ing)", re.IGNORECASE)
_MARKS = "mark", "assemblymark", "partmark"
_SECTIONS = "profile", "profilename", "sectionname", "section", "reference"
_GRADES = "grade", "steelgrade", "material", "structuralmaterial", "quality", "structuralgrade"


class Labels(NamedTuple):
    mark: str | None
    aliases: tuple[str, ...]
    names: list[str]  # any of which may name its section or its material
    descriptions: list[str]  # where a grade is no coincidence, as it can be in a mark like A36
    materials: list[str]  # from properties


def columns_and_braces(model: Model) -> list[Entity]:
    others = (one for kind in ("IfcMember", "IfcBeam") for one in model.by_type(kind))
    return sorted([*model.by_type("IfcColumn"), *filter(_is_brace, others)], key=lambda e: e.id())


def _is_brace(element: Entity) -> bool:
    owners = filter(None, (element, lookup.get_type(element)))
    fields = "PredefinedType", "Name", "ObjectType", "ElementType"
    return any(text == "STRUT" or _BRACE.search(text) for o in owners for text in texts(o, *fields))


def texts(entity: Entity | None, *fields: str) -> list[str]:
    values = (getattr(entity, field, None) for field in fields)
    return [text for value in values if (text := _plain(value))]


def labels(element: Entity) -> Labels:
    kind, properties = lookup.get_type(element), _properties(element)
    marks, sections, grades = (
        [text for name in names for own, text in properties if own == name]
        for names in (_MARKS, _SECTIONS, _GRADES)
    )
    own = [*marks, *texts(element, "Name", "Tag")]
    descriptions = [*texts(element, "Description", "ObjectType"), *texts(kind, "Description")]
    names = [*_profile_names(element), *descriptions, *texts(kind, "Name"), *sections]
    names += texts(element, "Name")
    mark = next(iter([*marks, *filter(_is_mark, own), *texts(element, "Name")]), None)
    return Labels(mark, tuple(own), list(dict.fromkeys(names)), descriptions, grades)


def _is_mark(text: str) -> bool:
    """Many programs call an element by its section or its class, and tag it with a GUID."""
    with suppress(ValueError):
        return not designation.read(text[:MAX_DESIGNATION])
    is_a_size = re.search(r"\d ?[x*/] ?\d", text) and any(designation.meanings(text[:100]))
    return len(text) <= 30 and bool(re.search(r"\d", text)) and not is_a_size


def _properties(element: Entity) -> list[tuple[str, str]]:
    """Its own and its type's. Several sets may have one name, and an enumeration gives a list."""
    return [
        (fold(name), text)
        for group in lookup.get_psets(element, psets_only=True).values()
        for name, value in group.items()
        for one in (value if isinstance(value, list | tuple) else [value])
        if isinstance(name, str) and (text := _plain(one))
    ]


def _profile_names(element: Entity) -> Iterator[str]:
    shapes = element.Representation.Representations if element.Representation else ()
    items, seen = [item for shape in shapes for item in shape.Items], set[int]()
    while items:
        item = items.pop()
        if item.id() in seen:
            continue
        seen.add(item.id())
        if item.is_a("IfcMappedItem"):
            items += item.MappingSource.MappedRepresentation.Items
        elif item.is_a("IfcBooleanResult"):
            items.append(item.FirstOperand)
        elif item.is_a("IfcSweptAreaSolid"):
            yield from texts(item.SweptArea, "ProfileName")
    material = lookup.get_material(element, should_skip_usage=True)
    for part in getattr(material, "MaterialProfiles", None) or ():
        yield from texts(part.Profile, "ProfileName")


def _plain(value: object) -> str:
    return " ".join(value.replace("\0", "").split()) if isinstance(value, str) else ""
