"""Files made from stored jobs. Nothing here solves again."""

import json
from collections.abc import Sequence

from carbonstrut.errors import ProblemError
from carbonstrut.jobs.storage.tables import Row
from carbonstrut.reports import schedule
from carbonstrut.reports.csv_files import curve_csv, summary_csv


def render(name: str, document: str, x: str | None = None) -> bytes:
    # Only the processes that draw pay for these imports.
    from carbonstrut.reports import drawing, pdf, plots

    job = json.loads(document)
    if name == "curve.csv":
        return curve_csv(job)
    if name == "curve.svg":
        return plots.curve(job, x).encode()
    if name == "report.pdf":
        return pdf.report(job)
    if "section" not in job["input"]:
        raise ProblemError("not_found", "This job has no member to draw.")
    return drawing.member(job).encode()


def render_batch(name: str, calculation: str, rows: Sequence[Row]) -> bytes:
    if name == "summary.csv":
        return summary_csv(calculation, rows)
    from carbonstrut.reports.workbook import workbook

    return workbook(schedule.of(calculation, map(schedule.from_stored, rows)))
