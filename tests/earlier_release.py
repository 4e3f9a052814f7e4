"""Proves both promises against an earlier release itself: python -m tests.earlier_release COMMIT

It installs that commit from this checkout's history into an environment of its own, which takes
some minutes, so it is no part of `make test`. It needs Mono, and OpenAPI documents in that commit.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import ifcopenshell
from ifcopenshell.util.element import get_pset
from jsonschema import Draft202012Validator

from benchmarks.members import design_request, member
from tests.helpers import ROOT
from tests.processes import Postgres, Server, environment

MEMBERS = 150
OLD_CLIENT = """
import json, sys
from carbonstrut.client import Client
with Client(sys.argv[1]) as client:
    for name, request in json.load(sys.stdin):
        job = getattr(client, name.replace("-", "_"))(request)
        assert client.job(job["id"]) == job and client.download(job["id"]).startswith(b"%PDF")
    jobs = client.run_batch(name, [request] * 3)
    assert [one["result"] for one in jobs] == [job["result"]] * 3
    assert client.batch_summary(jobs[0]["batch_id"]).count(b"\\n") == 4
    client.delete_batch(jobs[0]["batch_id"])
"""


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout


class Release:
    def __init__(self, commit, folder):
        self.folder, self.python = folder, folder / "venv/bin/python"
        run("tar", "-x", "-C", folder, input=run("git", "archive", commit, cwd=ROOT))
        run(sys.executable, "-m", "venv", folder / "venv")
        run(
            self.python, "-m", "pip", "install", "-q", "-c", "constraints.txt", ".[ifc]", cwd=folder
        )
        self.schemas = json.loads((folder / "openapi/v1.json").read_bytes())
        files = sorted((folder / "examples").glob("*.json"))
        self.examples = [(path.name.split(".")[0], json.loads(path.read_bytes())) for path in files]

    def server(self, database):
        command = [self.python, "-m", "carbonstrut", "serve"]
        return Server(database, command, environment(database, port=0), self.folder)

    def check(self, name, job):
        """Against its own description, which lists the enum values that it knew."""
        reply = self.schemas["paths"][f"/v1/{name}"]["post"]["responses"]["200"]
        schema = reply["content"]["application/json"]["schema"]
        Draft202012Validator(schema | {"components": self.schemas["components"]}).validate(job)


def its_programs_work(old, server):
    examples = json.dumps(old.examples).encode()
    run(old.python, "-c", OLD_CLIENT, server.url, input=examples, cwd=old.folder / "venv")
    references = "-r:System.Net.Http", "-r:System.Runtime.Serialization"
    run("mcs", *references, "-out:Capacity.exe", "examples/Capacity.cs", cwd=old.folder)
    assert b"Capacity: 300.2" in run("mono", "Capacity.exe", server.url, cwd=old.folder)
    flags = (
        ROOT / "tests/data/column.ifc",
        "out.ifc",
        "--url",
        server.url,
        "--yield-strength",
        "355",
    )
    run(old.python, "examples/ifc_columns.py", *flags, cwd=old.folder)
    written = ifcopenshell.open(old.folder / "out.ifc")
    assert round(get_pset(written.by_id(14), "Carbonstrut_Capacity", "Capacity_kN")) == 382
    print("Its Python client, its C# example and its IFC script work.")


def its_data_opens(old, database):
    requests = [*old.examples, *(("capacity", member(seed)) for seed in range(MEMBERS))]
    for request in map(design_request, range(MEMBERS)):
        layup = [{"material": request["material"], "plies": 3}]
        rest = {k: v for k, v in request.items() if k not in ("material", "base_layup", "search")}
        requests.append(("design-check", rest | {"layup": layup}))
    with old.server(database) as server:
        answers = (server.http.post(f"/v1/{name}", json=request) for name, request in requests)
        jobs = [answer.json() for answer in answers if answer.is_success]
        batch = server.finish(server.batch("capacity", [member(0), member(1)]))["id"]
        table = server.http.get(f"/v1/batches/{batch}/summary.csv").text.splitlines()
    with Server(database) as server:
        for index, job in enumerate(jobs):
            assert server.http.get(f"/v1/jobs/{job['id']}").json() == job
            if job["result"] and (index < len(old.examples) or index % 10 == 0):
                assert server.http.get(f"/v1/jobs/{job['id']}/report.pdf").is_success
        files = [
            server.http.get(f"/v1/batches/{batch}/{n}")
            for n in ("summary.csv", "summary.xlsx", "report.pdf")
        ]
        assert all(file.is_success for file in files)
        assert all(map(str.startswith, files[0].text.splitlines(), table))
        print(f"{len(jobs)} jobs and a batch open whole on {database.partition(':')[0]}.")
        if database.startswith("sqlite"):
            its_requests_keep_their_meaning(old, server, jobs)
            its_programs_work(old, server)


def its_requests_keep_their_meaning(old, server, jobs):
    changes = {}
    for job in (job for job in jobs if job["result"]):
        again = server.solve(job["calculation"], job["input"])
        old.check(job["calculation"], again)
        for field in {"capacity", "bare_resistance", "resistance"} & set(job["result"]):
            change = 100 * (again["result"][field] / job["result"][field] - 1)
            changes.setdefault((job["calculation"], field), []).append(change)
    print("Its requests are all taken, and answered within its own description.")
    for (name, field), own in sorted(changes.items()):
        large = sum(change < -5 for change in own)
        spread = f"{min(own):+.2f} to {max(own):+.2f} %"
        print(f"  {name} {field}: {spread}; {large} of {len(own)} fall by over 5 %")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, Postgres() as postgres:
        release = Release(sys.argv[1], Path(name))
        for url in f"sqlite:///{name}/jobs.db", postgres.new_database():
            its_data_opens(release, url)
