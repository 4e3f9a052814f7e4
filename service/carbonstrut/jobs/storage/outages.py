"""How a database fails, and how soon we give up on one that says nothing."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from weakref import WeakSet

import asyncpg
from sqlalchemy import Connection, Engine, event, exc

OUTAGES = (
    exc.DBAPIError,
    exc.TimeoutError,
    OSError,
    asyncpg.PostgresError,
    asyncpg.InterfaceError,
    asyncpg.InternalClientError,
)
UNREACHABLE = "The database cannot be reached."
FULL, READ_ONLY = "The database's disk is full.", "The database is read-only."
_BY_CODE = {
    "53100": FULL,
    "25006": READ_ONLY,
    "42501": "The database does not permit this service to write.",
    "58030": "The database cannot write to its disk, which may be full.",
    "SQLITE_FULL": FULL,
    "SQLITE_READONLY": READ_ONLY,
    "SQLITE_IOERR": "The database cannot write to its disk, which may be full.",
}


def cause(error: Exception) -> str:
    """For the log."""
    return str(getattr(error, "orig", error)) or type(error).__name__


def reason(error: Exception) -> str:
    """For the caller."""
    original = getattr(error, "orig", error)
    code = getattr(original, "sqlstate", None) or getattr(original, "sqlite_errorname", "")
    return next((text for known, text in _BY_CODE.items() if code.startswith(known)), UNREACHABLE)


class Watchdog:
    """Ends a Postgres connection that does not answer a statement in time.

    asyncpg's own time limit then asks the server to cancel, and waits for that answer too.
    """

    def __init__(self, engine: Engine) -> None:
        self._connections: WeakSet[Any] = WeakSet()
        self._timers: dict[Any, tuple[float, asyncio.TimerHandle]] = {}
        event.listen(engine, "before_cursor_execute", self._on_statement)

    @contextmanager
    def watching(self, driver: Any, patience: float) -> Iterator[None]:
        self._connections.add(driver)
        self._wind(driver, patience)
        try:
            yield
        finally:
            self._timers.pop(driver)[1].cancel()

    def _on_statement(self, connection: Connection, *_: object) -> None:
        if found := self._timers.get(driver := connection.connection.driver_connection):
            found[1].cancel()
            self._wind(driver, found[0])

    def _wind(self, driver: Any, patience: float) -> None:
        timer = asyncio.get_running_loop().call_later(patience, self._give_up, driver)
        self._timers[driver] = patience, timer

    def _give_up(self, driver: Any) -> None:
        """The idle connections have probably gone the same way."""
        for connection in list(self._connections):
            if connection is driver or connection not in self._timers:
                connection.terminate()
