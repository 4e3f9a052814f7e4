"""Stored jobs."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from pydantic import Field, field_validator

from carbonstrut.api import auth, problems, schemas
from carbonstrut.api.parameters import JobId, JobPaging, job_list, json_reply
from carbonstrut.api.service import TheService
from carbonstrut.jobs.storage import store
from carbonstrut.jobs.storage.documents import document
from carbonstrut.models.base import PLAIN_TEXT
from carbonstrut.models.request import MAX_REFERENCE
from carbonstrut.solvers import CALCULATIONS

router = APIRouter(prefix="/v1/jobs", tags=["Jobs"], responses=problems.documented(*auth.CODES))


class JobQuery(JobPaging):
    calculation: str | None = None
    """Only jobs of this calculation, such as `capacity`."""
    reference: Annotated[str, Field(max_length=MAX_REFERENCE), PLAIN_TEXT] | None = None
    """Only jobs with exactly this reference."""
    singles: bool | None = None
    """With `true`, only jobs that are in no batch."""

    def filters(self) -> dict[str, Any]:
        chosen = super().filters()
        return chosen | {"batch_id": None} if chosen.pop("singles", False) else chosen

    @field_validator("calculation")
    @classmethod
    def _exists(cls, name: str | None) -> str | None:
        if name is not None and name not in CALCULATIONS:
            raise ValueError(f"Must be one of {', '.join(CALCULATIONS)}.")
        return name


@router.get("", response_model=schemas.JobList, responses=problems.documented("invalid_request"))
async def list_jobs(
    service: TheService, client: auth.Client, query: Annotated[JobQuery, Query()]
) -> Response:
    """Your jobs, the newest first. Those in batches are included."""
    filters, database = query.filters(), service.database
    return job_list(*await store.newest_first(database, client, filters, query.limit, query.cursor))


@router.get("/{id}", response_model=schemas.Job, responses=problems.documented("not_found"))
async def get_job(service: TheService, client: auth.Client, id: JobId) -> Response:
    """The same document that the calculation answered with."""
    return json_reply(document(await store.get(service.database, client, id)))


@router.delete("/{id}", status_code=204, responses=problems.documented("not_found", "conflict"))
async def delete_job(service: TheService, client: auth.Client, id: JobId) -> None:
    """Deletes a finished job for good, and frees its `Idempotency-Key`."""
    await store.delete(service.database, client, id)
