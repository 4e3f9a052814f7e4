"""A model or a schedule in, `design-check` requests out.

A member is read rightly, or skipped with its reason. These functions parse a stranger's file with
native code, so the service and the command line call them in a process of their own.
"""

from contextlib import suppress
from importlib import import_module

from pydantic_core import to_json

from carbonstrut.catalogue import tables
from carbonstrut.imports import formats, ifc, loads, requests
from carbonstrut.imports.drafts import Upload
from carbonstrut.imports.options import ImportOptions
from carbonstrut.imports.results import Imported, Json

__all__ = ["ImportOptions", "Imported", "Upload"]


def read(upload: Upload, options: ImportOptions, with_loads: Upload | None = None) -> Imported:
    """Raises `ProblemError` for a file that cannot be read at all."""
    found, upload = formats.recognise(upload)
    reading = found.members(upload, options)
    if with_loads:
        kind, with_loads = formats.recognise(with_loads)
        reading = loads.join(reading, kind.loads(with_loads, options))
    return Imported(found.name, *requests.finish(reading, options))


def load_modules() -> None:
    """Before the first file comes."""
    tables.rolled()
    with suppress(ImportError):
        import_module("carbonstrut.imports.ifc.drafting")


def may_be_a_model(body: bytes) -> bool:
    """With no parsing: an entry's name stands unpacked in a zip file."""
    return ifc.fits(body) or (body.startswith(b"PK") and b".ifc" in body[-100_000:].lower())


def with_properties(body: bytes, name: str, by_entity: dict[int, Json]) -> bytes:
    """A model that `read` has taken, unzipped, with a property set on those elements."""
    from carbonstrut.imports.ifc import writing

    return writing.with_properties(formats.recognise(Upload(body))[1].body, name, by_entity)


def read_as_json(upload: Upload, options: ImportOptions) -> bytes:
    return to_json(read(upload, options).document())
