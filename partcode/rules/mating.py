"""Whether a block and a rail go together."""

from collections.abc import Iterator

from partcode.catalogue.fields import FORM, LENGTH_FIELDS, without_blanks
from partcode.codec.reader import Reading
from partcode.codec.split_entries import merged_overrides, rail_series_for, split_entries
from partcode.model.base import Severity, Value, tidy
from partcode.model.details import Detail, Details
from partcode.model.report import Finding
from partcode.rules.checks import Fit
from partcode.rules.rulebook import rulebook_of

_MISMATCHES = {
    "size": "match.size",
    "accuracy": "match.accuracy",
    "interchange": "match.interchange",
    "material": "match.material",
}


def _fault(rule: str, severity: Severity, message: str, source: str | None, field: str, **facts: Detail) -> Finding:
    details = Details(field=field, **facts)
    return Finding(rule=rule, severity=severity, message=message, source=source, fields=(field,), details=details)


def _chosen(reading: Reading) -> dict[str, Value]:
    """In an unfinished code a blank is not yet a choice."""
    is_whole = not rulebook_of(reading.series).judge(reading).missing
    return reading.values if is_whole else without_blanks(reading.values)


def overhang(block: Reading, rail: Reading) -> Finding | None:
    """A block is held against its rail's length by the rules that fit the blocks of a set."""
    name = next((name for name in LENGTH_FIELDS if rail.values.get(name)), None)
    series = block.series
    if name not in series.fields or "set" not in series.forms or "blocks" not in series.fields:
        return None
    length = rail.values[name]
    blanks = {other: field.blank for other, field in series.fields.items()}
    as_set = blanks | block.values | {FORM: "set", "blocks": 1, name: length}
    fits = [
        (clause.origin, clause.check.first)
        for clause in rulebook_of(series).objections_so_far(as_set)
        if type(clause.check) is Fit
        and clause.check.fields == ("blocks", name)
        and clause.origin.severity is not Severity.NOTE
    ]
    if not fits:
        return None
    origin, needed = max(fits, key=lambda fit: (fit[0].severity is Severity.ERROR, fit[1]))
    label = series.fields[name].label
    message = f"The block takes {tidy(needed)} mm, but the {label} is only {length} mm. {origin.message}".rstrip()
    return _fault("match.length", origin.severity, message, origin.source, name, value=length, limit=tidy(needed))


def mating_faults(block: Reading, rail: Reading) -> Iterator[Finding]:
    on_block, on_rail = _chosen(block), _chosen(rail)
    series, entries = block.series, split_entries(block.series, on_block)
    wanted_series, mating = rail_series_for(series, entries), series.mating
    source = series.cite(mating.source) if mating else None
    if rail.series is not wanted_series:
        message = f"A block of {series.title} runs on a rail of {wanted_series.title}, not of {rail.series.title}."
        is_doubtful = mating and rail.series.vendor is series.vendor and rail.series.name in mating.doubtful_rails
        if not is_doubtful or on_block.get("size") != on_rail.get("size"):
            yield _fault("match.series", Severity.ERROR, message, source, "model")
        else:
            message = (
                f"The catalogue does not say that a block of {series.title} runs on a rail of {rail.series.title}."
            )
            yield _fault("match.series", Severity.CONSULT, f"{message} They are alike; ask the maker.", source, "model")
        return
    wanted = merged_overrides(wanted_series, [entry.rail for entry in entries])
    must, should = (mating.must_agree, mating.should_agree) if mating else (["size"], [])
    # A rail's own fields, such as its kind of holes, are free unless the pack fixes them.
    identity = [name for name in wanted if name in wanted_series.model_fields]
    for name in dict.fromkeys([*identity, *must, *should]):
        if name not in on_rail or (name not in wanted and name not in on_block):
            continue
        field, expected = wanted_series.fields[name], wanted.get(name, on_block.get(name))
        if on_rail[name] != expected:
            severity = Severity.CONSULT if name in should else Severity.ERROR
            has = f"{field.label} {field.describe(expected)}, but this one has {field.describe(on_rail[name])}"
            ask = " The catalogue does not say that they may be mixed; ask the maker." if name in should else ""
            rule, message = _MISMATCHES.get(name, "match.rail"), f"The block needs a rail with {has}.{ask}"
            yield _fault(rule, severity, message, source, name, value=on_rail[name], allowed=(expected,))
