"""Tells the formats of text apart."""

import email
import email.policy
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import IO, Any

from partcode.model.errors import OrderFileError
from partcode.orders.files import fixed_width, ruled, separated
from partcode.orders.files.decoding import encoding_of
from partcode.orders.files.json_files import read_json
from partcode.orders.files.sheet import COMMENT_MARKS, MAX_DOCUMENT_BYTES, OrderFile, Sheet

MAX_LINE = 1_000_000
_SAMPLE_LINES = 1_000
_NO_ROW = re.compile(r"\x1a|```[a-z]*\s*")
_PREAMBLE = re.compile(r"(?:\s|```[a-z]*|(?:# |//).*)*")
_JSON = re.compile(r"""\{|\[\s*(?:["{\[\]]|$|[-\d.]+\s*,|null)""")
_TAG = re.compile(r"<(?:[?!]|[a-z][\w:]*[\s>/])", re.IGNORECASE)
_WEB_PAGE = re.compile(r"<(?:!doctype html|html|table|body|meta|div|ul|p|h1)\b", re.IGNORECASE)
_WEB_ARCHIVE = re.compile(r"MIME-Version:", re.IGNORECASE)


def read_text(file: IO[bytes], stated_encoding: str | None) -> OrderFile:
    text = _Text(file, encoding_of(file, stated_encoding))
    is_guess = stated_encoding is None and not text.encoding.startswith("utf")
    return OrderFile(_sheets(text), [f"Read as {text.encoding}; the encoding option overrides."] if is_guess else [])


def _sheets(text: "_Text") -> list[Sheet]:
    head = text.head()
    start = _PREAMBLE.match(head).end()  # type: ignore[union-attr]
    if _JSON.match(head, start):
        return [read_json(text.lines, text.whole)]
    if _WEB_ARCHIVE.match(head, start):
        return _markup(_pages_of_archive(text.whole()))
    if _TAG.match(head, start) and not ruled.fits(head.splitlines()):
        return _markup(text.whole().lstrip())
    sample = [line[:4000] for line in islice(text.lines(), _SAMPLE_LINES)]
    if ruled.fits(sample):
        return [Sheet(None, lambda: ruled.rows(text.lines()))]
    if stated := separated.stated_separator(head):
        return [Sheet(None, lambda: islice(separated.rows(text.lines(), stated), 1, None), separator=stated)]
    sample = [line for line in sample if line.strip() and not line.startswith(COMMENT_MARKS)] or sample
    separator = separated.likeliest_separator(sample[:200])
    if columns := fixed_width.columns_of(sample[:200], separator):
        return [Sheet(None, lambda: fixed_width.rows(text.lines(), columns))]
    return [Sheet(None, lambda: separated.rows(text.lines(), separator), separator=separator or ",")]


def _pages_of_archive(text: str) -> str:
    """A web archive (MHTML) is a mail whose parts are pages."""
    message = email.message_from_bytes(text.lstrip().encode(), policy=email.policy.default)
    pages = (part.get_payload(decode=True) for part in message.walk() if part.get_content_type() == "text/html")
    contents = [page for page in pages if isinstance(page, bytes)]
    return "".join(_Text(page, encoding_of(page, None)).whole() for page in map(io.BytesIO, contents))


def _markup(text: str) -> list[Sheet]:
    from partcode.orders.files.web_pages import read_web_page
    from partcode.orders.files.xml_sheets import OpenDocument, read_xml_spreadsheet

    try:
        if re.search(r"<(?:\w+:)?Workbook\b", text[:5000]):
            return read_xml_spreadsheet(io.StringIO(text))
        if "opendocument.spreadsheet" in text[:10_000]:
            document = OpenDocument()
            document.read(io.StringIO(text))
            return document.sheets
        if _WEB_PAGE.search(text):
            return [read_web_page(text)]
    except OrderFileError:
        raise
    except (SyntaxError, ValueError, OverflowError, RecursionError, AssertionError):
        raise OrderFileError("The file is XML or a web page that is cut short or damaged.") from None
    raise OrderFileError("The file is XML, but no spreadsheet or web page. Save the order's table as xlsx or CSV.")


class _Text:
    """A text file that can be read many times over, even at once."""

    def __init__(self, file: IO[bytes], encoding: str) -> None:
        self._file, self.encoding = file, encoding

    def _opened(self, errors: str = "strict") -> IO[str]:
        return io.TextIOWrapper(io.BufferedReader(_View(self._file), 1 << 16), self.encoding, errors, newline="")

    def head(self) -> str:
        try:
            return self._opened("replace").read(20_000)
        except UnicodeError as error:
            raise self._undecodable(error, 0) from None

    def whole(self) -> str:
        if self._file.seek(0, io.SEEK_END) > MAX_DOCUMENT_BYTES:
            raise OrderFileError(
                f"A JSON, XML or HTML document may have up to {MAX_DOCUMENT_BYTES:,} bytes. Use CSV or JSON Lines."
            )
        try:
            return self._opened().read()
        except UnicodeError as error:
            raise self._undecodable(error, 0) from None

    def lines(self) -> Iterator[str]:
        count = 0
        try:
            for count, line in enumerate(iter(partial(self._opened().readline, MAX_LINE), ""), 1):
                if len(line) == MAX_LINE:
                    raise OrderFileError(f"Line {count} is longer than {MAX_LINE:,} characters.")
                # The end mark of old DOS files, and the fence around text pasted from a chat, are not rows.
                yield "\n" if line[0] in "\x1a`" and _NO_ROW.fullmatch(line) else line
        except UnicodeError as error:
            raise self._undecodable(error, count) from None

    def _undecodable(self, error: UnicodeError, lines_read: int) -> OrderFileError:
        seen = error.object[: error.start].count(b"\n") if isinstance(error, UnicodeDecodeError) else 0
        return OrderFileError(
            f"The text near line {lines_read + seen + 1} is not {self.encoding.removesuffix('-sig')}: the file is cut "
            "short, damaged or in another encoding. Name that with the encoding option."
        )


class _View(io.RawIOBase):
    """Reads a file from its start with a position of its own."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._at = file, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._file.seek(self._at)
        data = self._file.read(len(buffer))
        buffer[: len(data)] = data
        self._at += len(data)
        return len(data)
