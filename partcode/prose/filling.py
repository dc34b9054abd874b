"""Puts the facts around a code into its fields. What has no place there is left over, and is reported."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from partcode.catalogue.fields import FORM, LENGTH_FIELDS, is_blank
from partcode.catalogue.figures import BLOCK_LENGTH, figures_for, has_fractional_pitch, number
from partcode.catalogue.series import Series
from partcode.codec.reader import reader_of
from partcode.codec.spelling import fold
from partcode.codec.split_entries import merged_overrides, rail_series_for, split_entries
from partcode.codec.writer import write
from partcode.model.base import Number, Span, tidy
from partcode.prose.axis_names import symbols_or_axes
from partcode.prose.codes import Code
from partcode.prose.facts import NOUNS, Fact
from partcode.prose.judge import SHORTEST_BARE_LENGTH, Judged
from partcode.prose.mentions import Text
from partcode.prose.stated import Stated, StatedReading, stated_by
from partcode.prose.vocabulary import Kind

_SHORTEST_RAIL = 15
_BLOCK_FIGURES = ("height_mm", "width_mm", BLOCK_LENGTH)
_SAYS_NOTHING_OF_THE_PART = (
    *(Kind.CODE, Kind.MAKER, Kind.QUANTITY, Kind.STOCK_NUMBER, Kind.WITH, Kind.FOR, Kind.PER_RAIL),
    *(Kind.AXIS, Kind.USE, Kind.FILLER, *NOUNS),
)


@dataclass(slots=True)
class Filled:
    judged: Judged
    stated: Stated
    added: list[str] = field(default_factory=list)
    """The fields that words beside the code have filled."""
    left_over: list[tuple[Fact, str]] = field(default_factory=list)
    """Each with the reason, or "" for a word that is just not known."""
    length_mm: Number | None = None
    is_form_stated: bool = False
    doubt_on_length: tuple[Fact, str] | None = None
    """The length was taken, but not just as it stands."""


class Filler:
    """`from_rail` is what a second code in the text, the rail of this one, says."""

    def __init__(self, text: Text, code: Code, judged: Judged, facts: list[Fact], from_rail: Stated | None) -> None:
        self.text, self.code, self.judged, self.facts = text, code, judged, list(facts)
        self.series, self.has_rail = judged.reading.series, from_rail is not None
        self.own = stated_by(code, judged.reading)
        self.stated = (from_rail or {}) | self.own
        self.left_over: list[tuple[Fact, str]] = []
        self.kinds = {fact.kind for fact in facts}
        self.length_field = next((name for name in LENGTH_FIELDS if name in self.series.fields), None)
        self.length: Number | None = None
        self.rounded: tuple[Fact, str] | None = None
        self.unitless: Fact | None = None

    def filled(self) -> Filled:
        self._take_extra_parts()
        self._take_length()
        self._take_count()
        wanted = self._forms_wanted()
        judged = next(filter(None, map(self._in_form, wanted)), None)
        if judged is None:
            judged = self._as_it_stands()
        judged = self._with_symbols_after_the_length(judged)
        self._check_nouns(judged)
        self.left_over += symbols_or_axes(self.text.tokens, self.facts, judged.reading)
        self.left_over += [(fact, "") for fact in self.facts if fact.kind not in _SAYS_NOTHING_OF_THE_PART]
        added = self._added()
        doubt = self.rounded
        # The rail is cut to this figure, so a guess at its unit must not be all that stands before an order.
        if self.unitless and self.length_field in added and not judged.missing:
            doubt = self.unitless, "has no unit, and is taken as the length in mm; confirm it."
        return Filled(judged, self.stated, added, self.left_over, self.length, bool(wanted), doubt)

    def _added(self) -> list[str]:
        return [name for name in self.stated if self.own.get(name) != self.stated[name]]

    def _take(self, *kinds: Kind) -> list[Fact]:
        taken = [fact for fact in self.facts if fact.kind in kinds]
        self.facts = [fact for fact in self.facts if fact.kind not in kinds]
        return taken

    def _place(self, fact: Fact) -> Span:
        return self.text.span(fact.first, fact.last)

    def _take_extra_parts(self) -> None:
        """A set that has its blocks is "with blocks"; "+ block" and "with spare block" ask for more."""
        if "blocks" not in self.own or self.length_field not in self.own:
            return
        joints = [fact for fact in self.facts if fact.kind is Kind.WITH and fact.first >= self.code.last]
        later = [fact for fact in self.facts if joints and fact.first > joints[0].first]
        if later and (self.text.tokens[joints[0].first].text == "+" or later[0].kind is Kind.USE):
            for fact in (fact for fact in later if fact.kind in (Kind.BLOCK, Kind.BLOCK_COUNT, Kind.RAIL)):
                self.facts.remove(fact)
                self.left_over.append((fact, "A further part needs a code of its own."))

    def _take_length(self) -> None:
        self._promote_bare_number()
        measures = self._take(Kind.LENGTH, Kind.MEASURE)
        self.left_over += [(fact, "It is a range or a choice; name one length.") for fact in self._take(Kind.CHOICE)]
        figures = self._figures() if measures else {}
        lengths = []
        for fact in measures:
            # After a rail, 30x30 is its end distances, even if the block happens to be 30 mm high.
            may_be_its_own = len(fact.numbers) == 1 or self.length_field != "rail_length_mm"
            if may_be_its_own and all(any(abs(n - own) < 1 for own in figures.values()) for n in fact.numbers):
                continue
            if fact.kind is Kind.MEASURE:
                self.left_over.append((fact, ""))
            elif fact.number < self._shortest(figures):
                self.left_over.append((fact, "It is too short to be taken for the length of a rail or shaft."))
            else:
                lengths.append(fact)
        if not lengths:
            return
        name = self.length_field
        known = number({n: value for n, (value, _) in self.stated.items()}, name or "")
        first = known or min(lengths, key=lambda fact: fact.number % 1).number
        # The same length may be given again in inches, rounded.
        others = [fact for fact in lengths if abs(fact.number - first) > (0.01 * first if fact.number % 1 else 0)]
        self.length = tidy(lengths[0].number) if len(others) in (0, len(lengths)) or known else None
        if name is None:
            self.left_over += [(fact, "This part is not ordered by length.") for fact in lengths]
        elif known:
            self.left_over += [(fact, f"The code itself says {tidy(known)} mm.") for fact in others]
        elif others:
            self.left_over += [(fact, "The text gives more than one length; name one.") for fact in lengths]
        else:
            field = self.series.fields[name]
            is_exact = field.takes(first) and has_fractional_pitch(self.series)
            exact = first if is_exact else round(first, 1 if field.entry.decimal else 0)
            self.stated[name] = tidy(exact), self._place(lengths[0])
            if exact != first:
                self.rounded = lengths[0], f"is {tidy(first)} mm, and is taken as {tidy(exact)} mm; confirm it."

    def _promote_bare_number(self) -> None:
        """A number with no unit is a length if it is large enough, and only nouns part it from the code."""
        for fact in (fact for fact in self.facts if fact.first >= self.code.last):
            if fact.kind is Kind.NUMBER and fact.number >= SHORTEST_BARE_LENGTH:
                is_times = not self.text.tokens[fact.first].is_number
                kind = Kind.QUANTITY if is_times and not self._may_have_a_length() else Kind.LENGTH
                if kind is Kind.QUANTITY or self.length_field:
                    self.facts[self.facts.index(fact)] = Fact(kind, fact.first, fact.last, fact.marks, fact.numbers)
                    self.unitless = fact if kind is Kind.LENGTH else None
                return
            if (
                fact.kind not in (*NOUNS, Kind.FILLER, Kind.AXIS, Kind.USE, Kind.MAKER, Kind.BLOCK_COUNT)
                and self.text.tokens[fact.first].text != "+"
            ):
                return

    def _may_have_a_length(self) -> bool:
        """Whether `x 500` can be meant as one. Two blocks are no single block, though `LWE25C2` reads as one."""
        has_several_blocks = self.judged.reading.values.get("blocks") not in (None, 1)
        return bool(self.judged.missing) or has_several_blocks or self.length_field in self.own

    def _figures(self) -> dict[str, float]:
        """The part's own dimensions, which shops repeat in their titles."""
        values = {name: value for name, (value, _) in self.own.items()}
        found = {**figures_for(self.series, {FORM: self.judged.reading.form, **values}), **values}
        if self.length_field != "rail_length_mm":
            lacks_its_length = self.length_field is not None and self.length_field not in self.own
            names = ["size", *(name for name in found if name.endswith("_mm") and not lacks_its_length)]
        else:
            names = ["size", "rail_width_mm", *(() if self.length_field in self.own else _BLOCK_FIGURES)]
        return {name: figure for name in names if (figure := number(found, name))}

    def _shortest(self, figures: Mapping[str, float]) -> float:
        if self.length_field != "rail_length_mm":
            return 1 if self.length_field else _SHORTEST_RAIL
        block = figures.get(BLOCK_LENGTH, 0) if self.judged.reading.form != "rail" else 0
        # Beside the word "block" alone, a short length is the block's own, with its seals or roughly given.
        return max(_SHORTEST_RAIL, block * (2 if self._names_only(Kind.BLOCK) else 1))

    def _names_only(self, noun: Kind) -> bool:
        others = {Kind.BLOCK, Kind.RAIL, Kind.SET, Kind.BLOCK_COUNT} - {noun}
        return noun in self.kinds and self.kinds.isdisjoint(others) and not self._comes_with(noun) and not self.has_rail

    def _names_just_a_rail(self) -> bool:
        """People also say "linear rail" and "guide rail" of a whole guide."""
        return self._names_only(Kind.RAIL) and Kind.GUIDE not in self.kinds

    def _comes_with(self, *nouns: Kind) -> bool:
        joint = next((fact.first for fact in self.facts if fact.kind is Kind.WITH), None)
        return joint is not None and any(fact.kind in nouns and fact.first > joint for fact in self.facts)

    def _take_count(self) -> None:
        is_on_a_rail = self.length_field in self.stated or self.has_rail or Kind.RAIL in self.kinds
        is_on_a_rail = is_on_a_rail or self._comes_with(Kind.BLOCK_COUNT) or Kind.PER_RAIL in self.kinds
        counts = self._take(Kind.BLOCK_COUNT)
        if not counts:
            return
        if not is_on_a_rail and self.judged.reading.form != "rail" and "block" in self.series.forms:
            # Blocks with no rail are loose blocks, and their number is the quantity.
            self.kinds = self.kinds - {Kind.BLOCK_COUNT} | {Kind.BLOCK}
            return
        is_of_a_set = self.judged.reading.form != "block" or bool(self.judged.missing) or "blocks" not in self.own
        known = self.stated["blocks"][0] if "blocks" in self.stated and is_of_a_set else None
        numbers = {fact.number for fact in counts} | ({known} if known else set())
        if len(numbers) > 1:
            reason = f"The code itself says {known}." if known else "The text gives more than one count; name one."
            self.left_over += [(fact, reason) for fact in counts if fact.number != known]
        elif known is None:
            self.stated["blocks"] = int(counts[0].number), self._place(counts[0])

    def _forms_wanted(self) -> list[str]:
        """The forms that the words call for, the likeliest first. Empty if they leave the code as it stands."""
        added = self._added()
        own = self.judged.reading.form
        if own == "part":
            return [own] if added else []
        if "blocks" in added or self.has_rail:
            return ["set"]
        is_only_rail = self._names_just_a_rail()
        if added:
            # A block model with a length is a set; a series and size with a length is a rail, where there is one.
            is_block_model = not set(self.series.model_fields) & set(self.judged.missing) and own != "rail"
            is_rail = is_only_rail or not (is_block_model or self._comes_with(Kind.BLOCK) or Kind.SET in self.kinds)
            return ["rail", "set"] if is_rail else ["set", "rail"]
        if not self.judged.missing or self.length_field in self.own:
            return []
        if Kind.SET in self.kinds or self._comes_with(Kind.BLOCK, Kind.RAIL):
            return ["set"]
        if self._names_only(Kind.BLOCK):
            return ["block"]
        return ["rail", "set"] if is_only_rail else []

    def _in_form(self, form: str) -> Judged | None:
        series, stated = self.series, self.stated
        judged = self._judged(series, form, stated)
        if judged and (judged.model_exists or not self.judged.model_exists):
            return judged
        names_no_block = bool(set(series.model_fields) & set(self.judged.missing)) or self.code.lacks_model
        if form != "rail" or not names_no_block or not self._names_just_a_rail():
            return None
        # "MGN12 rail" is the rail that MGN12 blocks run on, whatever its own name.
        entries = split_entries(series, {FORM: "set"} | {name: value for name, (value, _) in stated.items()})
        series, place = rail_series_for(series, entries), self.text.span(self.code.first, self.code.first + 1)
        renamed = merged_overrides(series, [entry.rail for entry in entries])
        stated = stated | {name: (value, place) for name, value in renamed.items() if not is_blank(value)}
        judged = self._judged(series, form, stated)
        if judged is None or not judged.model_exists:
            return None
        self.own, self.stated = self.own | {name: stated[name] for name in renamed if name in stated}, stated
        return judged

    def _judged(self, series: Series, form: str, stated: Stated) -> Judged | None:
        if form not in series.forms or not stated.keys() <= series.forms[form].fields:
            return None
        if self.code.lacks_model and "model" not in stated and form == "rail":
            return None
        reading = StatedReading(series, form, stated, self.text.typed)
        if not reading.missing and reader_of(series).whole(fold(reading.code)) is None:
            return None
        return self.text.judge.judge(reading)

    def _as_it_stands(self) -> Judged:
        """No form holds all that is stated: a rail with a count of blocks. Its length is kept if it can be."""
        form = self.judged.reading.form
        for name in ("blocks", self.length_field):
            if name and self.own.get(name) != self.stated.get(name):
                place = self.stated.pop(name)[1]
                self.stated |= {name: self.own[name]} if name in self.own else {}
                reason = "Name the model of the blocks too." if name == "blocks" and form == "rail" else ""
                self.left_over += [(fact, reason) for fact in self.text.facts if self._place(fact) == place]
                if judged := self._judged(self.series, form, self.stated):
                    return judged
        self.stated = self.own
        return self.text.judge.judge(StatedReading(self.series, form, self.own, self.text.typed))

    def _with_symbols_after_the_length(self, judged: Judged) -> Judged:
        """Symbols that follow a loosely written length go on as in the code: `HGH20CA-2-1000L-ZA-H`."""
        name, tokens = self.length_field, self.text.tokens
        if name not in self.stated or name in self.own or "model" not in self.stated:
            return judged
        reading, order = judged.reading, list(judged.reading.series.fields)
        if any(order.index(given) > order.index(name) for given in reading.given):
            return judged
        start = next((at for at, token in enumerate(tokens) if token.start >= self.stated[name][1][1]), len(tokens))
        head = fold(
            write(reading.series, reading.values, {n for n in reading.missing if n in order[: order.index(name)]})
        )
        for tail in self._tails(start):
            for kept in (tail.kept, [token for token in tail.kept if token.text not in "-_"]):
                tail.kept = kept
                found = self.text.judge.readings(head + tail.folded, reading.series.vendor.key)
                longer = next((j.reading for j in found if j.reading.series is reading.series), None)
                if longer is None or any(longer.values.get(n) != reading.values[n] for n in (FORM, *reading.given)):
                    continue
                for new in set(longer.given) - set(reading.given):
                    span = [at - len(head) for at in longer.span(new)]
                    self.stated[new] = longer.values[new], tail.typed_span((max(span[0], 0), span[1]))
                self.facts = [fact for fact in self.facts if not tail.first <= fact.first < tail.last]
                return self.text.judge.judge(StatedReading(reading.series, reading.form, self.stated, self.text.typed))
        return judged

    def _tails(self, start: int) -> Iterator[Code]:
        """The runs of unread symbols from this token on, the longest first."""
        tokens, ends = self.text.tokens, []
        for fact in (fact for fact in self.text.facts if fact.first >= start):
            token = tokens[fact.first]
            is_unread = fact in self.facts and fact.kind in (Kind.UNKNOWN, Kind.NUMBER, Kind.FINISH)
            # `Z1` is an axis in "Z1 axis", and otherwise more likely the symbol that the code lacks.
            is_numbered = fact.kind is Kind.AXIS and fact.last - fact.first > 1 and Kind.USE not in self.kinds
            is_written_on = is_numbered or (
                fact in self.facts and not fact.marks and fact.kind in (Kind.AXIS, Kind.FILLER)
            )
            if token.text == "+":
                continue
            if not (token.is_symbols and (is_unread or is_written_on)) or (token.spaced and token.is_number):
                break
            ends.append(fact.last)
        return (Code(start, end, (), tokens[start:end]) for end in reversed(ends))

    def _check_nouns(self, judged: Judged) -> None:
        """A noun that calls the part something else, or adds something to it, is no harmless word."""
        form, series = judged.reading.form, judged.reading.series
        meaning = series.fields[FORM].meaning(form)
        joint = next((fact for fact in self.facts if fact.kind is Kind.FOR and fact.first < self.code.first), None)
        for fact in [fact for fact in self.facts if joint and fact.kind in NOUNS and fact.first < joint.first]:
            self.facts.remove(fact)
            self.left_over.append((fact, "The text asks for something that goes with this code; give its own code."))
        contrary: list[Kind] = []
        if form == "part":
            contrary = [noun for noun in NOUNS if self._comes_with(noun)]
        elif form == "rail":
            contrary = [Kind.BLOCK, Kind.SET]
        elif form == "block" and not judged.missing:
            is_with_rail = Kind.BLOCK not in self.kinds or self._comes_with(Kind.BLOCK, Kind.RAIL)
            contrary = [Kind.SET, *([Kind.RAIL] if is_with_rail else [])]
        elif self._names_only(Kind.BLOCK) and form == "set" and (self.length_field in self.own or not judged.missing):
            contrary = [Kind.BLOCK]
        if form != "part" and self._comes_with(Kind.PART) and not self._comes_with(Kind.BLOCK, Kind.RAIL):
            contrary.append(Kind.PART)
        reason = f"The code names just this {meaning}." if form != "set" else f"The code names a whole {meaning}."
        self.left_over += [(fact, reason) for fact in self._take(*contrary)]
