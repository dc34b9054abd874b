"""Names of axes that are also symbols of a code: X is ten rails, and Z1 a preload."""

from collections.abc import Iterator, Sequence

from partcode.codec.reader import Reading
from partcode.prose.facts import Fact
from partcode.prose.tokens import Token
from partcode.prose.vocabulary import Kind


def symbols_or_axes(tokens: list[Token], facts: Sequence[Fact], reading: Reading) -> Iterator[tuple[Fact, str]]:
    """Those that would change the code, each with the reason. A word such as "axis" or "for" beside one settles it."""
    code = next((fact for fact in facts if fact.kind is Kind.CODE), None)
    for at, fact in enumerate(facts):
        if fact.kind not in (Kind.AXIS, Kind.FILLER) or code is None:
            continue
        word = "".join(token.text for token in tokens[fact.first : fact.last]).upper()
        is_a_lone_letter, following = len(word) == 1, tokens[fact.last : fact.last + 1]
        is_times = fact.kind is Kind.FILLER and (word != "X" or any(token.is_number for token in following))
        is_settled = any(other.kind in (Kind.USE, Kind.FOR) for other in facts[max(at - 1, 0) : at + 2])
        if is_times or is_settled or (is_a_lone_letter and fact.first < code.first):
            continue
        fields = (reading.series.fields[name] for name in reading.values if reading.values[name] != word)
        if field := next((field for field in fields if word in field.meanings), None):
            advice = "Put it into the code, or write 'axis' after it."
            yield fact, f"It may name an axis, or be a symbol ({field.label}: {field.meaning(word)}). {advice}"
