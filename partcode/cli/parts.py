"""The commands split, match and equivalents."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import click

import partcode
from partcode.catalogue.profile import Profile
from partcode.cli.common import Failure, each_code, examples, finish, reads_codes, say, say_json
from partcode.cli.render import bullet_lines, coloured, finding_lines, headline, shown, wrapped
from partcode.model.advice import Equivalent, OrderLine
from partcode.model.base import Frozen, Severity, Verdict
from partcode.model.errors import CodeError, ConfigurationError
from partcode.model.sizing import Life
from partcode.model.words import printable
from partcode.sizing.axis_reader import load_axis
from partcode.sizing.wording import figure

_Answer = TypeVar("_Answer", bound=Frozen)
_FITS = {
    True: ("bolts on", Verdict.VALID),
    None: ("check the fit", Verdict.CONSULT),
    False: ("does not bolt on", Verdict.INVALID),
}


def _answer_each(
    codes: Iterable[str],
    output_format: str,
    answers: Callable[[str], Sequence[_Answer]],
    as_text: Callable[[_Answer], Iterator[str]],
) -> list[_Answer | None]:
    """Prints the answers. A code that has none says why, counts as None, and does not stop the rest."""
    given: list[_Answer | None] = []
    for code in each_code(codes):
        try:
            found = answers(code)
        except ConfigurationError:
            raise
        except CodeError as error:
            given.append(None)
            say(printable(f"{shown(code)}: {error}"), err=True)
            if output_format == "jsonl":
                say_json({"input": code, "error": str(error)})
            continue
        given += found
        for answer in found:
            if output_format == "jsonl":
                say_json({"input": code} | answer.model_dump(mode="json"))
            else:
                say("\n".join(as_text(answer)))
    return given


@click.command(epilog=examples("split ML9C2R160HS2"))
@reads_codes
def split(codes: tuple[str, ...], vendor: str | None, profile: Profile | None, output_format: str) -> None:
    """Turn an interchangeable set into order lines for its blocks and its rail."""

    def as_text(line: OrderLine) -> Iterator[str]:
        report = partcode.validate(line.code, vendor, profile)
        yield f"{line.quantity:>3} x {line.code if report.verdict is Verdict.VALID else headline(report)}"
        yield from finding_lines(report) if report.verdict is not Verdict.VALID else ()

    lines = _answer_each(codes, output_format, lambda code: partcode.split(code, vendor, profile), as_text)
    finish(partcode.validate(line.code, vendor, profile).verdict if line else Verdict.INVALID for line in lines)


@click.command(epilog=examples("match ML9C1HS2 LWL9R160BHS2"))
@reads_codes
def match(codes: tuple[str, ...], vendor: str | None, profile: Profile | None, output_format: str) -> None:
    """Say whether a loose block runs on a loose rail.

    Give the block and the rail, or several such pairs.
    """
    texts = list(each_code(codes))
    if len(texts) % 2:
        raise Failure("Give a block and a rail: two codes, or pairs of codes.")
    reports = [
        partcode.match(block, rail, vendor, profile) for block, rail in zip(texts[::2], texts[1::2], strict=True)
    ]
    for report in reports:
        if output_format == "jsonl":
            say_json(report.model_dump(mode="json"))
        else:
            mates = ["  The block runs on the rail."] if report.verdict is Verdict.VALID else []
            say("\n".join([headline(report), *mates, *finding_lines(report)]))
    finish(report.verdict for report in reports)


@click.command(epilog=examples("equivalents H25FNSS2-1000LH", "equivalents HSR25A --to hiwin --axis axis.toml"))
@click.option("--to", metavar="MAKER", help="Only this maker's.")
@click.option("--axis", "axis_file", metavar="FILE", help="Give each one's life on this axis, beside the original's.")
@reads_codes
def equivalents(
    codes: tuple[str, ...],
    to: str | None,
    axis_file: str | None,
    vendor: str | None,
    profile: Profile | None,
    output_format: str,
) -> None:
    """List the same guide from other makers, with what differs; those that bolt straight on come first.

    CODE may also be a model name, and one of a maker that only the printed comparison tables know.
    """
    # Read once, since the file may be a pipe.
    axis = None if axis_file is None else load_axis(axis_file)

    def answers(code: str) -> list[Equivalent]:
        if found := partcode.equivalents(code, to, vendor, profile, axis):
            return found
        if profile and profile.has_offers:
            raise CodeError("The range on offer has no equivalent.")
        raise CodeError("No printed table and no equal mounting dimensions give an equivalent.")

    sys.exit(0 if all(_answer_each(codes, output_format, answers, _equivalent_lines)) else 1)


def _equivalent_lines(other: Equivalent) -> Iterator[str]:
    is_code = other.verdict not in (None, Verdict.INCOMPLETE)
    state = coloured(str(other.verdict), str(other.verdict)) if is_code else "model name"
    name = click.style(printable(other.code), bold=True)
    yield f"{printable(other.vendor)}   {name}   {state}   {coloured(*_FITS[other.bolts_on])}"
    yield from wrapped(f"Basis: {other.basis}", 2)
    if other.life or other.life_reason:
        yield from wrapped(f"On the axis: {_life_in_words(other.life, other.life_reason)}", 2)
        yield from wrapped(f"The original: {_life_in_words(other.original_life, other.original_life_reason)}", 2)
    yield from bullet_lines(other.differences)
    yield ""


def _life_in_words(life: Life | None, reason: str | None) -> str:
    if life is None:
        return str(reason)
    hours = f" ({figure(life.life_h)} h)" if life.life_h else ""
    result = f"life {figure(life.life_km)} km{hours}, static safety {figure(life.static_safety)}."
    doubts = (finding for finding in (*life.shortfalls, *life.warnings) if finding.severity is not Severity.NOTE)
    return " ".join([result, *(finding.message for finding in doubts)])
