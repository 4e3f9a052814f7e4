"""What the routes work with, and how it starts and stops."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from typing import Annotated

from fastapi import Depends, Request

from carbonstrut import imports
from carbonstrut.api.limits import RateLimit
from carbonstrut.api.waiting import OneAtATime
from carbonstrut.jobs.running import queue
from carbonstrut.jobs.running.chunks import Runner
from carbonstrut.jobs.running.pool import Pool
from carbonstrut.jobs.running.readers import Readers
from carbonstrut.jobs.storage.database import Database
from carbonstrut.jobs.storage.keys import Owners
from carbonstrut.settings import Settings


class Service:
    def __init__(self, settings: Settings, database: Database) -> None:
        self.settings, self.database = settings, database
        self.solvers = Pool(settings, background=False)  # single requests alone
        self.background = Pool(settings, background=True)  # batches and reports
        self.owners = Owners(database)
        self.keys_in_use = OneAtATime()  # of idempotency
        self.rate_limit = RateLimit(settings.requests_per_minute)
        # A client's other batches wait unread, so that their bodies take no memory.
        self.uploads = defaultdict[str, asyncio.Semaphore](lambda: asyncio.Semaphore(2))
        self.importing = OneAtATime()  # by client
        self.readers = Readers(settings, imports.load_modules)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        await self.owners.load()
        async with AsyncExitStack() as stack:
            await stack.enter_async_context(self.solvers.running())
            await stack.enter_async_context(self.background.running(after=self.solvers.started))
            await stack.enter_async_context(self.readers.running(after=self.background.started))
            if self.settings.run_batches:
                await stack.enter_async_context(
                    queue.working(Runner(self.database, self.background))
                )
            yield


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


TheService = Annotated[Service, Depends(_service)]
