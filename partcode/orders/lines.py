"""A verdict on order lines that a program holds as records."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Real

from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.model.order import RowReport
from partcode.model.words import listing, quoted, with_article
from partcode.orders.cell_codes import is_mixed_list
from partcode.orders.judging.alone import is_short_name
from partcode.orders.judging.judge import Judge
from partcode.orders.layout.sheets import SAMPLE_ROWS
from partcode.orders.line_item import LineItem
from partcode.rules.find import MAX_TEXT

_KEYS = ("id", "code", "quantity", "vendor")
_MOST_PIECES = 10**9


def check_lines(
    lines: Iterable[Mapping[str, object]], profile: ProfileSource | None = None, *, suggestions: bool = False
) -> list[RowReport]:
    """Judges the lines of one order as `check` judges a file's, each by itself and against the others.

    A line has `id`, `code`, `quantity` and perhaps `vendor`. Rows come back in order, and no line fails the others.
    """
    if isinstance(lines, str | bytes | Mapping):
        raise TypeError(f"The lines are a list of mappings, not {with_article(type(lines).__name__)}.")
    given = list(lines)
    has_quantities = any(isinstance(line, Mapping) and not _is_empty(line.get("quantity")) for line in given)
    items = [_item(line, row, has_quantities) for row, line in enumerate(given, 1)]
    texts = [item.text for item in items if item.text.strip()]
    if any(map(is_short_name, texts)) and is_mixed_list(texts[:SAMPLE_ROWS]):
        items = [item._replace(is_among_other_parts=True) for item in items]
    judge = Judge(profile=as_profile(profile))
    for item in items:
        judge.see(item)
    return [
        judge.report(item, suggestions, line.get("id") if isinstance(line, Mapping) else None)
        for item, line in zip(items, given, strict=True)
    ]


def _is_empty(value: object) -> bool:
    """Some systems give False for a field that is not set."""
    return value is None or value is False or (isinstance(value, str) and not value.strip())


def _item(line: object, row: int, has_quantities: bool) -> LineItem:
    if not isinstance(line, Mapping):
        return LineItem("", row=row, unreadable=f"The line is not a record with the keys {listing(_KEYS, 'and')}.")
    text, unreadable = _code(line.get("code"))
    vendor = "" if _is_empty(line.get("vendor")) else str(line["vendor"])
    others = [quoted(key) for key in line if key not in _KEYS]
    return LineItem(
        text,
        _quantity(line.get("quantity")) if has_quantities else None,
        row,
        maker=vendor,
        unreadable=unreadable,
        remarks=(f"Not read: {listing(others, 'and')}. A line has {listing(_KEYS, 'and')}.",) if others else (),
        must_know_maker=True,
    )


def _code(given: object) -> tuple[str, str]:
    """The text, and why it cannot be read if so."""
    if _is_empty(given):
        return "", ""
    if isinstance(given, int | float) and abs(given) < 1e30:
        given = str(given)
    if not isinstance(given, str):
        return "", f"The code is {with_article(type(given).__name__)}, not text."
    # A lone surrogate could not be written as JSON.
    text = given if given.isascii() else given.encode("utf-8", "replace").decode()
    if len(text) > MAX_TEXT:
        return text[:100], f"The code has {len(text):,} characters; up to {MAX_TEXT:,} are read."
    return text, ""


def _quantity(given: object) -> str:
    """As text with one reading: in a file, three decimals may be thousands."""
    if _is_empty(given):
        return ""
    if isinstance(given, bool) or not isinstance(given, Real | Decimal):
        return str(given)
    try:
        number = float(given)
    except (OverflowError, ValueError):
        return "nan"
    if not abs(number) < _MOST_PIECES:
        return f"{number:e}"
    written = f"{number:.9f}".rstrip("0").rstrip(".")
    return written + "0" * (written[-4:-3] == ".")
