"""The command check."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from functools import lru_cache
from itertools import islice
from pathlib import Path

import click

from partcode.catalogue.profile import Profile
from partcode.catalogue.versions import versions_of
from partcode.cli.common import (
    Failure,
    examples,
    finish,
    format_option,
    packs_option,
    profile_option,
    say,
    vendor_option,
    with_flags,
)
from partcode.cli.render import coloured, finding_lines, headline, shown, suggestion_lines
from partcode.codec.spelling import fold
from partcode.model.advice import Suggestion
from partcode.model.base import Verdict
from partcode.model.order import RowKind, RowReport
from partcode.model.report import Finding, Report
from partcode.model.words import ascii_json, listing, printable, quoted
from partcode.orders.check import Options, Order
from partcode.orders.output.copies import WRITERS, written_whole
from partcode.orders.output.summary import account_of, counted

_LONG_FILE_ROWS = 5_000
_ROWS_A_STEP = 200
_OTHER_PARTS_NAMED = 3
_MOST_WRITTEN = 4_096


@click.command(epilog=examples("check order.xlsx", "check bom.csv --ignore-unrecognized --output checked.xlsx"))
@click.argument("file", type=click.Path(allow_dash=True, readable=False))
@click.option("--column", help="The column with the codes: its heading, letter, or number from 1.")
@click.option("--quantity-column", help="The column with the quantities.")
@click.option("--sheet", help="Only this sheet: its name, or number from 1.")
@click.option("--encoding", help="The encoding of a text file, such as cp1252 or cp932.")
@vendor_option
@format_option
@click.option(
    "--output", type=click.Path(path_type=Path), help="Also write the order with its verdicts: .csv or .xlsx."
)
@click.option("--ignore-unrecognized", is_flag=True, help="Rows with no known code need no attention.")
@click.option(
    "--suggestions/--no-suggestions", default=True, help="Look for valid codes near wrong ones, which is slower."
)
@profile_option
@packs_option
def check(
    file: str,
    column: str | None,
    quantity_column: str | None,
    sheet: str | None,
    encoding: str | None,
    vendor: str | None,
    output_format: str,
    output: Path | None,
    ignore_unrecognized: bool,
    suggestions: bool,
    profile: Profile | None,
) -> None:
    """Give a verdict on every row of an order.

    FILE is xlsx, xls, ods, CSV or other text in columns, Markdown, HTML, JSON, or one code a line; - is standard
    input.
    """
    if output is not None:
        _check_output(file, output)
    options = Options(column, sheet, encoding, vendor, quantity_column, profile)
    order = Order(sys.stdin.buffer if file == "-" else file, options)
    ignored = {Verdict.UNRECOGNIZED} if ignore_unrecognized else set()
    printer = _Printer(order, output_format, ignored, outlives_its_reader=output is not None)
    with ExitStack() as stack:
        target = stack.enter_context(written_whole(output)) if output else None
        printer.notes(order.notes)
        rows = printer.passing(order.reports(suggestions))
        losses = WRITERS[output.suffix.lower()](order, rows, target) if output and target else []
        for _ in rows:
            pass
    printer.notes([*losses, f"Checked with {versions_of(profile)}."])
    printer.summary()
    finish(printer.totals.keys() - ignored)


def _check_output(file: str, output: Path) -> None:
    if output.suffix.lower() not in WRITERS:
        raise Failure("--output takes a name that ends in .csv or .xlsx.")
    with suppress(OSError, ValueError):
        if os.path.samestat(os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).stat(), output.stat()):
            raise Failure(f"{output} is the input; give --output another name.")


class _Printer:
    """Prints each row on its way to the output file, which is written even if nobody reads on (`| head`)."""

    def __init__(self, order: Order, output_format: str, ignored: set[Verdict], outlives_its_reader: bool) -> None:
        self.totals = Counter[Verdict]()
        self._order, self._is_jsonl, self._ignored = order, output_format == "jsonl", ignored
        self._outlives_its_reader = outlives_its_reader
        self._failure: OSError | None = None
        self._has_sheets = sum(shape.first_item_row is not None for shape in order.shapes.values()) > 1
        self._other_parts: list[str] = []
        self._other_count = 0
        self._written: dict[tuple[object, ...], tuple[RowReport, str]] = {}
        """The row is kept with its JSON, so that the ids in its key stay its own."""

    def _say(self, text: str, err: bool = False) -> None:
        try:
            if self._is_jsonl and not err:
                sys.stdout.write(text + "\n")
            else:
                say(text, err)
        except OSError as error:
            if not self._outlives_its_reader:
                raise
            self._failure = error

    def notes(self, notes: list[str]) -> None:
        for note in notes:
            self._say(with_flags(printable(note)), err=True)

    def passing(self, rows: Iterator[RowReport]) -> Iterator[RowReport]:
        count = self._order.item_count
        has_bar = count >= _LONG_FILE_ROWS and sys.stderr.isatty()
        with click.progressbar(length=count, label="Checking", file=sys.stderr, hidden=not has_bar) as bar:
            while batch := list(islice(rows, _ROWS_A_STEP)):
                self.totals.update([row.verdict for row in batch])
                if self._failure is None and (text := self._json(batch) if self._is_jsonl else self._listing(batch)):
                    if has_bar and not self._is_jsonl:
                        click.echo("\r\x1b[K", err=True, nl=False)
                    self._say(text)
                bar.update(len(batch))
                yield from batch

    def _json(self, rows: Iterable[RowReport]) -> str:
        """Rows that repeat a line share its values, so most of their JSON is written once."""
        lines = []
        for row in rows:
            key = (
                row.cell,
                row.sheet,
                row.verdict,
                id(row.findings),
                id(row.configuration),
                id(row.suggestions),
                row.kind,
            )
            if key not in self._written:
                if len(self._written) >= _MOST_WRITTEN:
                    self._written.clear()
                self._written[key] = row, ascii_json(row.model_dump_json(exclude={"row", "quantity"}))[:-1]
            quantity = "null" if row.quantity is None else row.quantity
            lines.append(f'{self._written[key][1]},"row":{row.row},"quantity":{quantity}}}')
        return "\n".join(lines)

    def _listing(self, rows: Iterable[RowReport]) -> str:
        lines = []
        for row in rows:
            if row.kind is RowKind.OTHER_PART:
                self._other_count += 1
                self._other_parts += [quoted(row.cell.strip(), 24)][: _OTHER_PARTS_NAMED - len(self._other_parts)]
            elif row.verdict is not Verdict.VALID:
                lines.append(self._entry(row))
        return "\n".join(lines)

    def _entry(self, row: RowReport) -> str:
        place = f"{printable(str(row.sheet))}, row {row.row}" if self._has_sheets else f"row {row.row}"
        is_in_words = row.code is not None and fold(row.cell) != fold(row.code)
        cell = f"   in: {shown(row.cell.strip())}" if is_in_words else ""
        if row.verdict in self._ignored:  # it may be a guide, so it is named all the same
            return f"{place}   {headline(row)}\n"
        return f"{place}   {headline(row)}{cell}\n{_reasons(row.input, row.verdict, row.findings, row.suggestions)}"

    def summary(self) -> None:
        if self._failure:
            raise self._failure
        if self._other_count:
            more = self._other_count - len(self._other_parts)
            names = listing([*self._other_parts, *([f"{more:,} more"] if more else [])], "and")
            say(f"{counted(self._other_count, 'other part')}, not checked: {names}.")
        totals = self.totals
        counts = ", ".join(f"{totals[each]:,} {coloured(each, each)}" for each in Verdict if totals[each])
        say(account_of(self._order.counts()), err=self._is_jsonl)
        say(f"{counted(totals.total(), 'row')}: {counts}", err=self._is_jsonl)


@lru_cache(maxsize=4096)
def _reasons(text: str, verdict: Verdict, findings: tuple[Finding, ...], suggestions: tuple[Suggestion, ...]) -> str:
    """Orders repeat their mistakes, and wrapping lines is slow."""
    lines = [*finding_lines(Report(input=text, verdict=verdict, findings=findings)), *suggestion_lines(suggestions[:3])]
    return "".join(f"{line}\n" for line in lines)
