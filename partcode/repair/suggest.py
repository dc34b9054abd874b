"""The codes that a text was most likely meant to be."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from math import inf

from partcode.catalogue.fields import FORM
from partcode.catalogue.library import library
from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.codec.spelling import PLACEHOLDER, digit_gaps, fold
from partcode.codec.split_entries import merged_overrides, rail_series_for, split_entries
from partcode.model.advice import Suggestion
from partcode.model.base import Span, Verdict
from partcode.model.report import Report
from partcode.model.words import quoted
from partcode.repair import harm
from partcode.repair.design import design_numbers, mistyped_for
from partcode.repair.draft import RESPELT, Guess
from partcode.repair.notation import renotated
from partcode.repair.search import Search
from partcode.repair.typing_slips import numbers_in, retyped
from partcode.rules.find import find
from partcode.rules.phrases import DOUBTS_ON_WORDS, READ_AS
from partcode.rules.rulebook import Judgement
from partcode.rules.unreadable import OTHER_MAKER
from partcode.rules.verdict import examine

MOST_SUGGESTIONS = 5
_HOPELESS = {"input.vendor", "input.too-long", OTHER_MAKER, "phrase.several", "phrase.accessory"}
_Guesses = tuple[list[Guess], Iterable[Guess]]
"""The mild ones, and the slips of the keys, which are only worked out when they are needed."""
_WORD = re.compile(r"[^\s,;]+")
_SHORTEST_FOR_A_KEY, _SHORTEST_FOR_ANY_KEY = 8, 10


def suggest(
    text: str, vendor: str | None = None, consult: bool = False, profile: ProfileSource | None = None
) -> list[Suggestion]:
    """Up to five valid codes that `text` may be meant as, those that do the least harm first. None for a valid code.

    With `consult`, also codes that need the maker's word. With a `profile`, only codes inside its offer.
    A phrase that comes to a valid code gets that code.
    """
    company = as_profile(profile)
    report, judgement = examine(text, vendor)
    rules = {finding.rule for finding in report.findings}
    is_phrase = READ_AS in rules
    if rules & _HOPELESS or (report.verdict is Verdict.VALID and not is_phrase and not company):
        return []
    vendor = None if vendor is None else library().vendor_key(vendor)
    if span := _wrong_code_in(report, judgement, vendor):
        return _among_words(text, span, vendor, partial(suggest, vendor=vendor, consult=consult, profile=company))
    if judgement and is_phrase:
        vendor = vendor or (None if report.alternatives else judgement.reading.series.vendor.key)
        guesses, typing_slips = _from_phrase(report, judgement, vendor)
    else:
        guesses, typing_slips = _from_code(report, judgement, vendor)
    search = Search(vendor, consult, company, None if is_phrase else report.code)
    return list(islice(search.suggestions(guesses, typing_slips), MOST_SUGGESTIONS))


def _unread(report: Report) -> list[Span]:
    return [span for f in report.findings if f.rule in DOUBTS_ON_WORDS for span in (f.span, *f.related) if span]


def _word_broken_off(report: Report, judgement: Judgement) -> Span | None:
    """A code that breaks off inside a word is not finished by making up what the rest of the word says."""
    text = report.input
    starts = [start for start, _ in _unread(report) if judgement.missing and text[start].isupper()]
    words = (word.span() for word in _WORD.finditer(text) if any(map(str.isdigit, word[0])))
    return next(((first, last) for first, last in words for start in starts if first < start < last), None)


def _wrong_code_in(report: Report, judgement: Judgement | None, vendor: str | None) -> Span | None:
    """Where it stands, if it is the only code and there are other words."""
    text = report.input
    if len(text.split()) < 2:
        return None
    if judgement is not None:
        return _word_broken_off(report, judgement)
    matches = [] if _in_other_notations(text, vendor) else find(text, vendor)
    return matches[0].span if len(matches) == 1 and matches[0].report.input != text.strip() else None


def _among_words(
    text: str, span: Span, vendor: str | None, suggested: Callable[[str], list[Suggestion]]
) -> list[Suggestion]:
    """Each repair of the code is read with the other words again, so that a length or a wish among them counts."""
    found: dict[str, Suggestion] = {}
    for mended in suggested(text[slice(*span)]):
        again = text[: span[0]] + mended.code + text[span[1] :]
        for whole in suggested(again) if _is_read(again, vendor) else ():
            changes = (*mended.changes, *(change for change in whole.changes if change != RESPELT))
            found.setdefault(whole.code, whole.model_copy(update={"changes": changes}))
    return list(found.values())[:MOST_SUGGESTIONS]


def _is_read(text: str, vendor: str | None) -> bool:
    report, judgement = examine(text, vendor)
    return judgement is not None and _word_broken_off(report, judgement) is None


def _from_phrase(report: Report, judgement: Judgement, vendor: str | None) -> _Guesses:
    """Words that were not read may be symbols in another notation; failing that, they are given up."""
    text, unread = report.input, _unread(report)
    as_read = list(_as_read(judgement, tuple(f"without {quoted(text[start:end])}" for start, end in unread)))
    if len(text.split()) == 1 and (unread or report.verdict is Verdict.INVALID):
        guesses, typing_slips = _with_slips(text, vendor, harm.STRAY_KEY + harm.NOTATION / 2)
        return guesses if _word_broken_off(report, judgement) else [*as_read, *guesses], typing_slips
    if unread and all(end - start == 1 for start, end in unread):
        # A lone letter is as likely a label, such as that of an axis, as a symbol.
        as_read = [replace(guess, harm=harm.NOTATION + harm.NEAR) for guess in as_read]
    others = _in_other_notations(text, vendor) if unread or judgement.missing else []
    return [*as_read, *(guess for guess in others if unread or not guess.missing)], ()


def _from_code(report: Report, judgement: Judgement | None, vendor: str | None) -> _Guesses:
    """A text that reads as a code is taken at its word; only one that does not can hold a slip."""
    text = report.input
    judgement = judgement or examine(fold(text), vendor, as_phrase=False)[1]
    as_read = list(_as_read(judgement)) if judgement else []
    if judgement and judgement.model_exists and (PLACEHOLDER in text or not judgement.reading.skips):
        return as_read, ()
    if judgement and not judgement.missing:
        # Before a size is taken for the slip, any one key that would keep it is tried; otherwise only a swap.
        size = judgement.reading.series.fields.get("size")
        is_size_in_doubt = size is not None and any(mistyped_for(size, judgement.reading.values.get("size")))
        guesses, typing_slips = _with_slips(text, vendor, harm.KEY + harm.NOTATION / 2 * is_size_in_doubt)
        return [*as_read, *(guess for guess in guesses if guess.harm == harm.SYNONYM)], typing_slips
    # A gap in the middle of a code is no likelier than a wrong key there.
    as_read = [replace(guess, harm=harm.KEY - harm.ADDED + 2.5 * harm.NEAR) for guess in as_read]
    guesses, typing_slips = _with_slips(text, vendor, _most_harm(fold(text), report.verdict, vendor))
    return [*as_read, *guesses], typing_slips


def _with_slips(text: str, vendor: str | None, most: float) -> _Guesses:
    guesses, folded = _in_other_notations(text, vendor), fold(text)
    # A letter that may be a digit of a length is not deleted instead: the rail would be shorter.
    mild = (guess for guess in guesses if guess.harm < harm.KEY and not guess.missing)
    numbers = next((design_numbers(guess.series, guess.values) for guess in mild), numbers_in(text))
    return guesses, retyped(library(), folded, vendor, numbers, most)


def _most_harm(folded: str, verdict: Verdict, vendor: str | None) -> float:
    """Of a slip of the keys. A short text that no maker claims is as near to many series as to any."""
    if verdict is not Verdict.UNRECOGNIZED:
        return inf
    if len(folded) < _SHORTEST_FOR_A_KEY and vendor is None:
        return 0
    return (harm.KEY if len(folded) < _SHORTEST_FOR_ANY_KEY else harm.STRAY_KEY) + harm.NOTATION / 2


def _in_other_notations(text: str, vendor: str | None) -> list[Guess]:
    """Numbers that a space parts stay two numbers."""
    folded = fold(text)
    for gap in reversed(digit_gaps(text)):
        folded = f"{folded[:gap]}_{folded[gap:]}"
    return list(renotated(library(), folded, vendor))


def _as_read(judgement: Judgement, left_out: tuple[str, ...] = ()) -> Iterator[Guess]:
    """A single rail may be sold under another series' name than its blocks."""
    reading, cost = judgement.reading, harm.UNREAD * bool(left_out)
    series, values = reading.series, reading.values
    yield Guess(series, values, reading.missing, cost, (), left_out)
    if reading.form == "rail" or ("rail" not in series.forms and reading.missing == ("blocks",)):
        entries = split_entries(series, values)
        rails = rail_series_for(series, entries)
        if rails is not series and "rail" in rails.forms and rails.forms["rail"].fields >= set(reading.given):
            kept = {name: values.get(name, rails.fields[name].blank) for name in rails.forms["rail"].fields}
            names = [entry.rail for entry in entries if entry.rail_series]
            renamed = kept | merged_overrides(rails, names) | {FORM: "rail"}
            said = f"the {rails.fields[FORM].meaning('rail')} for {values['model']} is ordered as {renamed['model']}"
            yield Guess(rails, renamed, (), cost + harm.NOTATION, (said,), left_out)
