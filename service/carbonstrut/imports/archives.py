"""Zip files, which are only ever opened in memory."""

import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from carbonstrut.imports.drafts import MAX_BYTES, too_large, unreadable

MAX_ENTRIES = 10_000


@contextmanager
def opened(body: bytes) -> Iterator[ZipFile]:
    try:
        with ZipFile(io.BytesIO(body)) as archive:
            entries = archive.infolist()
            if sum(entry.file_size for entry in entries) > MAX_BYTES:
                raise too_large("Unzipped, the file")
            if len(entries) > MAX_ENTRIES:
                raise unreadable(f"The zip file has more than {MAX_ENTRIES} entries.")
            if any(entry.flag_bits & 1 for entry in entries):
                raise unreadable("The zip file has a password. Save it without one.")
            if any(entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for entry in entries):
                raise unreadable("The zip file has an unusual compression. Use Deflate.")
            yield archive
    except (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError):
        raise unreadable("The file is a zip archive, but damaged or cut short.") from None


def content(archive: ZipFile, name: str) -> bytes:
    """No more than the entry declares, so one that lies about its size fails its checksum."""
    with archive.open(name) as entry:
        return entry.read(archive.getinfo(name).file_size + 1)
