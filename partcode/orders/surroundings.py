"""What stands beside a code in a description: lengths, counts, makers and plain words. Texts here are in capitals."""

import re
from functools import cache

from partcode.catalogue.library import Library
from partcode.model.base import Number, tidy

REACH = 48
"""How far from a code its surroundings are read, which keeps a scan linear."""

_NUMBER = r"(\d{1,2}[,.]\d{3}(?= ?MM)|\d{1,5}(?:[.,]\d{1,2})?)"
_LENGTH = rf"(?<![\d.,])(?:{_NUMBER} ?(MM|CM|M|毫米)(?![A-Z0-9])|(?<![A-Z])(?:L|LENGTH) ?[=:]? ?(\d{{2,5}})(?![A-Z\d]))"
_BARE_LENGTH = re.compile(r" ?[-_X*]? ?([4-9]\d|[1-9]\d{2,3})L?(?![A-Z0-9]|[.,]\d| ?(?:PC|PIECE|ST|EUR|USD|[$€%]))")
_ANY_LENGTH = re.compile(_LENGTH)
_COUNT = (
    r"(?<![A-Z0-9])(?:X ?\d{1,4}|\d{1,4} ?(?:X|PCS?|PIECES?|SETS?|EA|STK|OFF))(?![A-Z0-9])|\d{1,4} ?[件个個套支根本개]"
)
MEASURE = re.compile(f"{_LENGTH}|{_COUNT}")
_SCALE = {"CM": 10, "M": 1000}

_SHORT_WORDS = "AND OR FOR ON IN TO BY OF AT UND MIT ET OU DE SET KIT PCS REV QTY THE NEW CUT"
WORD = re.compile(
    rf"(?<![A-Z0-9])(?:(?=[A-Z]*[AEIOY])[A-Z]{{4,}}|{_SHORT_WORDS.replace(' ', '|')})(?![A-Z0-9])"
    r"|(?<![A-Z0-9])REV\d|[^\W\d_A-Z]{2}|[或和及与]"
)
"""A word of prose, as opposed to a few stray symbols."""
_TRADE_WORDS = re.compile(
    "LINEA|GUID|RAIL|CARRIAGE|SLIDE|BUSHING|BEARING|FOLLOWER|SPLINE|SHAFT|ROLLER|SCHIENE|WAGEN|HRUNG|LAGER|BUCHSE"
    "|导轨|滑块|滑轨|轴承|直线|ガイド|レ[-ー]ル|ブッシュ|フォロア|軸受|가이드|레일|베어링|부싱"
)


def length_beside(before: str, after: str, is_bare_model: bool) -> Number | None:
    """The nearest length, the one after the code first. A bare model may have one with no unit."""
    found = _ANY_LENGTH.search(after)
    bare = _BARE_LENGTH.match(after) if is_bare_model else None
    if bare and not (found and found.start() <= bare.end()):
        return int(bare[1])
    found = found or next(reversed(list(_ANY_LENGTH.finditer(before))), None)
    if found is None:
        return None
    digits = found[1] or found[3]
    digits = re.sub("[,.]", "", digits) if re.search(r"[,.]\d{3}", digits) else digits.replace(",", ".")
    length = tidy(float(digits) * _SCALE.get(found[2], 1))
    # A smaller figure beside a guide is its width or a screw.
    return length if length >= 25 else None


def is_bare_length(after: str) -> bool:
    return _BARE_LENGTH.fullmatch(after.rstrip()) is not None


def speaks_of_motion(text: str) -> bool:
    return _TRADE_WORDS.search(text) is not None


@cache
def maker_names(packs: Library) -> re.Pattern[str]:
    names = sorted((re.escape(name.upper()) for name in packs.vendor_names), key=len, reverse=True)
    return re.compile(rf"(?<![A-Z])(?:{'|'.join(names)})(?![A-Z])")


def maker_in(packs: Library, text: str, at_end: bool = False) -> str | None:
    """The key of the last maker named; with `at_end`, only if nothing but punctuation follows the name."""
    found = next(reversed(list(maker_names(packs).finditer(text))), None)
    if found is None or (at_end and text[found.end() :].strip(" -_:,")):
        return None
    return packs.vendor_names.get(found[0].casefold())
