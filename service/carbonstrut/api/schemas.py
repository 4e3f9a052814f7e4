"""The documents that the routes return, as the OpenAPI description shows them."""

from datetime import datetime
from typing import Annotated, Any, Literal
from uuid import UUID

from pydantic import Field, create_model

from carbonstrut.jobs.storage.tables import Status
from carbonstrut.models.base import Output
from carbonstrut.models.calculation import Calculation
from carbonstrut.models.results import Notice
from carbonstrut.solvers.design_check import DesignCheckRequest

NextCursor = Annotated[
    str | None, Field(description="Send it as `cursor` for the next page. Null on the last.")
]


class UnitLabels(Output):
    """The units of a job's input and result."""

    length: str
    """`mm` or `in`."""
    stress: str
    """`MPa` or `ksi`."""
    force: str
    """`kN` or `kip`."""


class JobError(Output):
    """Why a job has no result."""

    code: str
    """`no_convergence`, `timeout`, `worker_died`, `invalid_request` or `internal_error`."""
    message: str
    """What happened, and what to try."""


class Job(Output):
    """One calculation of one member."""

    id: UUID
    """The job's id."""
    calculation: str
    """The calculation's name, such as `capacity`."""
    status: Status
    """Only a job in a batch is ever `queued`, `running` or `cancelled`."""
    created_at: datetime
    """When it was stored, in UTC."""
    duration_ms: float | None
    """Time in the solver, in milliseconds. Null unless it succeeded."""
    solver_version: str | None
    """The release that ran it. Null if none has."""
    reference: str | None
    """The request's own label."""
    batch_id: UUID | None
    """The batch that it belongs to, if any."""
    batch_index: int | None
    """Its place among that batch's items, from 0."""
    units: UnitLabels
    """The units of `input` and `result`."""
    input: dict[str, Any]
    """The request with every default filled in. Posting it back gives the same result."""
    warnings: list[Notice]
    """Show these to the engineer beside the result."""
    error: JobError | None
    """Null unless it failed."""
    result: dict[str, Any] | None
    """As the calculation's own route describes it. Null unless it succeeded."""


def job_of(calculation: Calculation[Any]) -> type[Job]:
    result: Any = calculation.result | None
    return create_model(
        calculation.result.__name__.replace("Result", "Job"),
        __base__=Job,
        __doc__=f"A job of the `{calculation.name}` calculation.",
        input=(calculation.request, Field(description=Job.model_fields["input"].description)),
        result=(result, Field(description="Null unless the job succeeded.")),
    )


class JobList(Output):
    """A page of jobs."""

    items: list[Job]
    """A page of very large jobs can end before `limit`; follow `next_cursor`."""
    next_cursor: NextCursor


class Counts(Output):
    """How many of a batch's jobs are in each state."""

    total: int
    """All of them."""
    queued: int
    """Waiting for a worker."""
    running: int
    """Taken by a worker."""
    succeeded: int
    """Finished with a result."""
    failed: int
    """Finished with an error."""
    cancelled: int
    """Stopped before they finished."""


class Batch(Output):
    """Many jobs of one calculation."""

    id: UUID
    """The batch's id."""
    calculation: str
    """The calculation's name, such as `capacity`."""
    status: Status
    """A finished batch is `failed` only if all its jobs are: check `counts.failed` too."""
    created_at: datetime
    """When it was stored, in UTC."""
    counts: Counts
    """Its progress."""


class BatchList(Output):
    """A page of batches."""

    items: list[Batch]
    """The newest first."""
    next_cursor: NextCursor


class ImportedMember(Output):
    """A column or brace that was read."""

    source: str
    """Its GlobalId, or its first row."""
    request: DesignCheckRequest
    """Ready for `design-check`, with the member's mark as its `reference`."""
    warnings: list[Notice]
    """What was assumed in reading it. Show these beside its result."""


class SkippedMember(Output):
    """A column, brace or row that was not read."""

    source: str
    """Its GlobalId, or its row."""
    reference: str | None
    """Its mark, if it has one."""
    code: str
    """A stable name, such as `not_steel`. Later releases may add more."""
    message: str
    """Why, and what to change."""


class Import(Output):
    """What a file holds."""

    format: str
    """`ifc`, `csv`, `tsv`, `xlsx`, `xls` or `ods`."""
    members: list[ImportedMember]
    """In the order of the file."""
    skipped: list[SkippedMember]
    """These have not been checked, so show them too."""


class FieldError(Output):
    """One thing that is wrong with a request."""

    pointer: str
    """A JSON pointer into the body, or `/query/NAME` or `/header/NAME`."""
    message: str
    """What is wrong, and what to send instead."""


class Problem(Output):
    """Why a request was turned down (RFC 9457)."""

    type: str
    """Always `about:blank`; use `code`."""
    title: str
    """The HTTP status in words."""
    status: int
    """The HTTP status."""
    code: str
    """A stable name, such as `invalid_request`. Later releases may add more."""
    detail: str
    """What happened."""
    errors: list[FieldError]
    """Each bad field. Empty if the fault lies with none."""


class Health(Output):
    """The answer to a probe."""

    status: Literal["ok"]
    """A service that is not well answers with a problem instead."""
    version: str
    """The release."""
