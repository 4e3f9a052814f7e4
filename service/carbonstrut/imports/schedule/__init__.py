"""Column schedules: a row is a member, or one of its load cases."""

from collections.abc import Callable

from carbonstrut.imports import loads as joining
from carbonstrut.imports.drafts import LoadReading, Reading, Upload, unreadable
from carbonstrut.imports.options import ImportOptions
from carbonstrut.imports.results import Note, quoted
from carbonstrut.imports.schedule import cases, drafting, tables
from carbonstrut.imports.schedule.rows import Row, groups, rows_of
from carbonstrut.imports.schedule.tables import Sheet

Reader = Callable[[Upload], list[Sheet]]


def members(reader: Reader, upload: Upload, options: ImportOptions) -> Reading:
    """A sheet that has loads but no sections gives those loads to the others' members."""
    sheets, unused = _rows(reader(upload), options, "section", "length")
    reading, loose = Reading(), list[Row]()
    for rows in sheets:
        loose += (row for row in rows if not row.table.has("section"))
        for group in groups([row for row in rows if row.table.has("section")]):
            drafting.add_member(reading, group, options)
    for draft in reading.drafts:
        draft.notes += unused
    return joining.join(reading, _loads_of(loose, options)) if loose else reading


def loads(reader: Reader, upload: Upload, options: ImportOptions) -> LoadReading:
    sheets, _ = _rows(reader(upload), options, "mark", "load")
    return _loads_of([row for rows in sheets for row in rows if row.table.has("load")], options)


def _loads_of(rows: list[Row], options: ImportOptions) -> LoadReading:
    found = LoadReading([], [])
    for group in groups(rows):
        loads, in_tension = cases.of(group, options)
        found.loads.append(loads)
        found.skipped.extend(in_tension)
    return found


def _rows(
    sheets: list[Sheet], options: ImportOptions, *needed: str
) -> tuple[list[list[Row]], list[Note]]:
    """Those of each sheet that has a table, and a note on the other sheets."""
    found = [tables.find(sheet, options) for sheet in sheets]
    if not any(all(map(table.has, needed)) for own in found for table in own):
        raise unreadable(tables.why_none(sheets, needed))
    rows = rows_of([own for own in found if own], options)
    cases.check_sign((row for own in rows for row in own), options)
    others = [s.name for s, own in zip(sheets, found, strict=True) if s.rows and not own]
    message = f"No table was found on the sheets {', '.join(map(quoted, others[:10]))}."
    return rows, [Note("sheet_not_used", message)] * bool(others)
