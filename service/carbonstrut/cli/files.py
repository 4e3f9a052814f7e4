"""The files that a command reads and writes."""

import sys
from pathlib import Path

from carbonstrut.errors import SetupError
from carbonstrut.imports.drafts import MAX_BYTES


def read(name: str) -> bytes:
    """`-` is standard input. One byte past the limit is enough for a reader to refuse it."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with Path(name).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise SetupError(f"Cannot read {name}: {error.strerror}.") from None


def check_target(target: Path, inputs: list[str]) -> None:
    """Before the work, so that none is lost."""
    if target.exists() and any(Path(n).exists() and target.samefile(n) for n in inputs):
        raise SetupError(f"--out {target} would overwrite an input. Give it another name.")
    if target.is_dir() or not target.parent.is_dir():
        raise SetupError(f"Cannot write {target}: it is a folder, or its folder does not exist.")


def write(target: Path, content: bytes) -> None:
    try:
        target.write_bytes(content)
    except OSError as error:
        raise SetupError(f"Cannot write {target}: {error.strerror}.") from None
