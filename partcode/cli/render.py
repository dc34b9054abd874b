"""Reports and explanations as text for a terminal."""

import shlex
import shutil
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

from partcode.cli.common import with_flags
from partcode.codec.spelling import MAX_LENGTH
from partcode.model.base import Severity, Verdict
from partcode.model.explanation import Explanation, Rail
from partcode.model.report import Finding, Report
from partcode.model.words import printable
from partcode.rules.unreadable import OTHER_MAKER

if TYPE_CHECKING:
    from partcode.model.advice import Suggestion

_COLOURS: dict[str, str] = {Verdict.VALID: "green", Verdict.CONSULT: "yellow", Severity.NOTE: "cyan"}


def coloured(text: str, kind: str) -> str:
    return click.style(text, fg=_COLOURS.get(kind, "red"), bold=True)


def shown(text: str) -> str:
    return printable(text[:60]) + "..." if len(text) > MAX_LENGTH else printable(text)


def headline(report: Report) -> str:
    return f"{click.style(report.code or shown(report.input), bold=True)}   {coloured(report.verdict, report.verdict)}"


def wrapped(text: str, indent: int) -> list[str]:
    width = max(min(shutil.get_terminal_size((100, 24)).columns, 120) - indent, 30)
    return [" " * indent + line for line in textwrap.wrap(printable(text), width, break_on_hyphens=False)]


def bullet_lines(texts: Iterable[str]) -> Iterator[str]:
    for text in texts:
        first, *rest = wrapped(text, 4)
        yield from (f"  - {first.lstrip()}", *rest)


def _columns(text: str) -> int:
    plain = printable(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in plain)


def _carets(text: str, finding: Finding) -> str:
    line = ""
    for start, end in sorted([finding.span, *finding.related] if finding.span else []):
        line = line.ljust(_columns(text[:start]))
        line += "^" * max(_columns(text[:end]) - len(line), 1)
    return line


def _hint(finding: Finding) -> str:
    is_compared = finding.rule == OTHER_MAKER and "value" in finding.details
    return f" Run: partcode equivalents {shlex.quote(str(finding.details['value']))}" if is_compared else ""


def finding_lines(report: Report) -> Iterator[str]:
    for finding in report.findings:
        points = finding.span not in (None, (0, len(report.input))) and len(report.input) <= MAX_LENGTH
        if points:
            yield f"  {shown(report.input)}"
            yield f"  {coloured(_carets(report.input, finding), finding.severity)}"
        first, *rest = wrapped(f"{finding.severity}: {with_flags(finding.message)}{_hint(finding)}", 4)
        yield "  " + first.lstrip().replace(finding.severity, coloured(finding.severity, finding.severity), 1)
        yield from rest
        if finding.source:
            yield from (click.style(line, dim=True) for line in wrapped(finding.source, 4))


def suggestion_lines(suggestions: "Sequence[Suggestion]") -> Iterator[str]:
    if not suggestions:
        return
    from partcode.model.advice import changes_in_words  # slow to import, and a valid code does not need it

    width = max(len(suggestion.code) for suggestion in suggestions)
    for at, suggestion in enumerate(suggestions):
        yield f"  {'     ' if at else 'Try  '}{suggestion.code:<{width}}   {printable(changes_in_words(suggestion))}"


def table_lines(rows: Sequence[Sequence[Any]]) -> Iterator[str]:
    cells = [[printable(str(cell)) for cell in row] for row in rows]
    widths = [max(map(_columns, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (cell + " " * (width - _columns(cell)) for cell, width in zip(row, widths, strict=True))
        yield f"  {'   '.join(padded)}".rstrip()


def explanation_lines(explanation: Explanation, suggestions: "Sequence[Suggestion]") -> Iterator[str]:
    yield headline(explanation.report)
    if explanation.title:
        yield printable(explanation.title)
    sections = [
        table_lines(
            [(part.text, part.label, part.meaning * (part.meaning != part.text)) for part in explanation.segments]
        ),
        table_lines(explanation.figures),
        _plan_lines(explanation.rail),
        [*finding_lines(explanation.report), *suggestion_lines(suggestions)],
        wrapped(f"Edition: {explanation.edition}", 2) if explanation.edition else [],
    ]
    for lines in filter(None, map(list, sections)):
        yield from ("", *lines)


def _plan_lines(rail: Rail | None) -> Iterator[str]:
    if rail and rail.pieces:
        yield f"  At least {len(rail.pieces)} pieces. A proposal that keeps the hole pitch; the maker sets the joints:"
        yield from table_lines(
            [
                (
                    f"piece {at}",
                    f"{piece.length_mm} mm",
                    f"{piece.holes} holes",
                    f"ends {piece.start_mm} / {piece.end_mm} mm",
                )
                for at, piece in enumerate(rail.pieces, 1)
            ]
        )
