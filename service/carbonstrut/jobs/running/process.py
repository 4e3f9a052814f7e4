"""A solver process: both ends of the pipes through which it takes its calls.

Each call runs in a thread, so that it can be stopped, and so that a newcomer need not wait for it.
pebble's pool is not used: it can only stop a call by killing its process, and it breaks for good
when an idle worker is killed.
"""

import asyncio
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from queue import SimpleQueue
from typing import Any, BinaryIO, Self

from carbonstrut import turns

_HEADER = 8  # bytes, that give the length of a pickle
Inbox = SimpleQueue[tuple[int, Callable[[], Any]]]
Reply = tuple[Any, Exception | None]  # what the function returned, or raised


class InterruptedCallError(Exception):
    """Through no fault of its own: the process had died before it, or was killed for another."""


class DiedError(Exception):
    """The process died with the call in hand."""


@dataclass(eq=False)
class Call:
    number: int
    reply: asyncio.Future[Reply] = field(default_factory=asyncio.Future)
    has_begun: bool = False


def _framed(value: object) -> bytes:
    data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    return len(data).to_bytes(_HEADER) + data


class Process:
    def __init__(self, child: asyncio.subprocess.Process) -> None:
        self._child, self._numbers, self._was_killed = child, count(), False
        self._calls: dict[int, Call] = {}
        self.ended = asyncio.create_task(self._listen())

    @classmethod
    @asynccontextmanager
    async def started(cls, role: str = "solver") -> AsyncIterator[Self]:
        """`role` only shows in the list of processes."""
        pipe, command = asyncio.subprocess.PIPE, (sys.executable, "-P", "-m", __name__, role)
        child = await asyncio.create_subprocess_exec(*command, stdin=pipe, stdout=pipe)
        process = cls(child)
        try:
            yield process
        finally:
            process.kill()
            await asyncio.wait([process.ended])
            await child.communicate()

    @property
    def alive(self) -> bool:
        return not (self.ended.done() or self._was_killed)

    def call(self, function: Callable[[], Any]) -> Call:
        """Its reply comes in any case, once the call has ended or the process has."""
        call = Call(next(self._numbers))
        if self.ended.done():
            call.reply.set_result((None, InterruptedCallError()))
        else:
            self._calls[call.number] = call
            self._send(call.number, function)
        return call

    def stop(self, call: Call) -> None:
        """At its next checkpoint."""
        self._send(call.number, None)

    def kill(self) -> None:
        self._was_killed = True
        with suppress(ProcessLookupError):
            self._child.kill()

    def _send(self, number: int, function: Callable[[], Any] | None) -> None:
        assert self._child.stdin
        if not self._child.stdin.is_closing():
            self._child.stdin.write(_framed((number, function)))

    async def _listen(self) -> None:
        replies = self._child.stdout
        assert replies
        try:
            with suppress(EOFError, OSError):
                while True:
                    size = int.from_bytes(await replies.readexactly(_HEADER))
                    number, reply = pickle.loads(await replies.readexactly(size))
                    if reply is None:
                        self._calls[number].has_begun = True
                    else:
                        self._calls.pop(number).reply.set_result(reply)
        finally:
            for call in self._calls.values():
                is_suspect = call.has_begun and not self._was_killed
                call.reply.set_result((None, DiedError() if is_suspect else InterruptedCallError()))


class _Server:
    """The process's own end."""

    def __init__(self, replies: BinaryIO) -> None:
        self._replies, self._writing = replies, threading.Lock()
        self._turns: dict[int, turns.Turn] = {}
        self._idle: list[Inbox] = []  # of threads; a new one for each call would start cold

    def serve(self, requests: BinaryIO) -> None:
        """Until the pipe closes, as it does when the parent dies."""
        while size := int.from_bytes(requests.read(_HEADER)):
            number, function = pickle.loads(requests.read(size))
            if function is None:
                self._turns.get(number, turns.Turn()).is_stopped = True
                continue
            self._send(number, None)
            if number == 0:  # it prepares the process, so later threads must inherit from it
                self._send(number, _attempt(function))
            else:
                self._turns[number] = turns.Turn()
                (self._idle.pop() if self._idle else self._new_thread()).put((number, function))

    def _new_thread(self) -> Inbox:
        inbox: Inbox = SimpleQueue()
        threading.Thread(target=self._work, args=(inbox,), daemon=True).start()
        return inbox

    def _work(self, inbox: Inbox) -> None:
        """It ends after a call that gave way, since it cannot get its priority back."""
        while True:
            number, function = inbox.get()
            with turns.taking(turn := self._turns[number]):
                reply = _attempt(function)
            del self._turns[number]
            if not turn.gives_way:
                self._idle.append(inbox)
            with suppress(BrokenPipeError):
                self._send(number, reply)
            del function, reply  # a batch is large
            if turn.gives_way:
                return

    def _send(self, number: int, reply: Reply | None) -> None:
        try:
            frame = _framed((number, reply))
        except Exception as error:
            frame = _framed((number, (None, RuntimeError(f"A reply cannot be sent: {error!r}"))))
        with self._writing:
            self._replies.write(frame)
            self._replies.flush()


def _attempt(function: Callable[[], Any]) -> Reply:
    try:
        return function(), None
    except turns.StoppedError:
        return None, None
    except Exception as error:
        error.add_note(traceback.format_exc())  # a pickle drops the traceback
        return None, error


def _serve() -> None:
    for number in (signal.SIGINT, signal.SIGTERM):  # sent to the whole group, as it drains
        signal.signal(number, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that a stray print cannot get into a reply
    _Server(replies).serve(sys.stdin.buffer)


if __name__ == "__main__":
    with suppress(BrokenPipeError):
        _serve()
    os._exit(0)
