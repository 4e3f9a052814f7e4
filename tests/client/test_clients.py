"""Programs that call the service get the capacity that the solver gives."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

import pytest

from carbonstrut.api.files import XLSX
from carbonstrut.client import CarbonstrutError, Client, JobFailedError, ProblemError
from carbonstrut.solvers import CALCULATIONS
from tests.helpers import ROOT, building, example, slow_request, solve
from tests.processes import Server, free_port


@pytest.fixture(scope="module")
def capacity():
    return solve("capacity", example("capacity"))["capacity"]


def test_the_python_client(api, capacity):
    with Client(api.url) as client:
        for name in CALCULATIONS:
            assert getattr(client, name.replace("-", "_"))(example(name))["calculation"] == name
        job = client.capacity(example("capacity", reference="a/b?c"))
        assert job["result"]["capacity"] == capacity
        assert client.job(job["id"]) == next(client.jobs(reference="a/b?c")) == job
        assert client.download(job["id"]).startswith(b"%PDF")
        client.delete_job(job["id"])
        with pytest.raises(ProblemError, match="/member/length") as caught:
            client.capacity(example("capacity", member={"length": 2.38}))
        assert (caught.value.status, caught.value.code) == (422, "invalid_request")
        progress = []
        jobs = client.run_batch("capacity", building(120), progress.append)
        assert [job["reference"] for job in jobs] == [f"C{i}" for i in range(120)]
        batch = progress[-1]
        assert (
            batch["counts"]["succeeded"]
            == client.batch_summary(batch["id"]).count(b"\n") - 1
            == 120
        )
        assert client.cancel_batch(batch["id"]) == batch
        client.delete_batch(batch["id"])


def test_the_python_client_retries_and_raises(sqlite, capacity):
    port = free_port()
    with Client(f"http://127.0.0.1:{port}", retries=0) as client, pytest.raises(CarbonstrutError):
        client.capacity(example("capacity"))
    with Client(f"http://127.0.0.1:{port}", retries=8) as client, ThreadPoolExecutor() as threads:
        early = threads.submit(client.capacity, example("capacity"))
        with Server(sqlite, port=port, solver_timeout=0.5):
            assert early.result()["result"]["capacity"] == capacity
            assert len(list(client.jobs())) == 1
            with pytest.raises(JobFailedError, match="time limit"):
                client.slender_column(slow_request())


def test_importing_the_client_loads_no_solver():
    code = "import sys, carbonstrut.client; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "httpx" in loaded
    assert not loaded & {"numpy", "numba", "pydantic", "carbonstrut.solvers"}


def test_the_csharp_example(api, program, tmp_path, capacity):
    references = "-r:System.Net.Http", "-r:System.Runtime.Serialization"
    built = tmp_path / "Capacity.exe"
    subprocess.run(
        [program("mcs"), *references, f"-out:{built}", ROOT / "examples/Capacity.cs"], check=True
    )
    german = {"PATH": os.environ["PATH"], "LANG": "de_DE.UTF-8"}
    output = subprocess.check_output([program("mono"), built, api.url], env=german, text=True)
    assert f"Capacity: {capacity} kN" in output.replace(",", ".")
    wrong_key = german | {"CARBONSTRUT_API_KEY": "wrong"}
    refused = subprocess.run([program("mono"), built, api.url], env=wrong_key, capture_output=True)
    assert b"unknown or revoked" in refused.stderr


@pytest.mark.parametrize("document", ["v1.json", "v1-3.0.json"])
def test_a_generated_client(api, document, tmp_path, monkeypatch, capacity):
    package, settings = f"generated_{len(document)}", tmp_path / "settings.yml"
    binary = dict.fromkeys(("application/pdf", "image/svg+xml", XLSX), "application/octet-stream")
    settings.write_text(json.dumps({"post_hooks": [], "content_type_overrides": binary}))
    generate = [
        Path(sys.executable).with_name("openapi-python-client"),
        "generate",
        "--fail-on-warning",
    ]
    options = ["--path", ROOT / "openapi" / document, "--meta", "none", "--config", settings]
    subprocess.run([*generate, *options, "--output-path", tmp_path / package], check=True)
    monkeypatch.syspath_prepend(tmp_path)
    request = import_module(f"{package}.models").CapacityRequest.from_dict(example("capacity"))
    with import_module(package).Client(api.url) as client:
        job = import_module(f"{package}.api.calculations.solve_capacity").sync(
            client=client, body=request
        )
    assert job.result.capacity == capacity
