"""Opens an IFC file from memory, so that nothing it names is ever fetched."""

import re
from typing import Any

import ifcopenshell

from carbonstrut.imports.drafts import unreadable

Entity = Any
Model = Any
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,40})'", re.IGNORECASE)
# The editions of one release differ in nothing that a column has.
_SCHEMAS = {"IFC2X3": "IFC2X3", "IFC4X3": "IFC4X3_ADD2", "IFC4": "IFC4"}


def opened(body: bytes) -> Model:
    if b"END-ISO-10303-21" not in body[-5000:].upper():
        raise unreadable("The IFC file is cut short: it does not end with END-ISO-10303-21.")
    text = _escaped(body)
    found = _SCHEMA.search(text, 0, 100_000)
    if not found:
        raise unreadable("The IFC file's header has no FILE_SCHEMA.")
    schema = next((v for k, v in _SCHEMAS.items() if found[1].upper().startswith(k)), None)
    if not schema:
        raise unreadable(f"The file's schema is {found[1]}. Export it as IFC2X3, IFC4 or IFC4X3.")
    if schema != found[1]:
        text = text[: found.start(1)] + schema + text[found.end(1) :]
    ifcopenshell.get_log()  # which empties it
    try:
        model = ifcopenshell.file.from_string(text)
        projects = model.by_type("IfcProject")
    except (RuntimeError, ifcopenshell.Error):
        projects = []
    if not projects:
        cause = ifcopenshell.get_log().partition("\n")[0].rpartition("] ")[2]
        raise unreadable(f"The IFC file is damaged: {cause[:200] or 'it has no IfcProject'}.")
    return model


def encoded(text: str) -> str:
    """As ISO 10303-21 writes what is not ASCII."""
    return re.sub(r"[^ -~]+", _escape, text)


def _escaped(body: bytes) -> str:
    """Exporters write raw accents, which IfcOpenShell would drop."""
    try:
        text = body.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = body.decode("windows-1252", "replace")
    return text if text.isascii() else re.sub(r"[^\0-~]+", _escape, text)


def _escape(found: re.Match[str]) -> str:
    if max(found[0]) > "\uffff":
        return f"\\X4\\{found[0].encode('utf-32-be', 'replace').hex().upper()}\\X0\\"
    return f"\\X2\\{found[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
