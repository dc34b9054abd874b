"""Judges what one item says, with no regard to the others. Its columns are read as more words of its phrase."""

import re
from typing import NamedTuple

from partcode.catalogue.fields import without_blanks
from partcode.catalogue.library import Library
from partcode.catalogue.profile import Profile
from partcode.codec.reader import Reading
from partcode.codec.spelling import MAX_LENGTH
from partcode.interchange.offering import under_profile
from partcode.model.base import ORDERABLE, Severity, Verdict, gravity
from partcode.model.details import Detail, Details
from partcode.model.order import Match
from partcode.model.report import Finding, Report
from partcode.model.words import quoted
from partcode.orders.judging.across import bears_on_others
from partcode.orders.judging.other_parts import is_named_like_other_things, may_be_a_guide
from partcode.orders.line_item import LineItem
from partcode.orders.makers import maker_of
from partcode.orders.nouns import Named, named_by
from partcode.rules.find import find
from partcode.rules.phrases import READ_AS, UNREAD, stated_quantity
from partcode.rules.reports import Examined, refused_report, with_findings
from partcode.rules.unreadable import error
from partcode.rules.verdict import examine

_SHORT_NAME = 8
_ONE_WORD = re.compile(r"[A-Z][A-Z\d/+.()-]*")
_BARE_NUMBER = re.compile(r"(\d{1,9}(?:[.,]\d+)?)\s*(mm)?", re.IGNORECASE)


class Wording(NamedTuple):
    """All of an item that its own verdict depends on. Orders repeat codes, so this is the key of a cache."""

    text: str
    maker: str
    length: str
    blocks: str
    specification: str
    is_among_other_parts: bool
    description: str = ""

    @classmethod
    def of(cls, item: LineItem) -> "Wording":
        """The description is left out, since few verdicts need it."""
        return cls(item.text, item.maker, item.length, item.blocks, item.specification, item.is_among_other_parts)


class Judged(NamedTuple):
    report: Report
    vendor: str | None = None
    matches: tuple[Match, ...] = ()
    reading: Reading | None = None
    """Only if it can be ordered and has a bearing on other items."""
    stated_quantity: int | None = None
    is_other_part: bool = False
    needs_description: bool = False


def consult(rule: str, message: str, **details: Detail) -> Finding:
    return Finding(rule=rule, severity=Severity.CONSULT, message=message, details=Details(details))


def unrecognized(text: str, rule: str, message: str) -> Report:
    return refused_report(text, (Verdict.UNRECOGNIZED, error(rule, message, (0, len(text)))))


def judge_alone(packs: Library, wording: Wording, order_vendor: str | None, profile: Profile | None) -> Judged:
    text, vendor, doubts = wording.text, order_vendor or maker_of(wording.maker), []
    if not text.strip():
        return Judged(unrecognized(text, "code.unknown", "The row has no code."))
    if len(text) > MAX_LENGTH:
        return _long_text(text, vendor)
    report, judgement = examine(text, vendor)
    if vendor and not order_vendor and report.configuration is None:
        # The column may name a dealer, or be wrong; it does not turn another maker's good part into a bad one.
        other, other_judgement = examine(text)
        if other.configuration:
            owner = other.configuration.vendor
            message = f"The maker column says {vendor}, but this is a code of {owner}."
            doubts.append(consult("order.maker", message, field="vendor", value=vendor, allowed=(owner,)))
        if other.configuration or (other.verdict is Verdict.UNRECOGNIZED and not _is_symbols(text)):
            report, judgement, vendor = other, other_judgement, None
    if report.verdict is Verdict.UNRECOGNIZED:
        is_other_part = not may_be_a_guide(report, wording.description)
        return Judged(report, vendor, is_other_part=is_other_part, needs_description=True)
    is_short = is_short_name(text, vendor)
    if is_short and vendor is None and is_named_like_other_things(wording.description, wording.is_among_other_parts):
        message = (
            f"{quoted(text.strip())} is also the name of other things, and nothing in the row says that it is a motion "
            "part. If it is one, add its maker or a word such as 'bushing'."
        )
        is_other_part = named_by(wording.description) is Named.OTHER_PART
        return Judged(unrecognized(text, "code.unknown", message), is_other_part=is_other_part, needs_description=True)
    # Reading a phrase again is slow, so it is done only where the cell has more than its code.
    rules = {finding.rule for finding in report.findings}
    is_one_wrong_code = report.verdict is Verdict.INVALID and _ONE_WORD.fullmatch(text) is not None
    is_phrase = READ_AS in rules and not is_one_wrong_code
    has_words = is_phrase or "phrase.several" in rules or (report.code is None and not is_one_wrong_code)
    matches = _matches(text, vendor) if has_words else ()
    count = stated_quantity(packs, text, vendor) if is_phrase else None
    lacks_something = report.verdict is Verdict.INCOMPLETE
    if report.configuration:
        report, judgement = _with_columns((report, judgement), wording, vendor)
    report, judgement = under_profile((report, judgement), profile, wording.description)
    reading = judgement.reading if judgement and report.verdict in ORDERABLE else None
    return Judged(
        with_findings(report, *doubts) if doubts else report,
        vendor,
        matches,
        reading if reading and bears_on_others(reading) else None,
        count,
        needs_description=is_short or lacks_something,
    )


def is_short_name(text: str, vendor: str | None = None) -> bool:
    """Such a name may be that of any other thing."""
    return len(text.strip()) <= _SHORT_NAME and not find(text, vendor)


def _is_symbols(text: str) -> bool:
    return re.search(r"[a-z]{3}|[^\x00-\x7f]", text) is None


def _matches(text: str, vendor: str | None) -> tuple[Match, ...]:
    matches = find(text, vendor)
    is_whole_cell = len(matches) == 1 and matches[0].report.input == text.strip()
    return () if is_whole_cell else tuple(matches)


def _long_text(text: str, vendor: str | None) -> Judged:
    """It cannot be read as one phrase, so it has the verdict of its worst code, and is never valid."""
    matches = tuple(find(text, vendor))
    if not matches:
        report = unrecognized(text, "code.unknown", "The cell holds no code of a known series.")
        return Judged(report, is_other_part=not may_be_a_guide(report, ""))
    worst = max((match.phrase or match.report for match in matches), key=lambda report: gravity(report.verdict))
    message = f"The cell has over {MAX_LENGTH} characters, and only the words near its codes were read. Shorten it."
    return Judged(with_findings(worst, consult(UNREAD, message)), vendor, matches)


def _with_columns(examined: Examined, wording: Wording, vendor: str | None) -> Examined:
    configuration = examined[0].configuration
    assert configuration is not None
    if re.search("[1-9]", wording.length):
        examined = _with_length(examined, wording.length, vendor)
    specification = _BARE_NUMBER.fullmatch(wording.specification)
    if specification and float(specification[1].replace(",", ".")) == configuration.size:
        pass  # it repeats the size
    elif specification and specification[2]:
        examined = _with_length(examined, wording.specification, vendor)
    elif wording.specification:
        examined = _extended(examined, wording.specification, vendor)
    blocks = re.sub(r"[.,]0+$", "", wording.blocks)
    if blocks.strip("0-– ") and blocks != str(configuration.blocks):
        examined = _extended(examined, f"with {blocks} blocks" if blocks.isdigit() else blocks, vendor)
    if wording.description and examined[0].verdict is Verdict.INCOMPLETE:
        described = _extended(examined, wording.description, vendor)
        if _says_more(described[0], examined[0]):
            return described
    return examined


def _says_more(longer: Report, report: Report) -> bool:
    """A measure counts even among unknown words. Another field counts only if the description is understood whole."""
    if _measures(longer) > _measures(report):
        return True
    before, after = (without_blanks(r.configuration.choices) if r.configuration else {} for r in (report, longer))
    return before.items() < after.items() and _unread_count(longer) == _unread_count(report)


def _measures(report: Report) -> int:
    found = report.configuration
    return sum(map(bool, (found.rail_length_mm, found.length_mm, found.blocks))) if found else 0


def _with_length(examined: Examined, length: str, vendor: str | None) -> Examined:
    report, judgement = examined
    extended = _extended(examined, _labelled(length), vendor)
    own = report.configuration and (report.configuration.rail_length_mm or report.configuration.length_mm)
    if not own:
        return extended
    if _unread_count(extended[0]) == _unread_count(report):
        return examined
    message = f"The code has a length of {own} mm, but the row also gives {quoted(length)}. Check which is meant."
    return with_findings(report, consult("order.length", message, value=length, allowed=(own,))), judgement


def _labelled(length: str) -> str:
    """`L=` says that the figure is a length, and not a width or a stroke."""
    return "L=" * length[0].isdigit() + length + " mm" * length[-1].isdigit()


def _unread_count(report: Report) -> int:
    return sum(1 + len(finding.related) + len(finding.message) for finding in report.findings if finding.rule == UNREAD)


def _extended(examined: Examined, more: str, vendor: str | None) -> Examined:
    """The phrase with more words. If they leave it unreadable, the code's own report stays, with a doubt."""
    report, judgement = examined
    longer = examine(f"{report.input.strip()}, {more}", vendor)
    if longer[0].configuration:
        own = [finding for finding in report.findings if finding.rule.startswith("order.")]
        return (with_findings(longer[0], *own), longer[1]) if own else longer
    message = f"The row also says {quoted(more, 200)}, which could not be read together with the code."
    return with_findings(report, consult(UNREAD, message)), judgement
