"""Stores batches, and reports on them. Whatever takes a client sees that client's alone."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any, get_args
from uuid import UUID

from sqlalchemy import func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from carbonstrut.errors import ProblemError
from carbonstrut.jobs.storage import store
from carbonstrut.jobs.storage.database import LONG_PATIENCE, Database
from carbonstrut.jobs.storage.documents import timestamp
from carbonstrut.jobs.storage.idempotency import Claim, fingerprint
from carbonstrut.jobs.storage.tables import UNFINISHED, Row, Status, batches, chunks, jobs, new_id
from carbonstrut.jobs.tasks import Accepted
from carbonstrut.solvers import CALCULATIONS

_ROWS_AT_ONCE = 200  # so that the event loop keeps turning
_COUNT = select(func.count(jobs.c.chunk)).where(UNFINISHED)


async def add(
    database: Database, client: str, items: Sequence[Accepted], key: str | None, max_queued: int
) -> UUID:
    """Stores and enqueues in one transaction. Under a used key, returns the earlier batch."""
    claim = key and Claim(client, key, "batch_id", fingerprint(items))
    name, batch_id = items[0].calculation, new_id()
    shared = {"client": client, "calculation": name, "created_at": datetime.now(UTC)}
    async with database.writing() as connection:
        await database.exclude_others(connection, f"{client} {key}" if key else client)
        if claim and (earlier := await claim.earlier(connection)):
            return earlier
        if key and database.is_postgres:
            await database.exclude_others(connection, client)
        await _check_room(connection, client, len(items), max_queued)
        await connection.execute(batches.insert(), {"id": batch_id, **shared})
        size = CALCULATIONS[name].chunk_size
        first_id = new_id().int  # the others count up from it, so that ids sort in input order
        shared |= {"status": "queued", "batch_id": batch_id}
        for first in range(0, len(items), _ROWS_AT_ONCE):
            rows = [
                {"id": UUID(int=first_id + i), "batch_index": i, "chunk": i // size}
                | item._asdict()
                | shared
                for i, item in enumerate(items[first : first + _ROWS_AT_ONCE], first)
            ]
            await connection.execute(jobs.insert(), rows)
        if claim:
            await claim.record_or_refuse(connection, batch_id)
        queued = {"batch_id": batch_id, "client": client}
        numbers = range((len(items) - 1) // size + 1)
        await connection.execute(chunks.insert(), [queued | {"number": n} for n in numbers])
    return batch_id


async def _check_room(connection: AsyncConnection, client: str, more: int, limit: int) -> None:
    own = jobs.c.client + "" == client  # an expression, or SQLite scans the client's whole history
    queued = await connection.scalar(_COUNT.where(own))
    if (queued or 0) + more > limit:
        advice = "Split the batch." if more > limit else "Wait for some to finish, or cancel them."
        detail = f"You have {queued} jobs queued; {more} more would pass the limit of {limit}."
        raise ProblemError("queue_full", f"{detail} {advice}", retry_after=10)


async def unfinished(database: Database) -> int:
    """Of all clients."""
    async with database.reading() as connection:
        return await connection.scalar(_COUNT) or 0


async def get(database: Database, client: str, batch_id: UUID) -> dict[str, Any]:
    async with database.reading() as connection:
        return await _describe(connection, await _own(connection, client, batch_id))


async def newest_first(
    database: Database, client: str, limit: int, cursor: UUID | None
) -> tuple[list[dict[str, Any]], str | None]:
    query = select(batches).filter_by(client=client).order_by(batches.c.id.desc()).limit(limit + 1)
    async with database.reading() as connection:
        found = await connection.execute(query.where(batches.c.id < cursor) if cursor else query)
        rows = found.mappings().all()
        described = [await _describe(connection, row) for row in rows[:limit]]
    return described, str(described[-1]["id"]) if len(rows) > limit else None


async def in_input_order(
    database: Database,
    client: str,
    batch_id: UUID,
    filters: dict[str, Any],
    limit: int,
    cursor: UUID | None,
) -> tuple[list[str], str | None]:
    async with database.reading() as connection:
        await _own(connection, client, batch_id)
    return await store.page(
        database, [{"batch_id": batch_id} | filters], limit, cursor, newest_first=False
    )


async def summaries(database: Database, client: str, batch_id: UUID) -> tuple[str, list[Row]]:
    """The calculation's name, and its jobs with a summary in place of each result."""
    wanted = (column for column in jobs.c if column.name != "result")
    query = select(*wanted).where(jobs.c.batch_id == batch_id).order_by(jobs.c.id)
    async with database.reading() as connection:
        batch = await _own(connection, client, batch_id)
        rows = (await connection.execute(query)).mappings()
        return batch["calculation"], [dict(row) for row in rows]


async def cancel(database: Database, client: str, batch_id: UUID) -> None:
    """Finished jobs keep their results. A finished batch stays as it is."""
    async with database.writing() as connection:
        await _own(connection, client, batch_id, lock=True)
        stop = jobs.update().where(jobs.c.batch_id == batch_id, UNFINISHED)
        if (await connection.execute(stop.values(status="cancelled"))).rowcount:
            mark = batches.update().where(batches.c.id == batch_id)
            await connection.execute(mark.values(cancelled_at=datetime.now(UTC)))
        waiting = chunks.delete().where(chunks.c.batch_id == batch_id, chunks.c.held_by.is_(None))
        await connection.execute(waiting)
        await connection.execute(store.recount(batch_id))


async def settle(database: Database, batch_id: UUID) -> None:
    """Keeps its counts, if it has finished."""
    async with database.writing(one_statement=True) as connection:
        await connection.execute(store.recount(batch_id))


async def delete(database: Database, client: str, batch_id: UUID) -> None:
    if (await get(database, client, batch_id))["status"] in ("queued", "running"):
        raise ProblemError("conflict", "The batch has not finished. Cancel it first.")
    async with database.writing(one_statement=True, patience=LONG_PATIENCE) as connection:
        await connection.execute(batches.delete().where(batches.c.id == batch_id))


async def _own(connection: AsyncConnection, client: str, batch_id: UUID, lock: bool = False) -> Row:
    query = select(batches).where(batches.c.id == batch_id, batches.c.client == client)
    row = (await connection.execute(query.with_for_update() if lock else query)).mappings().first()
    if row is None:
        raise ProblemError("not_found", "There is no batch with this id.")
    return row


async def _describe(connection: AsyncConnection, batch: Row) -> dict[str, Any]:
    query = select(jobs.c.status, func.count()).filter_by(batch_id=batch["id"]).group_by("status")
    counts = dict.fromkeys(get_args(Status), 0)
    if batch["succeeded"] is None:
        counts.update((status, count) for status, count in await connection.execute(query))
    else:
        counts.update((status, batch[status]) for status in store.FINISHED)
    total = sum(counts.values())
    status: Status = "failed" if counts["failed"] and not counts["succeeded"] else "succeeded"
    if counts["queued"] or counts["running"]:
        status = "queued" if counts["queued"] == total else "running"
    elif batch["cancelled_at"] or counts["cancelled"]:
        status = "cancelled"
    return {
        "id": batch["id"],
        "calculation": batch["calculation"],
        "status": status,
        "created_at": timestamp(batch["created_at"]),
        "counts": {"total": total, **counts},
    }
