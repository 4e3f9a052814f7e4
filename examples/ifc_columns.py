"""Adds each steel column's capacity to an IFC model, as a property set.

    python examples/ifc_columns.py model.ifc checked.ifc --yield-strength 355

Needs the `ifc` extra and a running service (CARBONSTRUT_URL, CARBONSTRUT_API_KEY). A model does
not say how a column is held, so each is taken as pin-ended over its modelled length unless
--ends says otherwise. For a check to a design code, use `carbonstrut check`.
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.api.pset
import ifcopenshell.util.element
import ifcopenshell.util.unit

from carbonstrut import errors, imports
from carbonstrut.client import CarbonstrutError, Client, ProblemError
from carbonstrut.client.generated import Job
from carbonstrut.errors import InputError
from carbonstrut.imports.results import Member
from carbonstrut.logs import printable
from carbonstrut.models.validation import validate

PROPERTY_SET = "Carbonstrut_Capacity"
BATCH_SIZE = 10_000
Entity = Any


def read(options: argparse.Namespace) -> imports.Imported:
    """`capacity` has no code. This one takes the most sections, and needs no forming."""
    fallback = options.yield_strength and f"{options.yield_strength:f}"
    flags = {"code": "aisc-360-lrfd", "grade": fallback or None, "ends": options.ends}
    upload = imports.Upload(Path(options.model).read_bytes())
    return imports.read(upload, validate(imports.ImportOptions, flags))


def request(member: Member, options: argparse.Namespace) -> dict[str, Any]:
    parts = {name: member.request[name] for name in ("section", "steel", "member")}
    return parts | {
        "reference": member.source,
        "layup": options.layup,
        "options": {"curve_points": 0},
    }


def solve(client: Client, requests: dict[Entity, Any], skipped: dict[Entity, str]) -> list[Job]:
    """Moves the columns that the service refuses from `requests` to `skipped`."""
    columns = list(requests)
    try:
        return client.run_batch("capacity", requests.values()) if requests else []
    except ProblemError as problem:
        faults = [(e["pointer"].split("/", 3)[2:], e["message"]) for e in problem.errors]
        if not faults or not all(steps for steps, _ in faults):
            raise
        for (index, *field), message in faults:
            skipped[columns[int(index)]] = f"{''.join(field)}: {message}"
            requests.pop(columns[int(index)], None)
        return solve(client, requests, skipped)


def write(column: Entity, job: Job, member: Member) -> None:
    assert job["result"]
    warnings = [*(w.message for w in member.warnings), *(w["message"] for w in job["warnings"])]
    # Plain numbers with the unit in the name, since most models declare no unit of force.
    properties = {
        "Capacity_kN": job["result"]["capacity"],
        "BrittleCapacity_kN": job["result"]["brittle_capacity"],
        "BareCapacity_kN": job["result"]["bare_capacity"],
        "FailureMode": job["result"]["failure_mode"],
        "Basis": f"Unfactored, {job['input']['member']['ends']} over the modelled length",
        "YieldStrength_MPa": job["input"]["steel"]["yield_strength"],
        "Warnings": column.file.createIfcText(" ".join(warnings)),
        "JobId": job["id"],
    }
    group = ifcopenshell.api.pset.add_pset(column.file, product=column, name=PROPERTY_SET)
    ifcopenshell.api.pset.edit_pset(column.file, pset=group, properties=properties)


def forget(column: Entity) -> None:
    """An earlier run's figures must not outlive a change to the column."""
    if old := ifcopenshell.util.element.get_pset(column, PROPERTY_SET, should_inherit=False):
        group = column.file.by_id(old["id"])
        ifcopenshell.api.pset.remove_pset(column.file, product=column, pset=group)


def main(options: argparse.Namespace) -> int:
    """Returns the exit status: 1 if no column got a result."""
    imported, model = read(options), ifcopenshell.open(options.model)
    for element in model.by_type("IfcElement"):
        forget(element)
    members = {model.by_id(member.entity): member for member in imported.members}
    columns, refused = list(members), dict[Entity, str]()
    with Client(options.url) as client:
        for first in range(0, len(columns), BATCH_SIZE):
            some = columns[first : first + BATCH_SIZE]
            requests = {column: request(members[column], options) for column in some}
            jobs = solve(client, requests, refused)
            for column, job in zip(requests, jobs, strict=True):
                if job["result"]:
                    write(column, job, members[column])
                else:
                    refused[column] = job["error"]["message"] if job["error"] else job["status"]
    model.write(options.output)
    written, total = len(columns) - len(refused), len(columns) + len(imported.skipped)
    print(f"Wrote {written} of {total} columns to {options.output}.")
    names = {element.GlobalId: element.Name for element in model.by_type("IfcElement")}
    reasons = [(one.source, one.message) for one in imported.skipped]
    for source, why in (*reasons, *((column.GlobalId, why) for column, why in refused.items())):
        print(printable(f"Skipped {names.get(source)!r} ({source}): {why}"))
    return 0 if written else 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("model", help="the IFC file to read")
    parser.add_argument("output", help="the IFC file to write")
    parser.add_argument("--url", help="of the service")
    parser.add_argument("--yield-strength", type=float, help="in MPa, where the model has none")
    parser.add_argument("--ends", default="pinned-pinned", help="of every column")
    parser.add_argument(
        "--layup",
        type=lambda path: json.loads(Path(path).read_bytes()),
        help="a JSON file with a list of layers in SI units, for every column",
    )
    try:
        sys.exit(main(parser.parse_args()))
    except InputError as error:
        sys.exit(error.line)
    except (CarbonstrutError, errors.ProblemError, OSError, ifcopenshell.Error) as error:
        sys.exit(str(error))
