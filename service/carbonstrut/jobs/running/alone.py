"""A solver process for one call alone, so that a crash in a native reader costs nothing else."""

import asyncio
import os
import sys
from collections.abc import Callable
from functools import partial
from math import ceil
from typing import TypeVar

from carbonstrut.errors import ProblemError
from carbonstrut.jobs.running.process import DiedError, InterruptedCallError, Process
from carbonstrut.settings import Settings

Result = TypeVar("Result")


async def read_alone(settings: Settings, work: Callable[[], Result]) -> Result:
    """Raises `ProblemError` past the limits of an import. Cancelling it kills the process."""
    seconds, megabytes = settings.import_timeout, settings.import_memory
    async with Process.started() as process:
        call = process.call(partial(_limited, work, seconds, megabytes))
        if not (await asyncio.wait([call.reply], timeout=seconds))[0]:
            detail = f"Reading the file ran past the time limit of {seconds:g} s. Split it."
            raise ProblemError("body_too_large", detail)
    result: Result
    result, error = call.reply.result()
    if isinstance(error, MemoryError):
        detail = f"Reading the file needs more than the limit of {megabytes} MB of memory."
        raise ProblemError("body_too_large", detail)
    if isinstance(error, DiedError | InterruptedCallError):
        detail = f"The file crashed its reader: it is damaged, or needs over {megabytes} MB."
        raise ProblemError("unreadable_file", detail)
    if error:
        raise error
    return result


def _limited(work: Callable[[], Result], seconds: float, megabytes: int) -> Result:
    """The limit on processor time ends it even if its parent has died."""
    if sys.platform == "linux":
        import resource

        limits = {
            resource.RLIMIT_DATA: megabytes << 20,
            resource.RLIMIT_CPU: ceil(seconds) + 5,
            resource.RLIMIT_CORE: 0,
        }
        for kind, wanted in limits.items():
            hard = resource.getrlimit(kind)[1]
            limit = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            resource.setrlimit(kind, (limit, limit))
        os.nice(5)
    return work()
