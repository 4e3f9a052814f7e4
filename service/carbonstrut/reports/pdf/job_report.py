"""The content of one job's report."""

from collections.abc import Iterator

from carbonstrut.codes import CODES
from carbonstrut.reports import drawing, figures, layups
from carbonstrut.reports.fields import Json, layers_of
from carbonstrut.reports.pdf import details, front, installer, tables
from carbonstrut.solvers import CALCULATIONS


def content(job: Json) -> Json:
    calculation, request, result = CALCULATIONS[job["calculation"]], job["input"], job["result"]
    units, alternatives = request["units"], result.get("alternatives", [])
    return front.sheet(job, calculation.title, f"Job {job['id']}" if job["id"] else "") | {
        "reference": job["reference"],
        "verdict": front.verdict(job),
        "figures": front.figures(job),
        "member": list(front.member(job)),
        "checks": front.checks(job),
        "warnings": [warning["message"] for warning in job["warnings"]],
        "drawing": drawing.of_job(job) if "section" in request else None,
        "tables": list(tables.of(job)),
        "alternatives": layups.designs_table(alternatives, request) if result.get("layup") else [],
        "plots": figures.of(job),
        "inputs": list(details.input_groups(calculation.request, request, units)),
        "method": calculation.method,
        "source": CODES[request["code"]].title if "code" in request else calculation.source,
        "results": list(details.rows(calculation.result, result, units, digits=4)),
        "steps": list(map(details.step_row, result.get("steps", []))),
        "not_checked": list(_not_checked(job)),
        "installer": installer.sheet(job),
    }


def _not_checked(job: Json) -> Iterator[str]:
    request, layers = job["input"], layers_of(job)
    if "code" not in request:
        yield "No load is checked, and no factor is applied. Use design-check for that."
    yield "Shear, torsion, tension, deflection, fatigue and fire."
    if "section" in request:
        yield "Connections, base plates, and the strength and stiffness of supports and braces."
        yield "The stability of the frame. The member is taken by itself, with the ends given."
    if request.get("losses"):
        yield "Pits, holes, and rust still to come. Each loss is taken as smooth and even."
    if layers or "section" not in request:
        yield "Peel, creep and ageing of the adhesive, and heat near its glass transition."
    if perfect := [str(n) for n, layer in enumerate(layers, 1) if "adhesive" not in layer]:
        yield f"The bond of layer {', '.join(perfect)}, for which no adhesive is given."
    if layers and "code" in request and "load_without_frp" not in request:
        yield "The member after the FRP is lost to fire or damage."
    if layers:
        yield "FRP strengthening lies outside the design codes, and needs an engineer's judgement."
