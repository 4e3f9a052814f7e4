"""What calamine leaves out of an ods workbook: errors, units in formats, and merged cells."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, register_namespace, tostring

from carbonstrut.imports import measures
from carbonstrut.imports.schedule.cells import NEVER_CALCULATED, Merged, parsed, with_unit


def _namespace(prefix: str) -> str:
    """calamine knows them by their usual prefixes."""
    name = f"urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0"
    register_namespace(prefix, name)
    return f"{{{name}}}"


OFFICE, TABLE, TEXT = map(_namespace, ("office", "table", "text"))
register_namespace("style", "urn:oasis:names:tc:opendocument:xmlns:style:1.0")


def rewritten(content: bytes) -> tuple[bytes, dict[str, list[Merged]]]:
    """content.xml with such cells as text, and the merged cells of each sheet."""
    root = parsed(content)
    for cell in root.iter(f"{TABLE}table-cell"):
        if text := _as_text(cell):
            kept = {name: value for name, value in cell.items() if "}number-" in name}
            cell.attrib, cell[:] = kept | {f"{OFFICE}value-type": "string"}, []
            SubElement(cell, f"{TEXT}p").text = text
    sheets = root.iter(f"{TABLE}table")
    merged = {sheet.get(f"{TABLE}name", ""): list(_merged(sheet)) for sheet in sheets}
    return bytes(tostring(root, "utf-8")), merged


def _as_text(cell: Element) -> str | None:
    shown = "".join(text for part in cell.iterfind(f"{TEXT}p") for text in part.itertext())
    kind, value = cell.get(f"{OFFICE}value-type"), cell.get(f"{OFFICE}value")
    if re.match(r"#[A-Z]|Err:", shown):
        return shown
    if cell.get(f"{TABLE}formula") and not (kind or len(cell)):
        return NEVER_CALCULATED
    unit = re.sub(r"^[^a-zA-Z%'\"]*", "", shown)
    return (
        with_unit(value, unit) if value and unit and (unit == "%" or measures.unit(unit)) else None
    )


def _merged(sheet: Element) -> Iterator[Merged]:
    def count(element: Element, name: str) -> int:
        return int(element.get(f"{TABLE}number-{name}", 1))

    top = 0
    for row in sheet.iter(f"{TABLE}table-row"):
        left = 0
        for cell in row:
            rows, columns = count(cell, "rows-spanned"), count(cell, "columns-spanned")
            if rows * columns > 1:
                yield (top, left), (top + rows - 1, left + columns - 1)
            left += count(cell, "columns-repeated")
        top += count(row, "rows-repeated")
