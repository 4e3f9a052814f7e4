"""Results for a terminal. A caller's text goes in as `Text`, with no control characters."""

from collections.abc import Iterator
from textwrap import fill

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from carbonstrut.codes import CODES
from carbonstrut.logs import printable
from carbonstrut.models.section import written
from carbonstrut.reports import layups, schedule, verdicts
from carbonstrut.reports.fields import Json, resistances, show

MOST_ROWS, MOST_CASES, MOST_MARKS = 1000, 5, 6
_STYLES = {verdicts.PASS: "bold green", verdicts.FAIL: "bold red", verdicts.ERROR: "bold red"}
_SHOWN = "Reference", "Result", "Utilisation", "Governing check", "Section", "Resistance"


def _text(value: object, style: str = "") -> Text:
    return Text(printable(str(value)), style)


def building(jobs: list[Json], width: int) -> Iterator[RenderableType]:
    """`jobs` come with the worst first."""
    checked = [job for job in jobs if job["status"] != "skipped"]
    if checked:
        yield _table(checked[:MOST_ROWS])
    if len(checked) > MOST_ROWS:
        yield _text(f"… and {len(checked) - MOST_ROWS} more. --out writes them all.")
    yield from _section(
        width, "Strengthening", (_repair(job) for job in jobs if job.get("strengthening"))
    )
    yield from _section(width, "Warnings", _warnings(checked))
    for status, title in ("failed", "No result"), ("skipped", "Skipped"):
        yield from _section(width, title, (_reason(job) for job in jobs if job["status"] == status))
    yield Text(f"\n{schedule.tally(jobs)}", "bold")


def member(job: Json, width: int) -> Iterator[RenderableType]:
    verdict, request, result = verdicts.of(job), job["input"], job["result"]
    case = f", load case {verdict.case}" * bool(verdict.case)
    lead = f"  utilisation {verdict.figure}: {verdict.check}{case}" * bool(verdict.check)
    yield _text(verdict.word, _STYLES.get(verdict.word, "bold")) + _text(lead)
    length = f"{show(request['member']['length'])} {job['units']['length']}"
    parts = written(request["section"]), schedule.steel(request), length, request["member"]["ends"]
    yield _text(f"{job['reference']}: " * bool(job["reference"]) + ", ".join(parts))
    if not result:
        yield _text(job["error"]["message"])
        return
    figures = ", ".join(f"{name.lower()} {show(value, 4)}" for name, value in resistances(job))
    yield _text(CODES[request["code"]].title)
    yield _text(f"Resistance in compression, {job['units']['force']}: {figures}")
    cases = sorted(result["load_cases"], key=lambda one: -one["utilisation"])
    yield from _section(width, "Load cases, the worst first", map(_case, cases[:MOST_CASES]))
    repair = job.get("strengthening") or ("verdict" in result and job)
    yield from _section(width, "Strengthening", iter([_repair_of(repair)] if repair else ()))
    yield from _section(width, "Warnings", (warning["message"] for warning in job["warnings"]))


def _table(jobs: list[Json]) -> Table:
    found = schedule.of("design-check", jobs)
    marks_repeat = len({job["reference"] for job in jobs}) < len(jobs)
    shown = (*_SHOWN, "Source") if marks_repeat else _SHOWN
    headings = [heading for heading in found.headings if heading.split(" [")[0] in shown]
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 1, 0, 0))
    for heading in headings:
        is_figure = heading.startswith(("Utilisation", "Resistance"))
        table.add_column(Text(heading), justify="right" if is_figure else "left", overflow="fold")
    for row in found.rows:
        table.add_row(*(_cell(heading, row.get(heading)) for heading in headings))
    return table


def _cell(heading: str, value: schedule.Cell) -> Text:
    if heading == "Utilisation" and isinstance(value, float):
        return Text(verdicts.ratio(value))
    return _text(show(value, 4), _STYLES.get(str(value), "") if heading == "Result" else "")


def _section(width: int, title: str, lines: Iterator[str]) -> Iterator[RenderableType]:
    if found := list(lines):
        yield Text(f"\n{title}", "bold")
        for line in found[:MOST_ROWS]:
            yield Text(fill(printable(line), width, initial_indent="  ", subsequent_indent="    "))
        if len(found) > MOST_ROWS:
            yield _text(f"  … and {len(found) - MOST_ROWS} more. --out writes them all.")


def _case(case: Json) -> str:
    figure, bare = (verdicts.ratio(case[name]) for name in ("utilisation", "bare_utilisation"))
    return (
        f"{figure}{f' (bare {bare})' * (bare != figure)}  {case['name']}: {case['governing_check']}"
    )


def _repair(job: Json) -> str:
    return f"{job['reference']}: {_repair_of(job['strengthening'])}"


def _repair_of(job: Json) -> str:
    verdict = verdicts.of(job)
    outcome = f". {verdict.word} at {verdict.figure}" if verdict.figure else ""
    return layups.in_words(job) + outcome


def _reason(job: Json) -> str:
    return f"{schedule.name(job)}: {job['error']['message']}"


def _warnings(jobs: list[Json]) -> Iterator[str]:
    return (f"{marks}: {message}" for marks, message in schedule.warnings(jobs, MOST_MARKS))
