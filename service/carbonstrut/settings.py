"""Settings, from `CARBONSTRUT_…` environment variables."""

import os
import re
from ipaddress import ip_address
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PositiveFloat, PositiveInt
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

DEFAULT_PORT = 8000


def _names(value: object) -> object:
    return value.lower().replace(",", " ").split() if isinstance(value, str) else value


def _own_port(value: object) -> object:
    """Kubernetes sets the variable to an address, beside a Service that has our name."""
    return DEFAULT_PORT if isinstance(value, str) and "://" in value else value


def _prefix(path: str) -> str:
    if not re.fullmatch(r"/?([\w~-][\w.~-]*/)*([\w~-][\w.~-]*)?", path, re.ASCII):
        raise ValueError("send a plain path, such as /carbonstrut")
    return f"/{path.strip('/')}".rstrip("/")


def _origin(origin: str) -> str:
    """As a browser sends it."""
    origin = re.sub(r"^(http://.*):80$|^(https://.*):443$", r"\1\2", origin.rstrip("/"))
    if not re.fullmatch(r"\*|[a-z][a-z0-9+.-]*://[^/*?#@]+", origin):
        raise ValueError("send each origin with no path, such as https://app.example, or *")
    return origin


Origin = Annotated[str, AfterValidator(_origin)]


class Settings(BaseSettings):
    """Each is described in docs/operations.md."""

    model_config = SettingsConfigDict(env_prefix="CARBONSTRUT_", env_ignore_empty=True)

    database_url: str = Field("sqlite:///carbonstrut.db", repr=False)
    host: str = "127.0.0.1"
    port: Annotated[int, BeforeValidator(_own_port), Field(ge=0, le=65535)] = DEFAULT_PORT
    root_path: Annotated[str, AfterValidator(_prefix)] = ""
    require_key: bool = False
    cors_origins: Annotated[list[Origin], NoDecode, BeforeValidator(_names)] = []
    allowed_hosts: Annotated[list[str], NoDecode, BeforeValidator(_names)] = []
    processes: PositiveInt = min(os.cpu_count() or 1, 4)
    solver_timeout: PositiveFloat = 60
    import_timeout: PositiveFloat = 180
    import_memory: PositiveInt = 4096  # megabytes
    warm_reader: bool = True
    max_waiting_requests: PositiveInt = 200
    requests_per_minute: PositiveInt = 60_000
    max_queued_jobs: PositiveInt = 50_000
    run_batches: bool = True
    heartbeat_timeout: PositiveFloat = 10
    materials: str | None = None  # read where it is needed: solver processes have no settings
    log_level: Annotated[
        Literal["debug", "info", "warning", "error"],
        BeforeValidator(lambda text: str(text).lower()),
    ] = "info"


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
