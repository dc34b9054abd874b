"""Which encoding a text file has."""

import codecs
import re
from collections.abc import Iterator
from itertools import islice
from typing import IO

from partcode.model.errors import OrderFileError
from partcode.model.words import quoted
from partcode.orders.headings import KNOWN_WORDS

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# The first bytes of each code page's punctuation, full-width forms and everyday script.
_EVERYDAY_LEADS = {
    "cp949": {0xA1, 0xA3, *range(0xB0, 0xC9)},
    "gb18030": {0xA1, 0xA3, *range(0xB0, 0xD8)},
    "cp932": {0x81, 0x82, 0x83, *range(0x88, 0x99)},
}
_WESTERN = re.compile(r"(?<![^\x00-\x7f])[À-ÿŒœŠšŽž\xa0\xad–—‘’“”„…•°±µ€£§²³¼½¾®©™ºª«»·]{1,3}(?![^\x00-\x7f])")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_SAMPLE_LINES = 500
_CHUNK = 1 << 20


def encoding_of(file: IO[bytes], stated: str | None) -> str:
    file.seek(0)
    head = file.read(4096)
    marked = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
    if stated is not None:
        stated = _text_codec(stated)
        encoding = marked if marked and stated.startswith(marked.removesuffix("-sig")) else stated
    else:
        encoding = marked or _unmarked_utf16(head) or "utf-8"
    text = head.decode(encoding, "ignore")
    if "\x00" in text or len(_CONTROL.findall(text)) > len(text) / 50 or head.startswith(b"%PDF"):
        hint = "; is --encoding right?" if stated else ". Save it as CSV, xlsx, xls or ods."
        raise OrderFileError(f"The file is binary: it has NUL or control bytes, and is no workbook{hint}")
    return _eight_bit(file) if encoding == "utf-8" and stated is None else encoding


def _text_codec(name: str) -> str:
    try:
        b"code".decode(name, "ignore")
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise OrderFileError(
            f"There is no encoding {quoted(name)}; try utf-8, cp1252, cp932, cp949 or gb18030."
        ) from None


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 6 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _lines_beyond_ascii(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    while chunk := file.read(_CHUNK) + file.readline(_CHUNK):
        if not chunk.isascii():
            yield from (line for line in chunk.splitlines() if not line.isascii())


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _eight_bit(file: IO[bytes]) -> str:
    lines = [line for line in islice(_lines_beyond_ascii(file), _SAMPLE_LINES) if len(line) < 20_000]
    # If only a few lines are not UTF-8 the file is damaged, and reading it names the row.
    if 2 * sum(_decodes(line, "utf-8") for line in lines) > len(lines) or not lines:
        return "utf-8"
    sample = b"\n".join(lines)[:200_000].rpartition(b"\n")[0] or lines[0] if len(lines) > 200 else b"\n".join(lines)
    # An order has too few words for statistics on language, so the usual code pages are first told by their ranges.
    scores = {
        name: _plausibility(sample.decode(name), name)
        for name in ("cp1252", *_EVERYDAY_LEADS)
        if _decodes(sample, name)
    }
    best = max(scores, key=scores.__getitem__, default=None)
    if best and scores[best] >= 0.6:
        return best
    from charset_normalizer import from_bytes

    guess = from_bytes(sample, cp_isolation=[*scores, "cp1250", "cp1251", "big5", "euc_jp", "cp850"]).best()
    if guess is None and best is None:
        raise OrderFileError("The file's encoding cannot be told; name it with --encoding, or save the file as UTF-8.")
    return guess.encoding if guess else str(best)


def _plausibility(text: str, encoding: str) -> float:
    """The share of characters beyond ASCII that are everyday ones in this code page, and a little for known words."""
    beyond = [char for char in text if not char.isascii()]
    if encoding in _EVERYDAY_LEADS:
        encoded = [char.encode(encoding, "replace") for char in beyond]
        least_trail = 0x40 if encoding == "cp932" else 0xA1
        usual = sum(
            len(pair) == 2 and pair[0] in _EVERYDAY_LEADS[encoding] and pair[1] >= least_trail for pair in encoded
        )
    else:
        usual = sum(map(len, _WESTERN.findall(text)))
    known = any(not word.isascii() for word in KNOWN_WORDS.findall(text.casefold()))
    return usual / max(len(beyond), 1) + 0.3 * known
