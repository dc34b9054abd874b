"""Separated values, one code a line, and JSON Lines."""

import csv
import io
import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import dropwhile, islice
from typing import IO, Any

from partcode.model.errors import OrderFileError
from partcode.orders.sheet import COMMENT_MARKS, MAX_CELL, MAX_COLUMNS, NumberedRow, Sheet

MAX_LINE = 1_000_000
_SEPARATORS = "\t;|,"
_NO_ROW = re.compile(r"\x1a|```[a-z]*\s*")
_NO_SEPARATOR = "\x1f"
_Lines = Callable[[], Iterator[str]]


def text_sheet(file: IO[bytes], encoding: str) -> Sheet:
    def lines() -> Iterator[str]:
        return _lines(file, encoding)

    sample = [line for line in islice(lines(), 200) if _has_content(line)]
    first = sample[0].lstrip() if sample else ""
    if first.casefold().startswith(("<?xml", "<html", "<!doctype", "<table")):
        raise OrderFileError("The file is a web page or XML, whatever its name says. Save it as xlsx or CSV.")
    if first.startswith(("{", '["', "[{")) or first.strip() == "[":
        return _json_sheet(lines)
    stated = first.strip('"\r\n')
    separator = stated[4] if len(stated) == 5 and stated.startswith("sep=") and stated[4] in _SEPARATORS else None
    skipped = 1 if separator else 0
    separator = separator or _separator(sample or list(islice(lines(), 200)))
    return Sheet(
        None, lambda: islice(_records(lines(), separator), skipped, None), separator=separator.strip("\x1f") or ","
    )


def _has_content(line: str) -> bool:
    return not line.isspace() and not line.startswith(COMMENT_MARKS)


def _lines(file: IO[bytes], encoding: str) -> Iterator[str]:
    text = io.TextIOWrapper(io.BufferedReader(_View(file), 1 << 16), encoding, newline="")
    count = 0
    try:
        while line := text.readline(MAX_LINE):
            count += 1
            if len(line) == MAX_LINE:
                raise OrderFileError(f"Line {count} is longer than {MAX_LINE:,} characters.")
            # The end mark of old DOS files, and the fence around text pasted from a chat, are not rows.
            yield "\n" if line[0] in "\x1a`" and _NO_ROW.fullmatch(line) else line
    except UnicodeError as error:
        seen = error.object[: error.start].count(b"\n") if isinstance(error, UnicodeDecodeError) else 0
        raise OrderFileError(
            f"The text near line {count + seen + 1} is not {encoding.removesuffix('-sig')}: the file is cut short, "
            "damaged or in another encoding. Name that with --encoding."
        ) from None


class _View(io.RawIOBase):
    """Reads a file from its start with a position of its own, so that passes over it can overlap."""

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


def _separator(sample: list[str]) -> str:
    """The one that gives most rows the same number of cells. A comma comes last, since it is a decimal mark too."""
    sample = [line[:4000] for line in sample]

    def fitness(separator: str) -> tuple[int, int]:
        try:
            widths = [len(cells) for cells in csv.reader(sample, delimiter=separator, skipinitialspace=True)]
        except csv.Error:
            return 0, 0
        table = list(dropwhile(lambda width: width < 2, widths))
        split = [width for width in table if width > 1]
        if 2 * len(split) < len(table) or len(split) < min(2, len(widths)) or not split:
            return 0, 0
        usual, rows = Counter(split).most_common(1)[0]
        return len(split) + rows, usual - (separator == ",") * 2

    best = max(_SEPARATORS, key=fitness)
    return best if fitness(best)[0] else _NO_SEPARATOR


def _records(lines: Iterator[str], separator: str) -> Iterator[NumberedRow]:
    last = ""
    number = line = 0

    def remembered() -> Iterator[str]:
        nonlocal last
        for read, text in enumerate(lines):
            # A stray quote in a comment opens nothing. Within a quoted cell, such a line is no comment.
            is_stray = read == line and text.startswith(COMMENT_MARKS) and text.count('"') % 2
            last = text.replace('"', "'") if is_stray else text
            yield last

    reader = csv.reader(remembered(), delimiter=separator, strict=True)
    while True:
        try:
            for cells in reader:
                number, line = number + 1, reader.line_num
                yield number, cells
            return
        except csv.Error as error:
            if "field limit" in str(error) and reader.line_num == line + 1:
                raise OrderFileError(f"Row {number + 1} has a cell of more than {MAX_CELL:,} characters.") from None
            if "expected after" not in str(error) or reader.line_num > line + 1:
                raise OrderFileError(
                    f"Line {line + 1} opens a quote that is not closed properly; the file may be cut short."
                ) from None
            # A quote within one line, as in "5" rail, swallows no other row.
            number, line = number + 1, reader.line_num
            yield number, next(csv.reader([last], delimiter=separator))


def _json_sheet(lines: _Lines) -> Sheet:
    names: dict[str, None] = {}
    for number, item in _json_items(lines):
        names.update(dict.fromkeys(item) if isinstance(item, dict) else {})
        if len(names) > MAX_COLUMNS:
            raise OrderFileError(f"Line {number} brings the file to more than {MAX_COLUMNS:,} columns.")

    def read() -> Iterator[NumberedRow]:
        for number, item in _json_items(lines):
            values = map(item.get, names) if isinstance(item, dict) else item if isinstance(item, list) else [item]
            yield number, [_json_text(value) for value in values]

    return Sheet(None, read, [_json_text(name) for name in names] or None)


def _json_text(value: object) -> str:
    text = value if isinstance(value, str) else "" if value is None else json.dumps(value, ensure_ascii=False)
    return text if text.isascii() else text.encode("utf-8", "replace").decode()


def _json_items(lines: _Lines) -> Iterator[tuple[int, object]]:
    for number, line in enumerate(lines(), 1):
        if _has_content(line):
            try:
                item = json.loads(line)
                if isinstance(item, list) and any(isinstance(part, dict | list) for part in item):
                    raise ValueError
            except (ValueError, RecursionError):
                raise OrderFileError(
                    f"Line {number} is not JSON Lines, which has one whole record on each line."
                ) from None
            yield number, item
