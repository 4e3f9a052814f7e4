"""Records what this release stores, for later ones to open: python -m tests.make_dump"""

import asyncio
import json

from sqlalchemy import text

from carbonstrut import __version__
from carbonstrut.jobs.storage.database import opened
from carbonstrut.jobs.storage.tables import metadata
from carbonstrut.solvers import CALCULATIONS
from tests.helpers import HOSTILE, ROOT, example
from tests.processes import Postgres, Server, run


async def stored(url):
    async with opened(url) as database, database.reading() as connection:
        tables = {
            table.name: [dict(row) for row in (await connection.execute(table.select())).mappings()]
            for table in metadata.sorted_tables
        }
        revision = await connection.scalar(text("SELECT version_num FROM alembic_version"))
    return {"revision": revision, "tables": {name: rows for name, rows in tables.items() if rows}}


if __name__ == "__main__":
    with Postgres() as postgres, Server(postgres.url()) as server:
        key = run(server.database, "keys", "create").stdout.strip()
        server.http.headers["Authorization"] = f"Bearer {key}"
        short = {"options": {"curve_points": 4}}
        for name, calculation in CALCULATIONS.items():
            request = example(name, **short if calculation.chart else {})
            server.solve(name, request, headers={"Idempotency-Key": name})
        title = {"name": HOSTILE[3], "revision": "B"}
        for name, file in (
            ("capacity", "capacity-rusted"),
            ("design-check", "design-check-rusted"),
            ("layup-design", "layup-design.rusted"),
        ):
            server.solve(name, example(file, project=title, **short if name == "capacity" else {}))
        items = [
            example("capacity", reference=HOSTILE[3], member={"preload": p}, **short)
            for p in (0, 900)
        ]
        batch = server.finish(server.batch("capacity", items))
        documents = {f"/v1/jobs/{job['id']}": job for job in server.listed("/v1/jobs")}
        documents[f"/v1/batches/{batch['id']}"] = batch
        dump = asyncio.run(stored(server.database)) | {"key": key, "documents": documents}
    with (ROOT / f"tests/data/release-{__version__}.json").open("x") as file:  # never replaced
        json.dump(dump, file, default=str)
