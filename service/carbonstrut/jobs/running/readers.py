"""Solver processes that read one file at a time, so that a native crash costs one request."""

import asyncio
import gc
import os
import sys
import time
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, aclosing, asynccontextmanager
from functools import partial
from math import ceil
from typing import NamedTuple, TypeVar

from carbonstrut.errors import ProblemError
from carbonstrut.jobs.running.process import DiedError, InterruptedCallError, Process
from carbonstrut.settings import Settings

Result = TypeVar("Result")
KEEP_WITHIN = 5.0  # seconds: after a longer read, the process goes, and its memory with it


class _Reader(NamedTuple):
    process: Process
    lifetime: AsyncExitStack


class Readers:
    """One waits with its modules loaded, since that takes longer than most files do."""

    def __init__(self, settings: Settings, load_modules: Callable[[], object] = object) -> None:
        self._settings, self._load_modules = settings, load_modules
        self._at_once = asyncio.Semaphore(max(settings.processes, 2))
        self._spare: _Reader | None = None

    @asynccontextmanager
    async def running(self, after: asyncio.Event) -> AsyncIterator[None]:
        async def prepare() -> None:
            if self._settings.warm_reader:
                await after.wait()
                await self._keep(await self._started())

        preparing = asyncio.create_task(prepare())
        try:
            yield
        finally:
            preparing.cancel()
            await asyncio.wait([preparing])
            await self.aclose()

    async def aclose(self) -> None:
        if self._spare:
            await self._spare.lifetime.aclose()

    async def read(self, work: Callable[[], Result]) -> Result:
        """Raises `ProblemError` past the limits of an import. Cancelling it kills the process."""
        seconds = self._settings.import_timeout
        async with self._at_once:
            reader, began = await self._take(), time.monotonic()
            call = reader.process.call(partial(_timed, work, seconds))
            try:
                await asyncio.wait([call.reply], timeout=seconds)
            finally:
                has_ended = call.reply.done()
                is_sound = has_ended and isinstance(call.reply.result()[1], ProblemError | None)
                is_small = time.monotonic() - began < KEEP_WITHIN
                await (self._keep(reader) if is_sound and is_small else reader.lifetime.aclose())
        if not has_ended:
            detail = f"Reading the file ran past the time limit of {seconds:g} s. Split it."
            raise ProblemError("body_too_large", detail)
        result: Result
        result, error = call.reply.result()
        if error:
            raise self._explained(error)
        return result

    def _explained(self, error: Exception) -> Exception:
        limit = f"the limit of {self._settings.import_memory} MB of memory"
        if isinstance(error, MemoryError):
            return ProblemError("body_too_large", f"Reading the file needs more than {limit}.")
        if isinstance(error, DiedError | InterruptedCallError):
            detail = f"The file crashed its reader. It is damaged, or needs more than {limit}."
            return ProblemError("unreadable_file", detail)
        return error

    async def _take(self) -> _Reader:
        spare, self._spare = self._spare, None
        if spare and spare.process.alive:
            return spare
        if spare:
            await spare.lifetime.aclose()
        return await self._started()

    async def _started(self) -> _Reader:
        lifetime = AsyncExitStack()
        process = await lifetime.enter_async_context(Process.started("reader"))
        process.call(partial(_prepare, self._load_modules, self._settings.import_memory))
        return _Reader(process, lifetime)

    async def _keep(self, reader: _Reader) -> None:
        if self._spare or not self._settings.warm_reader:
            await reader.lifetime.aclose()
        else:
            self._spare = reader


def read_once(settings: Settings, work: Callable[[], Result]) -> Result:
    """For a command, which has no event loop."""

    async def run() -> Result:
        async with aclosing(Readers(settings)) as readers:
            return await readers.read(work)

    return asyncio.run(run())


def _prepare(load_modules: Callable[[], object], megabytes: int) -> None:
    load_modules()
    gc.freeze()
    gc.set_threshold(100_000)  # a schedule makes millions of small objects, and keeps them
    if sys.platform == "linux":
        os.nice(4)
        _limit("RLIMIT_DATA", megabytes << 20)
        _limit("RLIMIT_CORE", 0)


def _timed(work: Callable[[], Result], seconds: float) -> Result:
    """This limit ends it even if its parent has died."""
    if sys.platform == "linux":
        _limit("RLIMIT_CPU", ceil(time.process_time() + seconds) + 5)
    return work()


def _limit(name: str, wanted: int) -> None:
    import resource  # which Windows lacks

    kind = getattr(resource, name)
    hard = resource.getrlimit(kind)[1]
    resource.setrlimit(
        kind, (wanted if hard == resource.RLIM_INFINITY else min(wanted, hard), hard)
    )
