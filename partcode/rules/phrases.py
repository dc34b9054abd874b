"""The verdict on a phrase: that of the ordinary rules on its fields, and a finding for whatever else it says."""

from collections.abc import Iterator
from itertools import groupby

from partcode.catalogue.fields import LENGTH_FIELDS
from partcode.catalogue.library import Library
from partcode.codec.spelling import fold
from partcode.model.base import VERDICT_AT_BEST, Severity, Span, Verdict, gravity, trusted
from partcode.model.details import Detail, Details
from partcode.model.report import Finding, Report
from partcode.model.words import listing, printable, quoted
from partcode.prose.evidence import is_plainly_the_makers
from partcode.prose.facts import Fact
from partcode.prose.mentions import Mention, Text
from partcode.prose.phrase import Part, accessory_word, parts_of
from partcode.prose.vocabulary import Kind
from partcode.rules.mating import mating_faults
from partcode.rules.messages import SEVERITY_ORDER, moved
from partcode.rules.reports import Examined, refused_report, report_on
from partcode.rules.resolve import Rules, books_for
from partcode.rules.rulebook import Judgement
from partcode.rules.unreadable import Refusal, error, foreign_refusal, parted_number, refusal, unknown

READ_AS = "phrase.read"
UNREAD = "phrase.unread"
OTHER_MAKER_NAMED = "phrase.maker"
DOUBTS_ON_WORDS = (UNREAD, OTHER_MAKER_NAMED)
"""Findings on what the text says beyond the code; whatever is made from the code must not lose them."""


def read_text(packs: Library, typed: str, vendor: str | None, is_one_phrase: bool = True) -> Text:
    return Text(packs, Rules(packs), typed, vendor, is_one_phrase)


def examine_phrase(packs: Library, typed: str, vendor: str | None, as_code: Judgement | None) -> Examined | None:
    """None for a text that is to be judged as one code after all. `as_code` is how it reads as one, if it does."""
    is_one_whole_word = as_code is not None and not as_code.missing and len(typed.split()) == 1
    if as_code and is_one_whole_word and (vendor or is_plainly_the_makers(as_code, fold(typed))):
        return None
    text = read_text(packs, typed, vendor)
    if len(text.mentions) == 1 and text.mentions[0].is_broken:
        return _wrong_code(text, text.mentions[0]), None
    parts = parts_of(text)
    if not parts:
        refused = foreign_refusal(packs, typed, vendor) or (None if vendor else _without_a_part(text))
        return (refused_report(typed, refused), None) if refused else None
    if word := accessory_word(parts[0]):
        return _accessory(text, parts[0], word), None
    examined = [_examine_part(text, part) for part in parts]
    return examined[0] if len(parts) == 1 else (_several(text, parts, [report for report, _ in examined]), None)


def _without_a_part(text: Text) -> Refusal:
    """A shared prefix alone is no evidence of whose code it is."""
    packs, typed, near = text.packs, text.typed, text.doubtful
    folded = fold(typed)
    books = books_for(packs, folded, None)
    if (parted := parted_number(books, typed, folded)) and Rules(packs).readings(folded, None)[0].model_exists:
        return Verdict.INVALID, parted
    return unknown(packs, typed, None, _hint(text, near) if near else "")


def _hint(text: Text, near: Mention) -> str:
    """The longest beginning of a near code that is a model."""
    if not near.code.best.model_exists:
        return f"It begins like {near.code.best.reading.series.title}, which has no such model."
    word = near.code.folded + fold("".join(token.text for token in text.tokens[near.code.last : near.stray_to]))
    readings = (judged for end in range(len(word), 0, -1) for judged in text.judge.readings(word[:end], None))
    nearest = next((judged for judged in readings if judged.model_exists), near.code.best).reading
    return f"The nearest known name is {nearest.code} ({nearest.series.title})."


def _examine_part(text: Text, part: Part) -> Examined:
    typed, code = text.typed, part.mention.code
    if part.is_broken:
        return _wrong_code(text, part.mention), None
    if not part.best.judged.model_exists:
        name = typed[slice(*text.span(code.first, code.last))]
        if foreign := foreign_refusal(text.packs, name, text.vendor or part.mention.maker):
            return refused_report(typed, (foreign[0], moved(foreign[1], text.tokens[code.first].start))), None
    found = [filled.judged for filled in part.readings if isinstance(filled.judged, Judgement)]
    report = report_on(found, typed, fold(typed), is_form_open=not part.best.is_form_stated)
    added = [*_mating(text, part), *_makers(text, part), *_unread(text, part), *_doubt_on_length(text, part)]
    findings = sorted(
        (*report.findings, *added, *_how_it_was_read(text, part, report)),
        key=lambda finding: SEVERITY_ORDER[finding.severity],
    )
    verdict = max([report.verdict, *(VERDICT_AT_BEST[finding.severity] for finding in added)], key=gravity)
    return trusted(Report, {**vars(report), "verdict": verdict, "findings": tuple(findings)}), found[0]


def _wrong_code(text: Text, mention: Mention) -> Report:
    start, end = text.span(mention.code.first, mention.stray_to)
    code, vendor = text.typed[start:end], text.vendor or mention.maker
    verdict, finding = foreign_refusal(text.packs, code, vendor) or refusal(text.packs, code, vendor)
    return refused_report(text.typed, (verdict, moved(finding, start) if start else finding))


def _finding(rule: str, severity: Severity, message: str, span: Span, **details: Detail) -> Finding:
    return Finding(rule=rule, severity=severity, message=message, span=span, details=Details(details))


def _words(text: Text, fact: Fact) -> str:
    return quoted(text.typed[slice(*text.span(fact.first, fact.last))])


def _mating(text: Text, part: Part) -> Iterator[Finding]:
    for fault in mating_faults(*part.block_and_rail) if part.block_and_rail else ():
        # A rail that is only named as the use is not ordered here, so it cannot rule the block out.
        severity = fault.severity if part.best.judged.reading.form == "set" else Severity.CONSULT
        yield fault.model_copy(update={"span": (0, len(text.typed)), "severity": severity})


def _makers(text: Text, part: Part) -> Iterator[Finding]:
    vendor = part.best.judged.reading.series.vendor
    for fact in part.facts:
        if fact.kind is Kind.MAKER and fact.maker != vendor.key:
            message = (
                f"The text names {_words(text, fact)}, but this is a code of {vendor.about.name}. "
                "The part may be a copy, or a dealer's; check whose is wanted."
            )
            span, named = text.span(fact.first, fact.last), fact.maker
            yield _finding(
                OTHER_MAKER_NAMED, Severity.CONSULT, message, span, field="vendor", value=named, allowed=(vendor.key,)
            )


def _unread(text: Text, part: Part) -> Iterator[Finding]:
    """Unknown words that stand together are quoted together."""
    left_over = sorted(part.best.left_over, key=lambda pair: pair[0].first)
    for reason, pairs in groupby(left_over, key=lambda pair: pair[1]):
        spans: list[Span] = []
        for fact, _ in pairs:
            start, end = text.span(fact.first, fact.last)
            if spans and not any(char.isalnum() for char in text.typed[spans[-1][1] : start]):
                start = spans.pop()[0]
            spans.append((start, end))
        words = listing((quoted(text.typed[start:end], 200) for start, end in spans), "and")
        advice = reason or "Such words may change the part; put them into the code, or ask the maker."
        message = f"{words} {'is' if len(spans) == 1 else 'are'} not part of the code as it was checked. {advice}"
        unread = " ".join(printable(text.typed[start:end]) for start, end in spans)
        finding = _finding(UNREAD, Severity.CONSULT, message, spans[0], value=unread)
        yield finding.model_copy(update={"related": tuple(spans[1:])})


def _doubt_on_length(text: Text, part: Part) -> Iterator[Finding]:
    if part.best.doubt_on_length:
        fact, doubt = part.best.doubt_on_length
        message = f"{_words(text, fact)} {doubt}"
        values, span = part.best.judged.reading.values, text.span(fact.first, fact.last)
        name = next((name for name in LENGTH_FIELDS if name in values), LENGTH_FIELDS[0])
        yield _finding("phrase.length", Severity.CONSULT, message, span, field=name, value=values.get(name))


def _how_it_was_read(text: Text, part: Part, report: Report) -> Iterator[Finding]:
    code, filled = part.mention.code, part.best
    if (code.first, code.last) == (0, len(text.tokens)) and not (code.is_respelt or code.lacks_model):
        return
    reading = filled.judged.reading
    fields, steps = reading.series.fields, []
    for name in (name for name in reading.given if name in filled.added):
        value, (start, end) = filled.stated[name]
        steps.append(f"{fields[name].label} {fields[name].show(value)} from {quoted(text.typed[start:end])}")
    for fact in part.facts:
        if fact.kind in (Kind.QUANTITY, Kind.STOCK_NUMBER):
            steps.append(
                f"{_words(text, fact)} as {'the quantity' if fact.kind is Kind.QUANTITY else 'a stock number'}"
            )
    is_form_known = reading.form != "part" and (filled.is_form_stated or not filled.judged.missing)
    what = f"the {fields['form'].meaning(reading.form)} " if is_form_known else ""
    message = f"Read as {what}{report.code or reading.series.title}{', with ' if steps else ''}{listing(steps, 'and')}."
    yield _finding(READ_AS, Severity.NOTE, message, (0, len(text.typed)))


def _accessory(text: Text, part: Part, word: Fact) -> Report:
    name = text.typed[slice(*text.span_of(part.mention))]
    message = (
        f"This seems to be something for {quoted(name)} ({_words(text, word)}), not that part itself. "
        "To order the part, give its code alone."
    )
    finding = error("phrase.accessory", message, text.span(word.first, word.last))
    return refused_report(text.typed, (Verdict.UNRECOGNIZED, finding))


def _several(text: Text, parts: list[Part], reports: list[Report]) -> Report:
    """No one of them is picked: a choice is the buyer's to make, and two parts are two order lines."""
    first, *others = (text.span_of(part.mention) for part in parts)
    names = listing((quoted(text.typed[start:end]) for start, end in (first, *others)), "and")
    message = f"The text names more than one part: {names}. Choose one, or give each a line of its own."
    several = Finding(
        rule="phrase.several", severity=Severity.CONSULT, message=message, span=first, related=tuple(others)
    )
    faults = (finding for report in reports for finding in report.findings if finding.severity is not Severity.NOTE)
    return Report(
        input=text.typed,
        verdict=max([Verdict.CONSULT, *(report.verdict for report in reports)], key=gravity),
        findings=(several, *faults),
        alternatives=tuple(report.configuration for report in reports if report.configuration),
    )


def stated_quantity(packs: Library, typed: str, vendor: str | None) -> int | None:
    """How many of its one part a phrase asks for (`4x`, `2 pcs`); None if it does not say."""
    parts = parts_of(read_text(packs, typed, vendor))
    return parts[0].quantity if len(parts) == 1 else None
