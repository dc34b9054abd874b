"""Why a text could not be read as any code."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from partcode.catalogue.fields import FORM, OTHER
from partcode.catalogue.library import Library
from partcode.catalogue.series import Series
from partcode.codec.breaks import Break, Step, find_break
from partcode.codec.spelling import MAX_LENGTH, as_typed, digit_gaps, fold
from partcode.model.base import Severity, Span, Value, Verdict, trusted
from partcode.model.details import NO_DETAILS, Details
from partcode.model.report import Finding
from partcode.model.words import listing, printable, quoted, with_article
from partcode.rules.converted_cells import converted_to
from partcode.rules.resolve import PREFIX, books_for, broken_for, resolve
from partcode.rules.rulebook import Rulebook, rulebook_of

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_TOKEN = re.compile(r"[A-Z]+|[\d.]+|.", re.ASCII | re.DOTALL)
OTHER_MAKER = "code.other-maker"
Refusal = tuple[Verdict, Finding]


def error(rule: str, message: str, span: Span, source: str | None = None, details: Details = NO_DETAILS) -> Finding:
    values = {"rule": rule, "severity": Severity.ERROR, "message": message, "span": span}
    return trusted(Finding, {**values, "related": (), "fields": (), "source": source, "details": details})


def too_long(text: str) -> Refusal:
    message = f"The text is too long: it has {len(text):,} characters, and a code has at most {MAX_LENGTH}."
    details = Details(value=len(text), limit=MAX_LENGTH)
    return Verdict.UNRECOGNIZED, error("input.too-long", message, (MAX_LENGTH, len(text)), details=details)


def has_control_character(text: str) -> bool:
    return _CONTROL.search(text) is not None


def refusal(packs: Library, text: str, vendor: str | None) -> Refusal:
    """For a text that is taken to be a code of the series that it begins like."""
    folded = fold(text)
    if not folded:
        return Verdict.UNRECOGNIZED, error("input.empty", "The text is empty.", (0, len(text)))
    books = books_for(packs, folded, vendor)
    broken = furthest_break(books, folded)
    if control := _CONTROL.search(text):
        message = f"The text holds a control character (U+{ord(control[0]):04X}); remove it."
        return Verdict.INVALID if broken else Verdict.UNRECOGNIZED, error("input.control", message, control.span())
    if foreign := foreign_refusal(packs, text, vendor, by_shape=False):
        return foreign
    if broken:
        return Verdict.INVALID, parted_number(books, text, folded) or _syntax_error(broken, text, folded)
    return unknown(packs, text, vendor)


def parted_number(books: Sequence[Rulebook], text: str, folded: str) -> Finding | None:
    """The finding on a text that would be a code but for a space inside a number."""
    gaps = digit_gaps(text)
    for judgement in resolve(books, folded)[:1] if gaps else ():
        for gap in (gap for gap in gaps if judgement.reading.joins_numbers([gap])):
            message = "A space parts these digits, so they are not read as one number. If they are one, remove it."
            return error("syntax.gap", message, as_typed(text, folded, (gap - 1, gap + 1)))
    return None


def unknown(packs: Library, text: str, vendor: str | None, hint: str = "") -> Refusal:
    folded, whole = fold(text), (0, len(text))
    for problem in broken_for(packs, folded, vendor):
        return Verdict.UNRECOGNIZED, error("pack.broken", f"The pack for this code is broken: {problem}", whole)
    if vendor is not None and (elsewhere := resolve(books_for(packs, folded, None), folded)):
        message = f"This is no code of {vendor}, but it reads as {elsewhere[0].reading.series.title}."
        owners = tuple(dict.fromkeys(judgement.reading.series.vendor.key for judgement in elsewhere))
        details = Details(field="vendor", value=vendor, allowed=owners)
        return Verdict.UNRECOGNIZED, error("code.other-vendor", message, whole, details=details)
    if converted := converted_to(text):
        message = (
            f"This is {converted}, not a code. A spreadsheet may have converted the cell; "
            "format the column as text, and enter the code again."
        )
        return Verdict.UNRECOGNIZED, error("code.unknown", message, whole)
    letters = PREFIX.match(folded)
    begun = [letters[1]] if letters else [prefix for prefix in packs.by_prefix if prefix.startswith(folded)]
    makers = _makers_of(packs, begun, vendor)
    if makers and not letters and not hint:
        message = f"This is only the beginning of a code. Codes of {makers} begin with {folded}, and go on to a size."
        return Verdict.UNRECOGNIZED, error("code.unknown", message, whole)
    if makers and not hint:
        hint = f"Codes of {makers} begin with {begun[0]}, but the rest is not theirs."
    opening = "This is no code of a known series." if hint else "No known series begins like this."
    message = f"{opening} It may be mistyped, from another maker, or newer than the catalogues. {hint}"
    return Verdict.UNRECOGNIZED, error("code.unknown", message.rstrip(), whole)


def _makers_of(packs: Library, prefixes: list[str], vendor: str | None) -> str:
    shelves = (shelved for prefix in prefixes for shelved in packs.by_prefix.get(prefix, ()))
    return listing(
        dict.fromkeys(shelved.vendor.key for shelved in shelves if vendor in (None, shelved.vendor.key)), "and"
    )


def foreign_refusal(packs: Library, text: str, vendor: str | None, by_shape: bool = True) -> Refusal | None:
    """Says whose code it is, by a printed comparison table or by its shape."""
    # A cold start on a good code should not wait for the word lists' modules.
    from partcode.prose.other_makers import foreign_model_in, foreign_shape

    whole = (0, len(text))
    if model := foreign_model_in(packs, text):
        message = (
            f"{model.name} is {with_article(model.maker)} model, and partcode does not check {model.maker} codes. "
            "It can list equivalents from the makers that it covers."
        )
        details = Details(field="model", value=model.name)
        return Verdict.UNRECOGNIZED, error(OTHER_MAKER, message, whole, model.source, details)
    shape = foreign_shape(text) if by_shape else None
    if shape is None or (vendor in packs.vendors and vendor not in map(str.lower, shape.maker.split())):
        return None
    message = f"This looks like the code of {shape.product} from {shape.maker}, which partcode does not check."
    return Verdict.UNRECOGNIZED, error(OTHER_MAKER, message, whole)


def furthest_break(books: Sequence[Rulebook], folded: str) -> Break | None:
    """None unless the text gets as far as a number after the model: only then does it begin like that series."""
    breaks = [find_break(book.series, folded) for book in books]
    begun = [found for found in breaks if any(step.number and start for step, start, _ in found.passed)]
    return max(begun, key=lambda found: (found.at, len(found.expected)), default=None)


def _syntax_error(broken: Break, text: str, folded: str) -> Finding:
    series, at = broken.series, broken.at
    source = series.source
    misplaced = _misplaced(broken, folded)
    if misplaced:
        rule, message, end, details = misplaced
        return error(rule, message, as_typed(text, folded, (at, end)), source, details)
    token = _TOKEN.match(folded, at)
    expected = _expected(series, broken.expected, broken.may_end)
    if unfinished := _unfinished_number(broken, folded):
        message, end, name = unfinished
        details = Details(field=name, value=folded[at:end])
        return error("syntax.unexpected", message, as_typed(text, folded, (at, end)), source, details)
    if token is None:
        message = f"The code ends too early. Expected {expected}."
    else:
        odd = "" if token[0].isascii() else f" ({unicodedata.name(token[0], 'not a letter of a code').lower()})"
        message = f"{quoted(token[0])}{odd} cannot follow {quoted(folded[:at], 60)}. Expected {expected}."
    span = as_typed(text, folded, token.span() if token else (at, at))
    return error("syntax.unexpected", message, span, source, _wanted(broken, printable(token[0]) if token else ""))


def _wanted(broken: Break, typed: str) -> Details:
    """The field is named only where no other could stand."""
    names = {step.slot.field if step.slot else None for step in broken.expected}
    name = names.pop() if len(names) == 1 and not broken.may_end else None
    if name is None:
        return Details(value=typed)
    field = broken.series.fields[name]
    allowed = tuple(field.meanings) if field.is_number else field.in_order(frozenset(_offered(broken.series, name)))
    return Details(field=name, value=typed, allowed=allowed) if allowed else Details(field=name, value=typed)


def _unfinished_number(broken: Break, folded: str) -> tuple[str, int, str] | None:
    """Letters that lack their number, or a number that lacks its letters; where they end; and their field."""
    for step in broken.expected:
        for word in step.words if step.slot and step.number else ():
            assert step.slot and step.number
            start, label = broken.at + len(word), broken.series.fields[step.slot.field].label
            if not folded.startswith(word, broken.at):
                continue
            digits = step.number.match(folded, start)
            if digits and step.slot.after[0]:
                return (
                    f"The {label} needs {quoted(step.slot.after[0])} after its number.",
                    digits.end(),
                    step.slot.field,
                )
            if word.isalpha() and not digits and not folded[start : start + 1].isalpha():
                return (
                    f"{quoted(word)} needs a number after it, with no leading zero: the {label}.",
                    start,
                    step.slot.field,
                )
    return None


def _misplaced(broken: Break, folded: str) -> tuple[str, str, int, Details] | None:
    """A symbol of the layout that stands twice, or too late."""
    if not broken.passed or broken.passed[-1][0] not in broken.steps:
        return None
    earlier = broken.steps[: broken.steps.index(broken.passed[-1][0]) + 1]
    start = broken.at + (folded[broken.at : broken.at + 1] in ("/", "+"))
    if folded[start - 1] in "/+":
        # What follows a separator is an option, even if it begins like a symbol of the model's name.
        separators = (at for at, step in enumerate(earlier) if step.slot is None and step.first_chars & set("/+"))
        earlier = earlier[next(separators, 0) :]
    rest = folded[start : start + 1]
    found = [
        (end, step)
        for step in earlier
        if step.slot and rest in step.first_chars and step.slot.field != "model" and step.words != [""]
        for end in step.ends(folded, start)
    ]
    if not found:
        return None
    end, step = max(found, key=lambda pair: pair[0])
    assert step.slot is not None
    label, symbol = broken.series.fields[step.slot.field].label, quoted(folded[start:end])
    details = Details(field=step.slot.field, value=folded[start:end])
    for other, other_start, other_end in broken.passed:
        typed = quoted(folded[other_start:other_end])
        if other.slot and other.slot.field == step.slot.field:
            return (
                "syntax.repeated",
                f"{symbol} is a second {label} after {typed}; a code takes only one.",
                end,
                details,
            )
        if other.slot and broken.steps.index(other) > broken.steps.index(step):
            return "syntax.order", f"{symbol} ({label}) is out of order: it is written before {typed}.", end, details
    return None


def _offered(series: Series, name: str) -> set[Value]:
    """A shared layout reads symbols that this series never has; they would be bad advice."""
    if series.fields[name].is_number:
        return {OTHER}
    return {value for form in series.forms for value in rulebook_of(series).fitting(name, {FORM: form}) if value}


@lru_cache(maxsize=1024)
def _expected(series: Series, steps: tuple[Step, ...], may_end: bool) -> str:
    options: dict[str, None] = {}
    many = len({step.slot.field for step in steps if step.slot}) > 8
    for step in steps:
        slot = step.slot
        if slot is None:
            options[quoted(step.words[0])] = None
            continue
        field = series.fields[slot.field]
        offered = _offered(series, slot.field)
        if not offered:
            continue
        symbols = [slot.written(symbol) for symbol in slot.symbols if symbol in offered]
        shown = ", ".join(symbols) or slot.written(f"<{field.entry.unit or 'number'}>")
        options[shown if many else f"{field.label} ({shown})"] = None
    return listing([*options, "the end of the code"] if may_end or not options else options, most=99)
