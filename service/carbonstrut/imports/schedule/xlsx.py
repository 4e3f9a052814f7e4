"""Rewrites the cells of an xlsx workbook that calamine would pass on wrongly, as text.

It reads an error such as #REF! as blank, and a blank moment is 0. It also drops a number's format,
which may hold its unit.
"""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element, SubElement, tostring
from zipfile import ZipFile

from carbonstrut.imports import archives, measures
from carbonstrut.imports.schedule.cells import NEVER_CALCULATED, parsed, with_unit

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
# A program that cannot calculate leaves 0, and leaves the rest to the spreadsheet.
_MAY_BE_STALE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcMode=["']manual""")
_NEEDS_A_LOOK = re.compile(rb"""<(?:\w+:)?f[\s>/]|\st=["']e["']""")


def rewriter(archive: ZipFile) -> Callable[[str, bytes], bytes]:
    """For the name and the content of each entry."""
    is_stale = bool(_MAY_BE_STALE.search(archives.content(archive, "xl/workbook.xml")))
    has_styles = "xl/styles.xml" in archive.namelist()
    units = (
        _units_by_style(parsed(archives.content(archive, "xl/styles.xml"))) if has_styles else {}
    )

    def rewrite(name: str, xml: bytes) -> bytes:
        if not name.endswith(".xml") or not (units or _NEEDS_A_LOOK.search(xml)):
            return xml
        sheet, in_arrays = parsed(xml), list[tuple[str, ...]]()
        for cell in sheet.iterfind("{*}sheetData/{*}row/{*}c"):
            if text := _as_text(cell, units, is_stale, in_arrays):
                cell[:] = []
                cell.set("t", "str")
                SubElement(cell, cell.tag[:-1] + "v").text = text
        return bytes(tostring(sheet)) if sheet.tag.endswith("worksheet") else xml

    return rewrite


def _as_text(
    cell: Element, units: dict[str, str], is_stale: bool, arrays: list[tuple[str, ...]]
) -> str | None:
    """It adds the range of any array formula to `arrays`."""
    kind, value, formula = cell.get("t", "n"), cell.findtext("{*}v"), cell.find("{*}f")
    if kind == "e":
        return value or "#ERROR"
    if formula is not None and formula.get("t") == "array" and is_stale:
        arrays.append(tuple(formula.get("ref", "").split(":")))
    if formula is not None or any(_is_within(cell.get("r", ""), ends) for ends in arrays):
        is_empty_text = kind == "str" and value is not None and not is_stale
        if not (value or is_empty_text) or (is_stale and value == "0"):
            return NEVER_CALCULATED
    unit = units.get(cell.get("s", ""))
    return with_unit(value, unit) if kind == "n" and value and unit else None


def _is_within(name: str, ends: tuple[str, ...]) -> bool:
    def place(text: str) -> tuple[tuple[int, str], int]:
        letters = text.rstrip("0123456789")
        return (len(letters), letters), int(text[len(letters) :] or 0)

    (left, top), (right, bottom), (column, row) = map(place, (ends[0], ends[-1], name))
    return left <= column <= right and top <= row <= bottom


def _units_by_style(styles: Element) -> dict[str, str]:
    own = {
        one.get("numFmtId"): one.get("formatCode", "") for one in styles.iterfind(".//{*}numFmt")
    }
    codes = (
        own.get(style.get("numFmtId")) or _BUILT_IN_FORMATS.get(style.get("numFmtId", ""), "")
        for style in styles.iterfind("{*}cellXfs/{*}xf")
    )
    return {str(index): unit for index, code in enumerate(codes) if (unit := _unit_of(code))}


def _unit_of(code: str) -> str:
    """As in `0.0 "kN"`. A comma after the digits shows thousands, so that is no plain unit."""
    first = code.split(";")[0]
    words = "".join(a + b for a, b in re.findall(r'"([^"]*)"|\\(.)', first)).strip()
    if "%" in first:
        return "%"
    if not re.search(r"[a-zA-Z'\"]", words) or not measures.unit(words):
        return ""
    return f"/1000 {words}" if re.search(r"[0#],(?![0#])", first) else words
