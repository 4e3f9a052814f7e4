"""Turns a model or a schedule into requests."""

from functools import partial
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from carbonstrut import imports
from carbonstrut.api import auth, body, problems, schemas
from carbonstrut.api.service import TheService
from carbonstrut.api.waiting import while_connected
from carbonstrut.imports.drafts import MAX_BYTES

router = APIRouter(prefix="/v1", tags=["Imports"])
_FILE = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}


@router.post(
    "/imports",
    response_model=schemas.Import,
    response_description="Every column, brace or row, in one list or the other.",
    responses=problems.documented(
        *auth.CODES,
        "body_too_large",
        "unsupported_encoding",
        "unsupported_format",
        "invalid_request",
        "unreadable_file",
    ),
    openapi_extra={"requestBody": {"required": True, "content": _FILE}},
)
async def import_file(
    request: Request,
    service: TheService,
    client: auth.Client,
    options: Annotated[imports.ImportOptions, Query()],
) -> Response:
    """The body is an IFC model (also zipped), or a schedule as CSV, TSV, xlsx, xls or ods. Its
    content tells the format. Nothing is stored or solved: post the requests as a batch."""
    async with service.importing.under(client):  # a client's other files wait unread
        upload = imports.Upload(*await body.read(request, MAX_BYTES))
        work = service.readers.read(partial(imports.read_as_json, upload, options))
        return Response(await while_connected(request, work), media_type="application/json")
