"""Judges one cell: whole if it is a code, good or bad, and code by code if it is a description."""

import re
from collections.abc import Iterable

from partcode.catalogue.comparisons import foreign_model
from partcode.catalogue.library import Library
from partcode.codec.spelling import MAX_LENGTH, fold
from partcode.model.base import ORDERABLE, Verdict, gravity
from partcode.model.order import Match
from partcode.model.report import Report
from partcode.orders.find import Scan, in_capitals
from partcode.orders.surroundings import MEASURE, WORD, is_bare_length, maker_names
from partcode.rules.resolve import PREFIX
from partcode.rules.unreadable import error
from partcode.rules.verdict import validate

_THREAD = re.compile(r"M\d+(\.\d+)?[X*]\d", re.ASCII)
_NAME = re.compile(r"(?<![A-Z0-9])[A-Z]{2,5}[- ]?\d{1,3}[A-Z]{1,3}", re.ASCII)
_ASIDE = re.compile(r"\([^()]*\)")
_MORE_THAN_SYMBOLS = re.compile(r"[^A-Z0-9./+-]|[/+-](?:[A-Z]{2,}\d|[A-Z]{4})|MM$", re.ASCII)
Judged = tuple[Report, tuple[Match, ...]]


def judge_cell(packs: Library, cell: str, vendor: str | None, among_codes: bool) -> Judged:
    """The cell's report, and the codes picked out of it. `among_codes`: most cells of its column are bare codes."""
    whole = validate(cell, vendor)
    if whole.verdict in ORDERABLE or (among_codes and whole.configuration is not None and " " not in cell):
        return whole, ()
    if among_codes and whole.verdict is Verdict.INVALID and is_one_word(cell) and not _THREAD.match(cell):
        at = (whole.findings[0].span or (0, 0))[0]
        # Where the code breaks at a mark, what follows may be a length.
        if cell[at - 1 : at + 1].isalnum():
            return whole, ()
    scan = Scan(packs, cell, vendor)
    matches = scan.matches()
    if not matches:
        return _without_a_code(packs, scan, whole, among_codes), ()
    matches[-1] = _uncut(scan, matches, among_codes)
    start, end = matches[0].span
    if whole.verdict is not Verdict.UNRECOGNIZED and not cell[:start].strip() and not cell[end:].strip():
        return whole, ()
    return worst_of(matches), tuple(matches)


def worst_of(matches: Iterable[Match]) -> Report:
    return max((match.report for match in matches), key=lambda report: gravity(report.verdict))


def is_one_word(cell: str) -> bool:
    """Whether a cell is only symbols, with no sign of a word, a measure or a second code."""
    return _MORE_THAN_SYMBOLS.search(cell) is None


def _uncut(scan: Scan, matches: list[Match], among_codes: bool) -> Match:
    """The last code with the rest of the cell, if that rest is neither prose nor a measure."""
    last = matches[-1]
    start, end = last.span
    rest = in_capitals(scan.text[end:])
    if last.report.verdict is Verdict.INCOMPLETE and is_bare_length(rest):
        return last
    left = MEASURE.sub(" ", maker_names(scan.packs).sub(" ", _ASIDE.sub(" ", rest)))
    is_prose = WORD.search(left) and not (among_codes and re.match("[/+-][A-Z0-9]", left))
    before = in_capitals(scan.text[: matches[0].span[0]])
    in_description = not among_codes and WORD.search(maker_names(scan.packs).sub(" ", before))
    if is_prose or in_description or not left.strip(" .,;:()\t\r\n"):
        return last
    report = validate(scan.text[start:], scan.vendor)
    return Match(span=(start, len(scan.text)), report=report) if report.verdict is not Verdict.UNRECOGNIZED else last


def _without_a_code(packs: Library, scan: Scan, whole: Report, among_codes: bool) -> Report:
    if whole.verdict is not Verdict.UNRECOGNIZED:
        folded = fold(scan.text)
        prefix = PREFIX.match(folded)
        distinctive = (prefix and len(prefix[1]) > 2) or len(folded) > 10
        is_meant = scan.vendor or among_codes or (distinctive and not WORD.search(scan.upper, len(folded[:4])))
        if is_meant and not _THREAD.match(folded):
            return whole
    elif whole.findings[0].rule not in ("code.unknown", "input.too-long"):
        return whole
    for name in _NAME.finditer(scan.upper):
        if foreign_model(packs, text := re.sub("[- ]", "", name[0])) and not scan.upper[name.end() :][:1].isalpha():
            return validate(text)
    if whole.verdict is Verdict.UNRECOGNIZED and len(scan.text) <= MAX_LENGTH:
        return whole
    finding = error("code.unknown", "The cell holds no code of a known series.", (0, len(scan.text)))
    return Report(input=whole.input, verdict=Verdict.UNRECOGNIZED, findings=(finding,))
