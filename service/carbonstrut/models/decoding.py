"""From bytes, as editors and shells really save them, to plain data."""

import codecs
import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from carbonstrut.errors import Fault, ProblemError

MAX_DEPTH = 12
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What clients say without having looked.
_DEFAULT_CHARSETS = ("utf-8", "utf8", "iso-8859-1", "latin1", "us-ascii")
# Another script's code page, or damaged UTF-8: read as Windows-1252, it would be garbled.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|\xc3[\x80-\xbf]")
_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_SURROGATE = re.compile("[\ud800-\udfff]")
_CAUSES = (
    (re.compile(r"[“”„‘’]"), "Those are typographic quotes; use straight double quotes."),
    (re.compile(r"'"), "JSON needs double quotes. In cmd.exe, send a file with -d @file.json."),
    (re.compile(r"//|/\*|#"), "JSON has no comments."),
    (re.compile(r"```"), "Remove the Markdown fence around it."),
    (
        re.compile(r"[\xa0\u2000-\u200f\u202f\u2060\u3000\ufeff]"),
        "That is an invisible character or special space.",
    ),
    (re.compile(r"\x1a|\0"), "That is a stray control character."),
    (re.compile(r"[−–]"), "That is a typographic minus; use a hyphen."),
    (re.compile(r"True|False|None"), "JSON writes true, false and null."),
)


class _Duplicated(dict[str, Any]):
    keys_repeated: list[str]


def escape(key: object) -> str:
    """One step of a JSON pointer (RFC 6901)."""
    return "/" + str(key).replace("~", "~0").replace("/", "~1")


def decode(body: bytes, charset: str | None = None) -> Any:
    """Raises a `malformed_json` problem. NaN and infinity are left for the field to refuse."""
    text = text_of(body, charset)
    if not text.strip():
        raise ProblemError("malformed_json", "The body is empty. Send a JSON object.")
    duplicated = False

    def collect(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal duplicated
        data = dict(pairs)
        if len(data) < len(pairs):
            duplicated, data = True, _Duplicated(data)
            data.keys_repeated = [k for k, n in Counter(k for k, _ in pairs).items() if n > 1]
        return data

    try:
        data = json.loads(text, object_pairs_hook=collect, parse_int=_integer)
    except json.JSONDecodeError as error:
        where = f"at line {error.lineno}, column {error.colno}"
        what = f"{error.msg.removesuffix(' at')}. {_cause(text, error.pos)}"
        detail = f"The body is not JSON {where}: {what}"
        raise ProblemError("malformed_json", detail.rstrip()) from None
    except RecursionError:
        raise _too_deep() from None
    _check_depth(data)
    if (duplicated or _ESCAPED_SURROGATE.search(text)) and (faults := list(_flaws(data, ""))):
        raise ProblemError("invalid_request", "The JSON has no single meaning.", faults)
    return data


def _integer(digits: str) -> int | float:
    return int(digits) if len(digits) < 19 else float(digits)


def text_of(body: bytes, charset: str | None) -> str:
    """A byte order mark, then UTF-8 if it is valid, then the stated charset or Windows-1252."""
    if body.startswith(b"\x1f\x8b"):
        raise ProblemError("unsupported_encoding", "The body is gzipped. Send it uncompressed.")
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if body.startswith(mark)), None)
    if marked or b"\0" in body[:2]:
        encodings = [marked or json.detect_encoding(body)]
    else:
        encodings = ["utf-8"]
        if charset and charset.lower() not in _DEFAULT_CHARSETS:
            encodings.append(charset)
        elif not _NOT_WESTERN.search(body):
            encodings.append("windows-1252")
    for encoding in encodings:
        try:
            text = body.decode(encoding)
        except (ValueError, LookupError):
            continue
        if not _SURROGATE.search(text):
            return text.lstrip("\ufeff")
    advice = "Save it as UTF-8, or name its charset in Content-Type."
    raise ProblemError("malformed_json", f"The body's encoding is not known. {advice}")


def _cause(text: str, position: int) -> str:
    before, after = text[max(position - 40, 0) : position].rstrip(), text[position : position + 40]
    for pattern, cause in _CAUSES:
        if pattern.match(after):
            return cause
    if not after.strip():
        return "It stops short; is a bracket missing, or was it cut off?"
    if re.search(r"\d,$", before) and after[0].isdigit():
        return "Write a decimal point, not a comma."
    if (before.endswith(",") and after[0] in "}]") or re.match(r",\s*[}\]]", after):
        return "Remove the comma before the closing bracket."
    if before.endswith(("{", ",")) and after[0].isalpha():
        return "Keys need double quotes. If a shell ate them, send a file with -d @file.json."
    if not before and re.match(r"[\w./\\:-]+\.json", after):
        return "That looks like a file name; curl needs an @ before it."
    return ""


def _too_deep() -> ProblemError:
    return ProblemError("invalid_request", f"The JSON is nested more than {MAX_DEPTH} deep.")


def _check_depth(data: Any) -> None:
    level = [data]
    for _ in range(MAX_DEPTH):
        level = [
            child
            for node in level
            for child in (
                node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
            )
            if isinstance(child, dict | list)
        ]
    if level:
        raise _too_deep()


def _flaws(node: Any, pointer: str) -> Iterator[Fault]:
    half = "Holds half of a surrogate pair, which is not text."
    if isinstance(node, str) and _SURROGATE.search(node):
        yield Fault(pointer, half)
    elif isinstance(node, list):
        for index, child in enumerate(node):
            yield from _flaws(child, pointer + escape(index))
    elif isinstance(node, dict):
        if any(map(_SURROGATE.search, node)):
            yield Fault(pointer, half)
            return
        for key in getattr(node, "keys_repeated", ()):
            yield Fault(pointer + escape(key), "Is a duplicate key. Send it once.")
        for key, child in node.items():
            yield from _flaws(child, pointer + escape(key))
