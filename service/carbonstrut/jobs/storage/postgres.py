"""Opens connections to Postgres, from a URL as libpq would take it."""

import re
import socket
import ssl
from contextlib import suppress
from typing import TYPE_CHECKING, Any
from urllib.parse import parse_qsl, urlencode

import asyncpg

from carbonstrut.errors import SetupError
from carbonstrut.logs import log

if TYPE_CHECKING:
    Connection = asyncpg.Connection[asyncpg.Record]

SCHEME = re.compile(r"^postgres(ql)?(\+\w+)?://")
CONNECT_SECONDS = 5
_SOCKET_OPTIONS = {
    "keepalives_idle": "TCP_KEEPIDLE",
    "keepalives_interval": "TCP_KEEPINTVL",
    "keepalives_count": "TCP_KEEPCNT",
    "tcp_user_timeout": "TCP_USER_TIMEOUT",
}
_NUMBERS = ("connect_timeout", "keepalives", *_SOCKET_OPTIONS)
# asyncpg would send these to the server as settings. It cannot do what their `require` asks.
_NOT_ENFORCED = ("channel_binding", "gssencmode")
_DROPPED = (
    "fallback_application_name",
    "sslcompression",
    "sslsni",
    "load_balance_hosts",
    "pgbouncer",
)


class Postgres:
    def __init__(self, url: str) -> None:
        address, _, query = SCHEME.sub("postgresql://", url).partition("?")
        given = dict(parse_qsl(query))
        self._numbers = {name: _number(name, given.pop(name)) for name in _NUMBERS if name in given}
        for name in (*_NOT_ENFORCED, *_DROPPED):
            if given.pop(name, None) == "require":
                log.warning("%s=require is not enforced. Use sslmode=verify-full.", name)
        self._options: dict[str, Any] = {
            "timeout": self._numbers.get("connect_timeout") or CONNECT_SECONDS
        }
        if given.get("sslrootcert") == "system":
            del given["sslrootcert"]
            self._options["ssl"] = _system_context(given)
        self._address = f"{address}?{urlencode(given)}" if given else address
        self.is_pooled = False

    async def look_for_a_pooler(self) -> None:
        """One such as PgBouncer makes up the process id that it gives a client."""
        self._options["statement_cache_size"] = 0
        connection = await self.connect()
        try:
            async with connection.transaction():
                real = await connection.fetchval("SELECT pg_backend_pid()", timeout=CONNECT_SECONDS)
            self.is_pooled = real != connection.get_server_pid()
        finally:
            connection.terminate()
        if not self.is_pooled:
            del self._options["statement_cache_size"]

    async def connect(self) -> "Connection":
        try:
            connection: Connection = await asyncpg.connect(self._address, **self._options)
        except OSError:
            raise
        except ValueError as error:  # its own message can quote part of the password
            if "root certificate" in str(error):
                raise SetupError(
                    "CARBONSTRUT_DATABASE_URL asks to verify the server, but there is no root "
                    "certificate. Add sslrootcert=FILE, or sslrootcert=system."
                ) from None
            raise SetupError(
                "CARBONSTRUT_DATABASE_URL is malformed. Is the password escaped, and is each "
                "parameter's value one that Postgres knows?"
            ) from None
        self._keep_alive(connection)
        return connection

    def _keep_alive(self, connection: Any) -> None:
        with suppress(AttributeError, OSError):  # a Unix socket, or a system with other options
            own = connection._transport.get_extra_info("socket")  # asyncpg has no setting for it
            own.setsockopt(
                socket.SOL_SOCKET, socket.SO_KEEPALIVE, self._numbers.get("keepalives", 1)
            )
            for name, option in _SOCKET_OPTIONS.items():
                if value := self._numbers.get(name):
                    own.setsockopt(socket.IPPROTO_TCP, getattr(socket, option), value)


def _number(name: str, text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise SetupError(f"In CARBONSTRUT_DATABASE_URL, {name} must be a whole number.")
    return int(text)


def _system_context(given: dict[str, str]) -> ssl.SSLContext:
    """Given a context, asyncpg ignores the client certificate in the URL."""
    context = ssl.create_default_context()
    if "sslcert" in given:
        try:
            context.load_cert_chain(given["sslcert"], given.get("sslkey"), given.get("sslpassword"))
        except OSError as error:
            raise SetupError(
                f"The database URL's sslcert or sslkey cannot be read: {error}"
            ) from None
    return context
