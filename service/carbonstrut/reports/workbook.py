"""A schedule of results as an xlsx workbook."""

import io

from xlsxwriter import Workbook

from carbonstrut.reports import verdicts
from carbonstrut.reports.schedule import Schedule

LONGEST_TEXT = 32_767  # that a cell can hold
WIDEST_COLUMN = 60
_FAILED = {"bold": True, "font_color": "#9c0006", "bg_color": "#ffc7ce"}


def workbook(schedule: Schedule) -> bytes:
    file, rows = io.BytesIO(), schedule.cells()
    with Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Results")
        header = book.add_format({"bold": True, "bottom": 1, "bg_color": "#eef3f7"})
        styles = {
            (failed, is_ratio): book.add_format(
                (_FAILED if failed else {}) | ({"num_format": "0.000"} if is_ratio else {})
            )
            for failed in (False, True)
            for is_ratio in (False, True)
        }
        for column, heading in enumerate(schedule.headings):
            sheet.write_string(0, column, heading, header)
            widest = max((len(str(row[column] or "")) for row in rows[:1000]), default=0)
            sheet.set_column(column, column, min(max(widest, len(heading) + 2) + 2, WIDEST_COLUMN))
        for number, (row, named) in enumerate(zip(rows, schedule.rows, strict=True), 1):
            failed = named["Result"] in verdicts.UNSOUND
            for column, (heading, cell) in enumerate(zip(schedule.headings, row, strict=True)):
                style = styles[failed, heading.startswith("Utilisation")]
                if isinstance(cell, str) and cell:
                    sheet.write_string(number, column, _as_text(cell), style)
                elif cell != "":
                    sheet.write(number, column, cell, style)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(rows), max(len(schedule.headings) - 1, 0))
    return file.getvalue()


def _as_text(cell: str) -> str:
    """XlsxWriter would take text between <r> and </r> for the XML of rich text."""
    is_markup = cell.startswith("<r>") and cell.endswith("</r>")
    return cell[: LONGEST_TEXT - 1] + " " * (is_markup or len(cell) >= LONGEST_TEXT)
