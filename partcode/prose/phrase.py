"""A text that is meant to name one part: a code with facts around it, or a rail and its blocks."""

from dataclasses import dataclass, replace

from partcode.catalogue.fields import LENGTH_FIELDS, Field
from partcode.codec.reader import Reading
from partcode.codec.split_entries import rail_series_of
from partcode.model.base import Value
from partcode.prose.facts import NOUNS, Fact
from partcode.prose.filling import Filled, Filler
from partcode.prose.mentions import Mention, Text
from partcode.prose.stated import Stated
from partcode.prose.vocabulary import Kind


@dataclass(slots=True)
class Part:
    """One product that a text names."""

    mention: Mention
    facts: list[Fact]
    readings: list[Filled]
    """The best first; the others are other series that fit as well."""
    block_and_rail: tuple[Reading, Reading] | None = None
    """Where the text has a code for each, they must be checked against each other."""

    @property
    def best(self) -> Filled:
        return self.readings[0]

    @property
    def is_broken(self) -> bool:
        """Stray symbols are put up with only while the code is unfinished anyway."""
        return self.mention.is_broken or bool(self.mention.stray_to and not self.best.judged.missing)

    @property
    def quantity(self) -> int | None:
        """How many the text asks for. None if it does not say, or says it in two ways."""
        is_loose = self.best.judged.reading.form == "block"
        kinds = (Kind.QUANTITY, Kind.BLOCK_COUNT) if is_loose else (Kind.QUANTITY,)
        numbers = {int(fact.number) for fact in self.facts if fact.kind in kinds}
        return numbers.pop() if len(numbers) == 1 else None


def parts_of(text: Text) -> list[Part]:
    """The products named, in order. A code that only says what something is for is left out."""
    parts: list[Part] = []
    for mention in text.mentions:
        part = part_alone(text, mention)
        if parts and mention.joint is Kind.FOR and not part.is_broken:
            parts[-1] = _used_with(parts[-1], part)
        elif parts and (together := as_one(text, parts[-1], part)):
            parts[-1] = together
        else:
            parts.append(part)
    return parts


def part_alone(text: Text, mention: Mention) -> Part:
    return _filled(text, mention, mention.facts, None)


def _filled(text: Text, mention: Mention, facts: list[Fact], from_rail: Stated | None) -> Part:
    readings = [Filler(text, mention.code, judged, facts, from_rail).filled() for judged in mention.code.found]
    readings.sort(key=_misfit)
    rivals = [
        filled for filled in readings[1:] if filled.judged.model_exists and _misfit(filled) == _misfit(readings[0])
    ]
    return Part(mention, facts, [readings[0], *rivals])


def _misfit(filled: Filled) -> tuple[bool, int]:
    return not filled.judged.model_exists, len(filled.left_over)


def _used_with(part: Part, use: Part) -> Part:
    """`HGH20CAZAC for HGR20`: the second code is a stated use, but words after it that are not known still count."""
    readings = [replace(filled, left_over=filled.left_over + use.best.left_over) for filled in part.readings]
    pair = {each.best.judged.reading.form: each.best.judged.reading for each in (part, use)}
    mates = (pair["block"], pair["rail"]) if pair.keys() == {"block", "rail"} else part.block_and_rail
    return Part(part.mention, part.facts, readings, mates)


def as_one(text: Text, first: Part, second: Part) -> Part | None:
    """Two codes are one guide if they are a rail and a block, or if one only repeats part of the other."""
    if second.mention.joint in (Kind.OR, Kind.FOR) or first.is_broken or second.is_broken or first.block_and_rail:
        return None
    if any("\n" in fact.marks for fact in second.facts):
        return None
    is_joined = second.mention.joint is Kind.WITH
    for block, other in ((second, first), (first, second)):
        if _is_rail_of(other, block, is_joined):
            return _on_its_rail(text, block, other)
    for fuller, other in ((second, first), (first, second)):
        if _repeats(other, fuller):
            names_blocks = _is_about_blocks(fuller) and not _is_about_blocks(other)
            facts = _counted(fuller, other) if names_blocks else [*fuller.facts, *other.facts]
            if names_blocks or not (is_joined and _repeats(fuller, other)):
                return _filled(text, fuller.mention, sorted(facts, key=lambda fact: fact.first), None)
    return None


def _is_about_blocks(part: Part) -> bool:
    return part.best.judged.reading.form == "block" and (
        part.best.is_form_stated or part.quantity is not None or part.mention.joint is Kind.WITH
    )


def _is_rail_of(rail: Part, block: Part, is_joined: bool) -> bool:
    ours, theirs = block.best.judged, rail.best.judged.reading
    is_block = ours.reading.form == "block" or (ours.reading.form == "set" and bool(ours.missing))
    has_length = any(name in block.mention.code.best.reading.given for name in LENGTH_FIELDS)
    if theirs.form != "rail" or not is_block or has_length or "set" not in ours.reading.series.forms:
        return False
    return is_joined or rail_series_of(ours.reading) is theirs.series


def _repeats(short: Part, full: Part) -> bool:
    ours, theirs = (part.mention.code.best.reading for part in (short, full))
    names = [name for name in ours.given if not (short.mention.code.lacks_model and name == "model")]
    return ours.series is theirs.series and all(theirs.values.get(name) == ours.values[name] for name in names)


def _counted(block: Part, rail: Part) -> list[Fact]:
    """The facts of both, with the blocks' quantity as their count on each rail: 2 rails and 4 blocks are 2 each."""
    facts = list(rail.facts)
    is_per_rail = any(fact.kind is Kind.PER_RAIL for fact in block.facts)
    rails = 1 if is_per_rail else rail.quantity or 1
    for fact in block.facts:
        if fact.kind in (Kind.QUANTITY, Kind.BLOCK_COUNT):
            kind = Kind.UNKNOWN if fact.number % rails else Kind.BLOCK_COUNT
            fact = replace(fact, kind=kind, numbers=(fact.number // rails,))
        facts.append(fact)
    return facts


def _on_its_rail(text: Text, block: Part, rail: Part) -> Part:
    """The set has the block's fields, and those of the rail that the block does not state."""
    code = block.mention.code.best.reading
    layout, theirs = code.series.forms["set"], rail.mention.code.best.reading
    identity = {"model", "size", *set(theirs.series.model_fields) & set(code.series.model_fields)}
    from_rail = {
        name: pair
        for name, pair in rail.best.stated.items()
        if name in layout.fields and name not in identity and _can_be(code.series.fields[name], pair[0])
    }
    unread = [fact for fact, _ in rail.best.left_over]
    kept = (Kind.QUANTITY, Kind.BLOCK_COUNT, Kind.MAKER, Kind.PER_RAIL, Kind.STOCK_NUMBER)
    rail_facts = replace(rail, facts=[fact for fact in rail.facts if fact.kind in kept and fact not in unread])
    facts = [fact for fact in _counted(block, rail_facts) if fact.kind not in NOUNS]
    part = _filled(text, block.mention, sorted(facts, key=lambda fact: fact.first), from_rail)
    for filled in part.readings:
        filled.doubt_on_length = filled.doubt_on_length or rail.best.doubt_on_length
        filled.left_over += [pair for pair in rail.best.left_over if pair[0].kind not in NOUNS]
    part.block_and_rail = block.best.judged.reading, rail.best.judged.reading
    return part


def _can_be(field: Field, value: Value) -> bool:
    return field.is_number or value in field.meanings


def accessory_word(part: Part) -> Fact | None:
    """The word that makes the text about something else: "grease for MGN12H", "MGN12 rail stop"."""
    before = [fact for fact in part.facts if fact.last <= part.mention.code.first]
    joint = next((fact for fact in reversed(before) if fact.kind is Kind.FOR), None)
    is_right_before = joint and all(fact.kind is not Kind.USE for fact in before if fact.first > joint.first)
    if joint and is_right_before:
        # Before a whole code, an unknown word may as well be "enquiry" in a language that we lack.
        kinds = (Kind.OTHER_PART, Kind.UNKNOWN) if part.best.judged.missing else (Kind.OTHER_PART,)
        things = (fact for fact in before if fact.first < joint.first and fact.kind in kinds)
        if thing := max(things, key=lambda fact: (fact.kind is Kind.OTHER_PART, fact.first), default=None):
            return thing
    if not part.best.judged.missing or any(name in part.best.stated for name in LENGTH_FIELDS):
        return None
    for fact in part.facts:
        if fact.kind is Kind.WITH and fact.first >= part.mention.code.last:
            break
        if fact.kind is Kind.OTHER_PART:
            return fact
    return None
