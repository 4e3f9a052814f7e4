"""The ways in which a request or a command is turned down, wherever that is noticed."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

ProblemCode = Literal[
    "malformed_json",
    "invalid_request",
    "body_too_large",
    "unsupported_encoding",
    "unsupported_format",
    "unreadable_file",
    "unauthorized",
    "foreign_origin",
    "not_found",
    "method_not_allowed",
    "conflict",
    "idempotency_key_reused",
    "rate_limited",
    "queue_full",
    "busy",
    "database_unavailable",
    "internal_error",
]
STATUS: dict[ProblemCode, int] = {
    "malformed_json": 400,
    "unauthorized": 401,
    "foreign_origin": 403,
    "not_found": 404,
    "method_not_allowed": 405,
    "conflict": 409,
    "body_too_large": 413,
    "unsupported_encoding": 415,
    "unsupported_format": 415,
    "invalid_request": 422,
    "unreadable_file": 422,
    "idempotency_key_reused": 422,
    "rate_limited": 429,
    "queue_full": 429,
    "internal_error": 500,
    "busy": 503,
    "database_unavailable": 503,
}


class Fault(NamedTuple):
    """What is wrong with one field. The pointer is relative to whatever was being checked."""

    pointer: str
    message: str


class ProblemError(Exception):
    """Becomes a problem document. It pickles, so a worker process can raise it."""

    def __init__(
        self,
        code: ProblemCode,
        detail: str,
        faults: Iterable[Fault] = (),
        retry_after: int | None = None,
    ) -> None:
        self.code, self.detail, self.retry_after = code, detail, retry_after
        self.faults = list(faults)
        super().__init__(code, detail, self.faults, retry_after)

    def __str__(self) -> str:
        lines = (f"  {fault.pointer or '/'}: {fault.message}" for fault in self.faults)
        return "\n".join((self.detail, *lines))


class InputError(ValueError):
    """Fields that are impossible, or that a method cannot treat."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = list(faults)

    @property
    def line(self) -> str:
        return " ".join(f"{fault.pointer}: {fault.message}" for fault in self.faults)

    def problem(self) -> ProblemError:
        count = len(self.faults)
        detail = "One field needs correcting." if count == 1 else f"{count} fields need correcting."
        return ProblemError("invalid_request", detail, self.faults)


def refuse(faults: Iterable[Fault]) -> None:
    """Raises all the faults at once, if there are any."""
    if found := list(faults):
        raise InputError(*found)


class SetupError(Exception):
    """A command cannot start. The message is for the person who ran it."""
