"""Times imports through a running service: python -m benchmarks.imports

The peer is the least that any reader must do: split the rows, or open the model and mesh it.
"""

import csv
import io
import random
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from tempfile import TemporaryDirectory

import ifcopenshell
import ifcopenshell.geom
import psutil
import xlsxwriter
from python_calamine import CalamineWorkbook

from tests.imports.models import model
from tests.processes import Server, wait_for

SECTIONS = "HEB 200", "UC 203x203x46", "IPE 300", "W10x49", "SHS 200x200x8", "CHS 168.3x8"


def rows(count: int) -> list[list]:
    rng = random.Random(count)
    figures = (
        (rng.randint(2500, 6000), *(round(rng.uniform(0, most), 1) for most in (900, 40, 5)))
        for _ in range(count)
    )
    body = [[f"C{i}", rng.choice(SECTIONS), "S355", *own] for i, own in enumerate(figures)]
    return [["Mark", "Section", "Grade", "Length", "Load", "My", "Mz"], *body]


def as_csv(count: int) -> bytes:
    return "".join(",".join(map(str, row)) + "\n" for row in rows(count)).encode()


def as_xlsx(count: int) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows(count)):
            sheet.write_row(number, 0, row)
    return file.getvalue()


def as_ifc(count: int) -> bytes:
    """Each column has a length of its own, so none shares its mesh."""
    lines = "".join(
        f"#{n}=IFCEXTRUDEDAREASOLID(#10,#4,#7,{3000 + n / 100:f});\n"
        f"#{n + 1}=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#{n}));\n"
        f"#{n + 2}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n + 1}));\n"
        f"#{n + 3}=IFCCOLUMN('{n:022}',$,'C{n}',$,$,#8,#{n + 2},$,$);\n"
        for n in range(100, 100 + 4 * (count - 1), 4)
    )
    profile = "#10=IFCISHAPEPROFILEDEF(.AREA.,'HEB200',#9,200.,200.,9.,15.,18.,$,$)"
    return model(profile).replace("ENDSEC;\nEND-", lines + "ENDSEC;\nEND-").encode()


def mesh_all(content: bytes) -> None:
    opened, settings = ifcopenshell.file.from_string(content.decode()), ifcopenshell.geom.settings()
    for column in opened.by_type("IfcColumn"):
        ifcopenshell.geom.create_shape(settings, column)


def cells(content: bytes) -> object:
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()


KINDS: dict[str, tuple[Callable[[int], bytes], Callable[[bytes], object], int]] = {
    "rows of CSV": (
        as_csv,
        lambda content: list(csv.reader(io.StringIO(content.decode()))),
        10_000,
    ),
    "rows of xlsx": (as_xlsx, cells, 10_000),
    "columns of IFC": (as_ifc, mesh_all, 200),
}


def measure(content: bytes, count: int) -> tuple[float, int]:
    """Seconds, and the reader's peak memory in MB."""
    with (
        TemporaryDirectory() as folder,
        Server(f"sqlite:///{folder}/db", warm_reader=True) as server,
    ):
        (reader,), sizes = wait_for(lambda: server.solvers(role="reader")), []
        wait_for(lambda: reader.cpu_percent(0.5) < 5)

        def watch() -> None:
            with suppress(psutil.Error):
                while not answered.wait(0.02):
                    sizes.append(reader.memory_info().rss >> 20)

        answered, start = threading.Event(), time.perf_counter()
        threading.Thread(target=watch, daemon=True).start()
        answer = server.http.post("/v1/imports?code=en-1993-1-1&grade=S355", content=content)
        seconds = time.perf_counter() - start
        answered.set()
    assert len(answer.json()["members"]) == count
    return seconds, max(sizes)


if __name__ == "__main__":
    for name, (make, peer, least) in KINDS.items():
        for count in least, 10 * least:
            seconds, megabytes = measure(content := make(count), count)
            start = time.perf_counter()
            peer(content)
            ratio = seconds / (time.perf_counter() - start)
            print(f"{count} {name}: {seconds:.1f} s, {ratio:.1f} times the peer, {megabytes} MB")
