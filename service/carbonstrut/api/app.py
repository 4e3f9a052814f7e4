"""Puts the routes together."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from fastapi import FastAPI, Request
from fastapi.middleware.cors import CORSMiddleware
from fastapi.staticfiles import StaticFiles
from fastapi_offline import FastAPIOffline

from carbonstrut import __version__
from carbonstrut.api import (
    batches,
    calculations,
    catalogue,
    files,
    health,
    imports,
    jobs,
    openapi,
    problems,
    workbench,
)
from carbonstrut.api.middleware import Envelope

EXPOSED = "Location", "Retry-After", "X-Request-ID", "Content-Disposition", "WWW-Authenticate"
DESCRIPTION = """\
The compression that a steel member carries, bare and strengthened with bonded FRP.

`capacity`, `design-check` and `layup-design` cover tubes, plates and open shapes, with moments,
braces, rust and the bond. The four papers' own calculations cover intact tubes and plates. Peel,
fatigue and fire are not checked.
FRP strengthening lies outside the design codes, and needs an engineer's judgement.

Later releases may add fields, warning codes and problem codes: ignore those you do not know.
`/openapi-3.0.json` has this description in OpenAPI 3.0."""


def create_app(cors_origins: Sequence[str] = ()) -> FastAPI:
    """Whoever serves it sets `state.service`."""
    app = FastAPIOffline(
        title="Carbonstrut",
        version=__version__,
        description=DESCRIPTION,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=openapi.operation_id,
        swagger_ui_parameters={"validatorUrl": None, "tryItOutEnabled": True},
        telemetry=dict.fromkeys(
            ("tracing", "metrics", "logs", "operation_spans", "auto_configure"), False
        ),
    )
    for module in (calculations, jobs, batches, imports, files, catalogue, health, workbench):
        app.include_router(module.router)
    app.mount("/page", StaticFiles(directory=workbench.FOLDER))
    app.add_middleware(Envelope)
    if cors_origins:  # outermost, so that a page can read a refusal too
        app.add_middleware(
            CORSMiddleware,
            allow_origins=cors_origins,
            allow_methods=["*"],
            allow_headers=["*"],
            expose_headers=EXPOSED,
            allow_private_network=True,
        )
    problems.install(app)
    app.openapi = cache(lambda: openapi.describe(app))  # type: ignore[method-assign]

    @app.get("/openapi-3.0.json", include_in_schema=False)
    async def older_description(request: Request) -> dict[str, Any]:
        prefix = request.scope["root_path"]
        return openapi.as_version_3_0(app.openapi()) | (
            {"servers": [{"url": prefix}]} if prefix else {}
        )

    return app
