"""Finds the tables on a sheet, under titles and between blank rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from carbonstrut.errors import ProblemError
from carbonstrut.imports.options import ImportOptions
from carbonstrut.imports.results import Note
from carbonstrut.imports.schedule import columns, measures
from carbonstrut.imports.schedule.columns import Column, Key
from carbonstrut.imports.schedule.headers import PLACES, fold, recognised, without_unit

MAX_ROWS = 100_000  # of data
MAX_LINES = 2 * MAX_ROWS + 1000  # with titles and blank rows
MAX_CELLS = 10_000_000
Cells = list[object]
_INVISIBLE = re.compile("[\0\u200b-\u200f\u202a-\u202e\u2060\ufeff\xad]")
_KEPT_AS_TEXT = re.compile(r"""^="(.*)"$|^'(?=[-+=@\d])""")  # a spreadsheet's two ways


class Sheet(NamedTuple):
    name: str
    rows: Sequence[list[Any]]
    delimiter: str = ""  # none in a workbook


@dataclass(eq=False)
class Table:
    sheet: Sheet
    width: int
    columns: dict[Key, Column]
    notes: list[Note]
    rows: list[tuple[int, Cells]] = field(default_factory=list)  # with their numbers

    def has(self, name: str) -> bool:
        return (name, "", "") in self.columns


def too_many_rows() -> ProblemError:
    return ProblemError("body_too_large", f"The schedule is over the limit of {MAX_ROWS:,} rows.")


def find(sheet: Sheet, options: ImportOptions) -> list[Table]:
    """Each header starts one, so a header may be repeated, or change."""
    tables: list[Table] = []
    header: list[str] = []
    for number, raw in enumerate(sheet.rows, 1):
        cells = list(map(_clean, raw))
        if all(cell == "" for cell in cells):
            continue
        if header and _continues_header(cells):
            header = _joined(header, cells)
            continue
        if header:
            tables.append(Table(sheet, len(header), *columns.settle(header, options)))
        header = list(map(str, cells)) if _is_header(cells) else []
        if tables and not header:
            tables[-1].rows.append((number, cells))
    if header:
        tables.append(Table(sheet, len(header), *columns.settle(header, options)))
    return tables


def why_none(sheets: list[Sheet], needed: tuple[str, ...]) -> str:
    seen = (recognised(row) for sheet in sheets for row in sheet.rows[:200])
    best = max(seen, key=len, default=set())
    missing = [name for name in needed if name not in best] or needed
    names = " and ".join(f"'{name}'" for name in missing)
    found = f" The nearest row has {', '.join(sorted(best))}." if best else ""
    return f"The file has no header row with a column for {names}.{found}"


def _clean(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    if not (cell.isascii() and cell.isprintable()):
        cell = _INVISIBLE.sub("", cell)
    cell = cell.strip()
    return _KEPT_AS_TEXT.sub(r"\1", cell) if cell[:1] in ("=", "'") else cell


def _is_header(cells: Cells) -> bool:
    """Nearly every row of data starts more than one of its cells with a digit."""
    figures = sum(not isinstance(cell, str) or cell[:1].isdigit() for cell in cells)
    if 2 * figures >= len(cells) - cells.count("") or figures > 3:
        return False
    found = recognised(cells)
    return {"section", "length"} <= found or {"mark", "load"} <= found


def _continues_header(cells: Cells) -> bool:
    """A row of units, or of words like `top` and `bottom`."""
    known = [
        isinstance(cell, str) and bool(measures.unit(cell) or fold(without_unit(cell)[0]) in PLACES)
        for cell in cells
        if cell != ""
    ]
    has_figures = any(not isinstance(cell, str) or cell[:1].isdigit() for cell in cells)
    return any(known) and not has_figures and len(known) - sum(known) <= _words_allowed(cells)


def _words_allowed(cells: Cells) -> int:
    """A label like `Units`, or headings that are merged down into the row."""
    labels = sum(fold(str(cell)) in ("unit", "units", "text", "unitless") for cell in cells)
    return labels + len(recognised(cell for cell in cells if not measures.unit(str(cell))))


def _joined(header: list[str], cells: Cells) -> list[str]:
    """A place with no heading over it belongs to the heading on its left."""
    joined, last = [], ""
    padded = [*header, *[""] * (len(cells) - len(header))]
    for above, cell in zip(padded, [*map(str, cells), *[""] * len(padded)], strict=False):
        last = above or last
        if cell != above and fold(without_unit(cell)[0]) in PLACES:
            joined.append(f"{last} {cell}")
        elif above and fold(cell) and measures.unit(cell) not in (None, without_unit(above)[1]):
            joined.append(above if cell == above else f"{above} [{cell.strip('()[] ')}]")
        else:
            joined.append(above)
    return joined
