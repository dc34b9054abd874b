"""Which encoding a text file has."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import IO

from partcode.model.errors import OrderFileError
from partcode.model.words import quoted
from partcode.orders.words import ALPHABETS, words_beyond_ascii

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# The first bytes of each code page's punctuation, full-width forms and everyday script, and its least second byte.
_EVERYDAY = {
    "cp949": ({0xA1, 0xA3, *range(0xB0, 0xC9)}, 0xA1),
    "gb18030": ({0xA1, 0xA3, *range(0xB0, 0xD8)}, 0xA1),
    "cp932": ({0x81, 0x82, 0x83, *range(0x88, 0x99)}, 0x40),
    "cp950": ({0xA1, 0xA2, *range(0xA4, 0xC7)}, 0x40),
    "euc_jp": ({0xA1, 0xA3, 0xA4, 0xA5, *range(0xB0, 0xD0)}, 0xA1),
}
_SIGNS = re.compile(r"[\xa0\xad–—‘’“”„…•°±µ€£§®©™«»·×№]|[²³¼½¾ºªØø](?![^\W\d_])")
_WORD = re.compile(r"(?:[^\W\d_]|[^\x00-\x7f])+")
_DECLARED = re.compile(rb"""\s*<.*?(?:charset|encoding)=["']?([\w-]+)""", re.DOTALL | re.IGNORECASE)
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
    if "\x00" in text or len(_CONTROL.findall(text)) > len(text) / 50:
        hint = "; is the encoding option right?" if stated else ". Save it as CSV, xlsx, xls or ods."
        raise OrderFileError(f"The file is binary: it has NUL or control bytes, and is no workbook{hint}")
    return _eight_bit(file, head) if encoding == "utf-8" and stated is None else encoding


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


def _eight_bit(file: IO[bytes], head: bytes) -> str:
    lines = [line[:20_000].rpartition(b" ")[0] if len(line) > 20_000 else line for line in _sample_lines(file)]
    # If only a few lines are not UTF-8 the file is damaged, and reading it names the row.
    if 2 * sum(_decodes(line, "utf-8") for line in lines) > len(lines) or not lines:
        return "utf-8"
    if declared := _DECLARED.match(head):
        with suppress(OrderFileError):
            name = _text_codec(declared[1].decode())
            if not name.startswith("utf") and all(_decodes(line, name) for line in lines):
                return "cp1252" if name == "iso8859-1" else name
    return _code_page(b"\n".join(islice(dict.fromkeys(lines), 200)))


def _sample_lines(file: IO[bytes]) -> Iterator[bytes]:
    return islice(_lines_beyond_ascii(file), _SAMPLE_LINES)


def _code_page(sample: bytes) -> str:
    """An order has too few words for statistics alone. So the pages that give known words and everyday letters are
    picked first, and charset-normalizer chooses among them."""
    from charset_normalizer import from_bytes

    texts = {name: sample.decode(name) for name in (*ALPHABETS, *_EVERYDAY) if _decodes(sample, name)}
    known = words_beyond_ascii()
    scores = {name: _everyday_share(text, name) + _known_share(text, known) for name, text in texts.items()}
    best = max(scores.values(), default=0)
    likely = [name for name, score in scores.items() if score >= best - 0.02 or best < 0.6]
    if len({texts[name] for name in likely}) == 1 or (likely[:1] == ["cp1252"] and best >= 0.6):
        return likely[0]
    guess = from_bytes(sample, cp_isolation=likely).best()
    if guess is None and best < 0.3:
        raise OrderFileError(
            "The file's encoding cannot be told; name it with the encoding option, or save the file as UTF-8."
        )
    return guess.encoding if guess else max(likely, key=scores.__getitem__)


def _known_share(text: str, known: set[str]) -> float:
    """Grows with the letters of known words, to a little over a half."""
    lower = text.replace("İ", "i").lower()
    words = set(_WORD.findall(lower))
    found = (word for word in known if word in (lower if word[0] >= "\u3040" or len(word) > 4 else words))
    return min(sum(len(word.encode()) for word in found if len(word) > 1) / 20, 0.6)


def _everyday_share(text: str, encoding: str) -> float:
    """The share of the characters beyond ASCII that are usual in one language of this code page."""
    count = max(sum(not char.isascii() for char in text), 1)
    if encoding in _EVERYDAY:
        leads, least_trail = _EVERYDAY[encoding]
        # A lone character between Latin letters is an accented letter that took its neighbour.
        text = re.sub(r"(?<=[A-Za-z])[^\x00-\x7f](?=[a-z]|$)|(?<![^\x00-\x7f])[^\x00-\x7f](?=[a-z]{2})", "", text)
        pairs = (char.encode(encoding, "replace") for char in text)
        return sum(len(pair) == 2 and pair[0] in leads and pair[1] >= least_trail for pair in pairs) / count
    text, signs = _SIGNS.subn(" ", text)
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    return (signs + max(sum(_letters_of(word, letters) for word in words) for letters in ALPHABETS[encoding])) / count


def _letters_of(word: str, alphabet: str) -> int:
    """How many letters beyond ASCII a word has, if it can be a word of this alphabet."""
    beyond = [char for char in word if not char.isascii()]
    is_latin = alphabet[0] < "\u0370"
    if is_latin:
        has_shape = len(beyond) < len(word) or len(word) == 1
    else:
        word = re.sub("[A-Z]{2,}", "", word)  # a code may touch the word
        has_shape = len(beyond) == len(word)
    has_case = word[1:].islower() or word.replace("ß", "").isupper() or len(word) == 1
    fits = all(char in alphabet or char.lower() in alphabet for char in beyond)
    return len(beyond) if has_shape and has_case and fits else 0
