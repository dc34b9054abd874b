"""The command check."""

import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from itertools import islice
from pathlib import Path

import click

from partcode.cli.common import Failure, examples, finish, format_option, packs_option, say, vendor_option
from partcode.cli.render import coloured, finding_lines, headline, suggestion_lines
from partcode.model.base import Verdict
from partcode.model.order import RowReport
from partcode.model.words import ascii_json, printable
from partcode.orders.check import Options, Order
from partcode.orders.output import WRITERS, Rows, written_whole

_LONG_FILE_ROWS = 5_000
_ROWS_A_STEP = 50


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
) -> None:
    """Give a verdict on every row of an order.

    FILE is CSV, TSV, one code a line, JSON Lines, xlsx, xls or ods; - is standard input.
    """
    if output is not None:
        _check_output(file, output)
    options = Options(column, sheet, encoding, vendor, quantity_column)
    order = Order(sys.stdin.buffer if file == "-" else file, options)
    ignored = {Verdict.UNRECOGNIZED} if ignore_unrecognized else set()
    totals = Counter[Verdict]()
    with ExitStack() as stack:
        target = stack.enter_context(written_whole(output)) if output else None
        for note in order.notes:
            say(printable(note), err=True)
        rows = _reported(order, order.rows(suggestions), output_format, ignored, totals)
        if output and target:
            WRITERS[output.suffix.lower()](order, rows, target)
        for _ in rows:
            pass
    counts = ", ".join(f"{totals[verdict]:,} {coloured(verdict, verdict)}" for verdict in Verdict if totals[verdict])
    say(f"{order.row_count:,} row{'s' * (order.row_count > 1)}: {counts}", err=output_format == "jsonl")
    finish(totals.keys() - ignored)


def _check_output(file: str, output: Path) -> None:
    if output.suffix.lower() not in WRITERS:
        raise Failure("--output takes a name that ends in .csv or .xlsx.")
    with suppress(OSError, ValueError):
        if os.path.samestat(os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).stat(), output.stat()):
            raise Failure(f"{output} is the input; give --output another name.")


def _reported(order: Order, rows: Rows, output_format: str, ignored: set[Verdict], totals: Counter[Verdict]) -> Rows:
    """Prints each row on its way to the output file."""
    has_bar = order.row_count >= _LONG_FILE_ROWS and sys.stderr.isatty()
    rows = iter(rows)
    with click.progressbar(length=order.row_count, label="Checking", file=sys.stderr, hidden=not has_bar) as bar:
        while batch := list(islice(rows, _ROWS_A_STEP)):
            reports = [row for _, _, row in batch]
            totals.update(row.verdict for row in reports)
            if output_format == "jsonl":
                lines = b"\n".join(map(RowReport.__pydantic_serializer__.to_json, reports))
                sys.stdout.write(ascii_json(lines.decode()) + "\n")
            elif wanting := [row for row in reports if row.verdict is not Verdict.VALID and row.verdict not in ignored]:
                if has_bar:
                    click.echo("\r\x1b[K", err=True, nl=False)
                say("\n".join(line for row in wanting for line in _row_lines(row, len(order.tables) > 1)))
            bar.update(len(batch))
            yield from batch


def _row_lines(row: RowReport, with_sheet: bool) -> Iterator[str]:
    place = f"{printable(str(row.sheet))}, row {row.row}" if with_sheet else f"row {row.row}"
    for report in [match.report for match in row.matches] or [row]:
        yield f"{place}   {headline(report)}"
        if report.verdict is not Verdict.VALID:
            yield from finding_lines(report)
    yield from suggestion_lines(row.suggestions[:3])
    yield ""
