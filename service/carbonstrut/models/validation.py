"""From plain data to a checked model, or to a list of what is wrong in the caller's own terms."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from carbonstrut.errors import Fault, InputError
from carbonstrut.models.base import fold, model_in, nearest
from carbonstrut.models.decoding import escape
from carbonstrut.models.units import Model, Units

MAX_FAULTS = 100  # for one request; only a body that is no request at all has more
_SYMBOLS = {
    "fy": "yield_strength",
    "e": "elastic_modulus",
    "modulus": "elastic_modulus",
    "t": "thickness",
    "l": "length",
    "height": "depth",
    "fiber": "material",
    "layers": "layup",
    "tw": "web_thickness",
    "tf": "flange_thickness",
    "corrosion": "losses",
}
_ELSEWHERE = {
    "member": "It leaves overall buckling out; for a member with a length, use capacity.",
    "designload": "To check a load, use design-check.",
    "code": "For a design code, use design-check.",
    "losses": "This method is for intact steel. The capacity calculation takes losses.",
    "items": "Send a batch to /v1/{calculation}/batches.",
}
_EXPECTED = {
    "float_type": "a number",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "list_type": "a list in [ ]",
    "model_type": "an object in { }",
}
_MESSAGES = {
    "missing": "Is required.",
    "extra_forbidden": "Is not a parameter of this route.",
    "uuid_parsing": "Must be the next_cursor of the page before.",
    "string_pattern_mismatch": "Must be the next_cursor of the page before.",
    "finite_number": "Must be a finite number, not NaN or infinity.",
    "greater_than_equal": "Must be at least {ge}.",
    "less_than_equal": "Must be at most {le}.",
    "too_long": "Has {actual_length} items; the limit is {max_length}.",
    "too_short": "Needs at least {min_length} item.",
    "string_too_long": "Is longer than the limit of {max_length} characters.",
}


def validate(model: type[Model], data: Any, units: Units = "SI") -> Model:
    """Raises `InputError`. `units` are for a part of a request, which does not name its own."""
    named = _lookup(data, "units")[1]
    context = "US" if isinstance(named, str) and fold(named) == "us" else units
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        details = error.errors(include_url=False)[:MAX_FAULTS]
        faults = [fault for detail in details for fault in explain(detail, model)]
        raise InputError(*(as_sent(fault, data) for fault in faults)) from None


def explain(detail: ErrorDetails, model: type[BaseModel] | None = None) -> Iterator[Fault]:
    pointer, kind = "".join(map(escape, detail["loc"])), detail["type"]
    context, sent = detail.get("ctx", {}), detail.get("input")
    cause = context.get("error")
    if isinstance(cause, InputError):
        yield from (Fault(pointer + fault.pointer, fault.message) for fault in cause.faults)
    elif isinstance(cause, ValueError):
        yield Fault(pointer, str(cause))
    elif kind == "extra_forbidden" and model:
        yield Fault(pointer, _unknown(model, tuple(s for s in detail["loc"] if isinstance(s, str))))
    elif kind == "literal_error":
        close = (
            nearest(sent, re.findall(r"'(.*?)'", context["expected"]))
            if isinstance(sent, str)
            else None
        )
        hint = f" Did you mean '{close}'?" if close else ""
        yield Fault(pointer, f"Must be {context['expected']}, not {_brief(sent)}.{hint}")
    elif kind in _EXPECTED:
        quoted = isinstance(sent, str) and kind in ("float_type", "int_type")
        hint = " Write it with a decimal point, and with no quotes or unit." if quoted else ""
        yield Fault(pointer, f"Must be {_EXPECTED[kind]}, not {_brief(sent)}.{hint}")
    else:
        yield Fault(
            pointer, _MESSAGES[kind].format(**context) if kind in _MESSAGES else detail["msg"]
        )


def as_sent(fault: Fault, data: Any) -> Fault:
    """Spells a pointer as the caller spelt its keys, so that it resolves in their document."""
    pointer = ""
    for step in fault.pointer.split("/")[1:]:
        key, data = _lookup(data, step.replace("~1", "/").replace("~0", "~"))
        pointer += escape(key)
    return Fault(pointer, fault.message)


def _lookup(data: Any, name: str) -> tuple[str, Any]:
    if isinstance(data, list) and name.isdecimal() and int(name) < len(data):
        return name, data[int(name)]
    if not isinstance(data, dict):
        return name, None
    key = name if name in data else next((k for k in data if fold(k) == fold(name)), name)
    return key, data.get(key)


def _brief(value: object) -> str:
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 40 else text[:39] + "…"


def _homes(model: type[BaseModel], name: str, path: str = "") -> Iterator[str]:
    for field, info in model.model_fields.items():
        if fold(field) == fold(name):
            yield f"{path}{field}"
        if part := model_in(info.annotation):
            yield from _homes(part, name, f"{path}{field}.")


@lru_cache(maxsize=64)  # a batch repeats one mistake in every item
def _unknown(root: type[BaseModel], location: tuple[str, ...]) -> str:
    model, name = root, location[-1]
    for step in location[:-1]:
        model = model_in(model.model_fields[step].annotation) or model
    known = list(model.model_fields)
    close = nearest(_SYMBOLS.get(fold(name), name), known)
    if homes := list(_homes(root, name)):
        return f"Is not a field here. It belongs at {' or '.join(homes)}."
    if model is root and fold(name) in _ELSEWHERE:
        return f"Is not a field of this calculation. {_ELSEWHERE[fold(name)]}"
    if close:
        return f"Is not a field. Did you mean '{close}'?"
    return f"Is not a field of this calculation. Here it takes {', '.join(known)}."
