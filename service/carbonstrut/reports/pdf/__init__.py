"""Reports as PDF. Their content reaches Typst as JSON data, so a caller's text is never markup."""

import json
from functools import cache
from pathlib import Path

import matplotlib
import typst

from carbonstrut.reports.fields import Json
from carbonstrut.reports.pdf import batch_report, job_report

HERE = Path(__file__).parent


def of_job(job: Json) -> bytes:
    return _compiled("job.typ", job_report.content(job))


def of_batch(calculation: str, jobs: list[Json], stamp: str) -> bytes:
    """`stamp` says where the jobs are from, in the footer."""
    return _compiled("batch.typ", batch_report.content(calculation, jobs, stamp))


def _compiled(template: str, content: Json) -> bytes:
    data = {"report": json.dumps(content, ensure_ascii=False)}
    return typst.compile(HERE / template, root=HERE, font_paths=_fonts(), sys_inputs=data)


@cache
def _fonts() -> typst.Fonts:
    """DejaVu comes with matplotlib. The machine's own fonts fill in the scripts that it lacks."""
    return typst.Fonts(font_paths=[Path(matplotlib.get_data_path(), "fonts", "ttf")])
