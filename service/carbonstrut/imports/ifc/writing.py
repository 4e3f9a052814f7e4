"""Adds a property set to elements of a model. Every other byte of the file stays as it is."""

import re
from collections.abc import Iterator
from itertools import count

from ifcopenshell import guid

from carbonstrut.imports.ifc.model import Model, encoded, opened

Properties = dict[str, object]
_STATEMENT = re.compile(rb"/\*.*?\*/|#(\d+)\s*=(?:'[^']*+'|[^';]++)*+;(?:\r?\n)?", re.DOTALL)


def with_properties(body: bytes, name: str, by_entity: dict[int, Properties]) -> bytes:
    """An earlier set of that name is removed from every element, so that none goes stale."""
    model = opened(body)
    if stale := set(_earlier(model, name)):
        body = _STATEMENT.sub(lambda s: b"" if int(s[1] or -1) in stale else s[0], body)
    numbers = count(max(int(number) for number in re.findall(rb"#(\d{1,12})\s*=", body)) + 1)
    lines = [
        line
        for entity, properties in by_entity.items()
        for line in _lines(model, entity, name, properties, numbers)
    ]
    ending = "\r\n" if b"\r\n" in body[:10_000] else "\n"
    at = body.upper().rindex(b"ENDSEC")
    return body[:at] + "".join(line + ending for line in lines).encode() + body[at:]


def _earlier(model: Model, name: str) -> Iterator[int]:
    for group in (group for group in model.by_type("IfcPropertySet") if group.Name == name):
        users = model.get_inverse(group)
        if all(user.is_a("IfcRelDefinesByProperties") for user in users):
            own = [one for one in group.HasProperties if model.get_total_inverses(one) == 1]
            yield from (entity.id() for entity in (group, *users, *own))


def _lines(
    model: Model, entity: int, name: str, properties: Properties, numbers: Iterator[int]
) -> Iterator[str]:
    history = model.by_id(entity).OwnerHistory  # which IFC2X3 requires
    owner = f"#{history.id()}" if history else "$"
    given = {next(numbers): pair for pair in properties.items() if pair[1] is not None}
    for number, (label, value) in given.items():
        yield f"#{number}=IFCPROPERTYSINGLEVALUE({_text(label)},$,{_value(value)},$);"
    group, listed = next(numbers), ",".join(f"#{number}" for number in given)
    yield f"#{group}=IFCPROPERTYSET('{guid.new()}',{owner},{_text(name)},$,({listed}));"
    yield (
        f"#{next(numbers)}=IFCRELDEFINESBYPROPERTIES('{guid.new()}',{owner},$,$,"
        f"(#{entity}),#{group});"
    )


def _value(value: object) -> str:
    if isinstance(value, bool):
        return f"IFCBOOLEAN(.{'T' if value else 'F'}.)"
    if isinstance(value, float | int):
        return f"IFCREAL({value:#.10G})"
    return f"IFCTEXT({_text(str(value))})"


def _text(text: str) -> str:
    return "'" + encoded(text.replace("\\", "\\\\").replace("'", "''")) + "'"
