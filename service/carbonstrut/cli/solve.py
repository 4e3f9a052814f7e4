"""`carbonstrut solve`: one calculation, with no server."""

import json

from carbonstrut.cli import files
from carbonstrut.errors import SetupError
from carbonstrut.jobs import tasks
from carbonstrut.jobs.storage import documents
from carbonstrut.models.decoding import decode
from carbonstrut.solvers import CALCULATIONS


def solve(name: str, file: str) -> int:
    """Returns the exit status."""
    if name not in CALCULATIONS:
        raise SetupError(f"The calculations are {', '.join(CALCULATIONS)}.")
    request = tasks.accept(name, decode(files.read(file)))
    outcome = tasks.solve(name, request.input)
    job = documents.document(documents.new_job("", request, outcome))
    print(json.dumps(json.loads(job), indent=2))
    return 0 if outcome.status == "succeeded" else 1
