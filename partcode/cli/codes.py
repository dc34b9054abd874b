"""The commands explain, validate and encode."""

import json
import re
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING, Any

import click

import partcode
from partcode.cli.common import (
    Failure,
    each_code,
    examples,
    finish,
    format_option,
    packs_option,
    reads_codes,
    say,
    say_json,
)
from partcode.cli.render import explanation_lines, finding_lines, headline, suggestion_lines
from partcode.model.base import Verdict
from partcode.model.report import Report

if TYPE_CHECKING:
    from partcode.catalogue.profile import Profile
    from partcode.model.advice import Suggestion

_MAX_JSON_BYTES = 50_000_000
_NOT_SPACE = re.compile(r"\S")


def _suggestions(report: Report, vendor: str | None, profile: "Profile | None") -> "list[Suggestion]":
    return (
        [] if report.verdict is Verdict.VALID else partcode.suggest(report.input, vendor, consult=True, profile=profile)
    )


@click.command(epilog=examples("explain LWESG25C2R640SLT1PS2/FU", 'explain "H35 FN SS 2 G2 - 1000L 20/20 P - 2"'))
@reads_codes
def explain(codes: tuple[str, ...], vendor: str | None, profile: "Profile | None", output_format: str) -> None:
    """Show what a code means and whether it can be ordered.

    Quote a code that has spaces. With -, read one code a line from standard input.
    """
    verdicts: set[Verdict] = set()
    for code in each_code(codes):
        explanation = partcode.explain(code, vendor, profile)
        suggestions = _suggestions(explanation.report, vendor, profile)
        if output_format == "jsonl":
            say_json(explanation.model_dump(mode="json") | {"suggestions": [s.model_dump() for s in suggestions]})
        else:
            say("\n" * bool(verdicts) + "\n".join(explanation_lines(explanation, suggestions)))
        verdicts.add(explanation.report.verdict)
    finish(verdicts)


@click.command(epilog=examples("validate WHGW25CCZAH LWE25C2R640T2HS2", "validate --format jsonl - < codes.txt"))
@reads_codes
def validate(codes: tuple[str, ...], vendor: str | None, profile: "Profile | None", output_format: str) -> None:
    """Give the verdict on each code, with the reasons.

    Quote a code that has spaces. With -, read one code a line from standard input.
    """
    verdicts = set()
    for code in each_code(codes):
        report = partcode.validate(code, vendor, profile)
        suggestions = _suggestions(report, vendor, profile)
        if output_format == "jsonl":
            say_json(report.model_dump(mode="json") | {"suggestions": [s.model_dump() for s in suggestions]})
        else:
            say("\n".join([headline(report), *finding_lines(report), *suggestion_lines(suggestions)]))
        verdicts.add(report.verdict)
    finish(verdicts)


@click.command(epilog=examples("encode saved.json", "validate --format jsonl WHGW25CCZAH | partcode encode -"))
@click.argument("source", metavar="[FILE]", default="-")
@format_option
@packs_option
def encode(source: str, output_format: str) -> None:
    """Write the code of each saved configuration.

    FILE, or standard input, holds JSON: configurations or reports, one after another or in a list. The JSON itself
    may be given in place of FILE.
    """
    if source.lstrip().startswith("{"):
        text = source
    else:
        try:
            with click.open_file(source, "rb") as file:
                text = _json_text(file)
        except OSError as error:
            raise Failure(f"{source} cannot be read: {error.strerror}.") from None
    reports = []
    for number, item in enumerate(_documents(text), 1):
        try:
            for wrapper in ("report", "configuration"):
                item = item.get(wrapper, item) if isinstance(item, dict) else item
            reports.append(partcode.validate(partcode.encode(item), item["vendor"]))
        except partcode.ConfigurationError as error:
            raise Failure(f"Configuration {number}: {error}") from None
    if not reports:
        raise Failure("The input holds no configuration.")
    for report in reports:
        if output_format == "jsonl":
            say_json(report.model_dump(mode="json"))
            continue
        say(report.input)
        if report.verdict is not Verdict.VALID:
            say("\n".join([headline(report), *finding_lines(report)]), err=True)
    finish(report.verdict for report in reports)


def _json_text(file: IO[bytes]) -> str:
    data = file.read(_MAX_JSON_BYTES + 1)
    if len(data) > _MAX_JSON_BYTES:
        raise Failure(f"The input is larger than {_MAX_JSON_BYTES:,} bytes.")
    try:
        return data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        raise Failure("The input is not JSON in UTF-8 or UTF-16.") from None


def _documents(text: str) -> Iterator[Any]:
    decoder, at = json.JSONDecoder(), 0
    while start := _NOT_SPACE.search(text, at):
        try:
            document, at = decoder.raw_decode(text, start.start())
        except (ValueError, RecursionError) as error:
            raise Failure(f"The input is not JSON: {error}.") from None
        yield from document if isinstance(document, list) else [document]
