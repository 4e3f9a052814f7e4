"""Stores, finds and deletes a client's jobs."""

from itertools import product
from typing import Any, get_args
from uuid import UUID

from sqlalchemy import CompoundSelect, Update, exists, func, select, union_all
from sqlalchemy.exc import IntegrityError

from carbonstrut.errors import ProblemError
from carbonstrut.jobs.storage.database import Database
from carbonstrut.jobs.storage.documents import document, new_job
from carbonstrut.jobs.storage.idempotency import Claim, fingerprint
from carbonstrut.jobs.storage.tables import Row, Status, batches, jobs
from carbonstrut.jobs.tasks import Accepted, Outcome
from carbonstrut.solvers import CALCULATIONS

PAGE_SIZE = 8_000_000  # characters, after which a page ends early
FINISHED = "succeeded", "failed", "cancelled"
_ROWS_AT_ONCE = 50
_INSERT = jobs.insert()


async def add(
    database: Database, client: str, request: Accepted, outcome: Outcome, key: str | None
) -> Row:
    """Returns the new job, or the one that was first stored under the key."""
    job = new_job(client, request, outcome)
    if key is None:
        async with database.writing(one_statement=True) as connection:
            await connection.execute(_INSERT, job)
        return job
    try:
        async with database.writing() as connection:
            await connection.execute(_INSERT, job)
            await _claim(client, request, key).record(connection, job["id"])
    except IntegrityError:  # another instance was first
        return await replay(database, client, request, key) or _raise_missing()
    return job


async def replay(database: Database, client: str, request: Accepted, key: str) -> Row | None:
    """The job that is stored under the key. Refuses a key that was used for something else."""
    async with database.reading() as connection:
        earlier = await _claim(client, request, key).earlier(connection)
    return await get(database, client, earlier) if earlier else None


def _claim(client: str, request: Accepted, key: str) -> Claim:
    return Claim(client, key, "job_id", fingerprint([request]))


async def get(database: Database, client: str, job_id: UUID) -> Row:
    async with database.reading() as connection:
        query = select(jobs).where(jobs.c.id == job_id, jobs.c.client == client)
        return (await connection.execute(query)).mappings().first() or _raise_missing()


async def newest_first(
    database: Database, client: str, filters: dict[str, Any], limit: int, cursor: UUID | None
) -> tuple[list[str], str | None]:
    own = [{"client": client} | filters]
    if filters and not {"reference", "batch_id"} & {
        *filters
    }:  # one index serves each pair of these
        pairs = product(CALCULATIONS, get_args(Status))
        every = ({"calculation": name, "status": status} for name, status in pairs)
        own = [{"client": client} | one for one in every if filters.items() <= one.items()]
    return await page(database, own, limit, cursor, newest_first=True)


async def page(
    database: Database,
    choices: list[dict[str, Any]],
    limit: int,
    cursor: UUID | None,
    newest_first: bool,
) -> tuple[list[str], str | None]:
    """Documents that match any of the choices, and the cursor of the next page if there is one."""
    documents, size = list[str](), 0
    async with database.reading() as connection:
        found = await connection.scalars(_ids(choices, limit + 1, cursor, newest_first))
        ids = sorted(found, reverse=newest_first)
        for first in range(0, min(len(ids), limit), _ROWS_AT_ONCE):
            some = jobs.c.id.in_(ids[first : min(first + _ROWS_AT_ONCE, limit)])
            rows = (await connection.execute(select(jobs).where(some))).mappings()
            for row in sorted(rows, key=lambda row: row["id"], reverse=newest_first):
                if size > PAGE_SIZE:
                    return documents, str(cursor)
                documents.append(document(row))
                size, cursor = size + len(documents[-1]), row["id"]
    return documents, str(ids[limit - 1]) if len(ids) > limit else None


def _ids(
    choices: list[dict[str, Any]], count: int, cursor: UUID | None, newest_first: bool
) -> CompoundSelect[UUID]:
    """The first few of each choice, each from an index."""
    query = select(jobs.c.id).order_by(jobs.c.id.desc() if newest_first else jobs.c.id).limit(count)
    if cursor is not None:
        query = query.where(jobs.c.id < cursor if newest_first else jobs.c.id > cursor)
    return union_all(*(query.filter_by(**one).subquery().select() for one in choices))


async def delete(database: Database, client: str, job_id: UUID) -> None:
    job = await get(database, client, job_id)
    if job["status"] not in FINISHED:
        raise ProblemError("conflict", "The job has not finished. Cancel its batch first.")
    async with database.writing() as connection:
        await connection.execute(
            select(batches.c.id).filter_by(id=job["batch_id"]).with_for_update()
        )
        await connection.execute(jobs.delete().where(jobs.c.id == job_id))
        await connection.execute(recount(job["batch_id"]))


def recount(batch_id: UUID | None) -> Update:
    """Of a batch that has finished. It leaves any other as it is."""
    own = select(func.count()).where(jobs.c.batch_id == batch_id)
    counts = {status: own.where(jobs.c.status == status).scalar_subquery() for status in FINISHED}
    busy = exists().where(jobs.c.batch_id == batch_id, jobs.c.status.in_(("queued", "running")))
    return batches.update().where(batches.c.id == batch_id, ~busy).values(**counts)


def _raise_missing() -> Row:
    raise ProblemError("not_found", "There is no job with this id.")
