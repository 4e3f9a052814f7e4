"""Numbers as people type them: `1.200,5`, `3.5 m`, `12'-6"`, `(450)`."""

import re
import unicodedata
from collections.abc import Iterable
from math import isfinite

from carbonstrut.imports import measures
from carbonstrut.imports.measures import Unit
from carbonstrut.models.units import INCH, LENGTH

_SYMBOLS = str.maketrans({"−": "-", "–": "-", "‑": "-", "’": "'", "‘": "'", "′": "'", "”": '"'})
_FIGURE = re.compile(r"([+-]?) ?([.,]?\d(?:[\d.,]|[ '](?=\d{3}))*)([eE][+-]?\d{1,3})?(.*)", re.A)
_SIMPLE = re.compile(r"-?\d+(\.\d\d?)?", re.ASCII)  # most are, and need no more thought
_TWO_MEANINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WITH_DECIMAL = {
    decimal: re.compile(rf"(\d*|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)(?:[{decimal}](\d*))?")
    for decimal, group in (".,", ",.")
}
_FEET_AND_INCHES = re.compile(
    r"(?:(\d+) ?(?:'|ft\.?) ?-? ?)?(\d{1,2}(?:\.\d+)?(?![\d/]))?[ -]?"
    r"""(?:(\d\d?)/([1-9]\d?))? ?("|''|in\.?)?""",
    re.ASCII | re.IGNORECASE,
)


def plain(text: str) -> str:
    if text.isascii():
        return text
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", text)
    return unicodedata.normalize("NFKC", spaced).translate(_SYMBOLS).replace("⁄", "/")


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Those that these numbers can only be read with."""
    marks = set()
    for cell in cells:
        if found := _FIGURE.match(plain(cell).lstrip("(")):
            fitting = [m for m, form in _WITH_DECIMAL.items() if form.fullmatch(found[2])]
            marks |= set(fitting) if len(fitting) == 1 else set()
    return marks


def has_two_meanings(cell: str) -> bool:
    return bool(_TWO_MEANINGS.fullmatch(cell))


def read(cell: object, decimal: str | None) -> tuple[float, Unit | None]:
    """With the cell's own unit, if it has one. Raises `ValueError`, with the reason."""
    if isinstance(cell, float | int) and not isinstance(cell, bool) and isfinite(cell):
        return float(cell), None
    if not isinstance(cell, str) or len(cell) > 60:
        raise ValueError("is not a number")
    if _SIMPLE.fullmatch(cell):
        return float(cell), None
    text = plain(cell)
    if (inches := _inches(text)) is not None:
        return inches, Unit(LENGTH, INCH)
    if fraction := re.fullmatch(r"(?:(\d\d?)[ -])?(\d\d?)/(2|4|8|16|32|64)", text, re.ASCII):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), None
    found = _FIGURE.fullmatch(re.sub(r"^\((.*)\)$|^(.*\d)-$", r"-\1\2", text))
    unit = measures.unit(found[4]) if found and found[4].strip() else None
    if not found or (found[4].strip() and not (unit and unit.dimension.si[0])):
        raise ValueError("is not a number with a unit that we know")
    value = float(found[1] + _digits(found[2], decimal) + (found[3] or ""))
    if not isfinite(value):
        raise ValueError("is too large")
    return value, unit


def _digits(figure: str, decimal: str | None) -> str:
    if decimal is None and has_two_meanings(figure):
        whole, rest = re.split("[.,]", figure)
        raise ValueError(
            f"may be {whole}{rest} or {float(f'{whole}.{rest}'):g}, and the other numbers in the "
            "file do not tell which. Write it with no thousands separator, and not three decimals"
        )
    for mark in filter(None, (decimal, ".", ",")):
        if found := _WITH_DECIMAL[mark].fullmatch(figure):
            return f"{re.sub('[^0-9]', '', found[1]) or 0}.{found[2] or 0}"
    raise ValueError("is not a number")


def _inches(text: str) -> float | None:
    found = _FEET_AND_INCHES.fullmatch(text)
    if not found or not (found[1] or (found[5] and (found[2] or found[3]))):
        return None
    feet, inches, top, bottom = (float(part or 0) for part in found.groups()[:4])
    if (found[1] and inches >= 12) or top >= (bottom or 1):
        return None
    return 12 * feet + inches + top / (bottom or 1)
