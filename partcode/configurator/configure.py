"""The configurator: what each field can still be, and the code once there is one."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from partcode.catalogue.fields import FORM, OTHER, Field, is_blank
from partcode.catalogue.library import library
from partcode.catalogue.profile import NOT_OFFERED, ProfileSource, as_profile
from partcode.codec.choices import checked_choices
from partcode.codec.encode import faithful_code
from partcode.codec.writer import write
from partcode.configurator.ranges import ranges_of
from partcode.configurator.search import bitsets
from partcode.configurator.search.solver import Search, complete
from partcode.configurator.search.space import Space, space_of
from partcode.configurator.search.survey import Blame, Survey, offered_keys
from partcode.model.base import Severity, Status, Value, Verdict, trusted
from partcode.model.details import NO_DETAILS, Details
from partcode.model.errors import ConfigurationError
from partcode.model.report import Finding, Report
from partcode.model.state import FieldState, Option, State
from partcode.model.words import listing, sentence
from partcode.rules.clauses import Clause
from partcode.rules.messages import missing_fields
from partcode.rules.reports import configuration_of
from partcode.rules.unfinished import unfinished_code
from partcode.rules.verdict import validate


def configure(
    vendor: str, series: str, choices: Mapping[str, object] | None = None, profile: ProfileSource | None = None
) -> State:
    """Every field with the values that can still lead to a code, given `choices`.

    A field that is not in `choices` is open; "" (None for a number) chooses no symbol. Unknown or conflicting choices
    are named in the answer. Raises ConfigurationError for an unknown vendor or series, and for a series of which the
    profile offers nothing.
    """
    chosen_series = library().series(vendor, series)
    company = as_profile(profile)
    if company and not company.offers(chosen_series, {}):
        offered = listing(company.offered_series(), "and")
        raise ConfigurationError(f"{chosen_series.title} is not in the range on offer, which is {offered}.", "series")
    values, problems = checked_choices(chosen_series, choices or {})
    return _Configurator(space_of(chosen_series, company), values).state(problems)


class _Configurator:
    def __init__(self, space: Space, choices: dict[str, Value]) -> None:
        self.series, self.space = space.series, space
        self.choices = {name: choices[name] for name in self.series.fields if name in choices}
        self.offered = list(offered_keys(self.space))
        self.strict = Survey(self.space, self.choices, False, self.offered)
        self.lenient = Survey(self.space, self.choices, True, self.offered)
        self.blame = Blame(self.space, self.choices)
        self.conflict = self.blame.blockers({}) if self.lenient.solution is None else None
        # Whether a free number can be written is told by its ranges.
        asked = [
            keys & ~bits[OTHER] if field.is_free else keys
            for field, keys, bits in zip(self.space.fields, self.offered, self.space.bit, strict=True)
        ]
        self.available = self.strict.possible(asked)
        on_request = self.lenient.possible([keys & ~good for keys, good in zip(asked, self.available, strict=True)])
        self.possible = [good | other for good, other in zip(self.available, on_request, strict=True)]

    def state(self, problems: dict[str, str]) -> State:
        findings = [_choice_finding("choice.unknown", message, [name], None) for name, message in problems.items()]
        forced = self._forced()
        code, required = self._code(forced) if not problems else (None, self._never_blank(forced))
        if self.conflict:
            names, clause = self.conflict
            alone = "cannot be chosen" if clause and clause.origin.rule == NOT_OFFERED else "is not made"
            message = f"{sentence(self._in_words(names))} {'cannot stand together' if names[1:] else alone}."
            findings.append(_choice_finding("choice.conflict", message + self._because(clause), names, clause))
        if code is not None:
            report = validate(code, self.series.vendor.key)
        elif findings:
            report = Report(input="", verdict=Verdict.INVALID, findings=tuple(findings))
        else:
            report = self._unfinished(forced, required)
        fields = tuple(
            self._field(at, field, forced, field.name in required) for at, field in enumerate(self.space.fields)
        )
        conflicts = tuple(name for finding in findings for name in finding.fields)
        return State(
            vendor=self.series.vendor.key,
            series=self.series.name,
            fields=fields,
            code=code,
            report=report,
            conflicts=conflicts,
        )

    def _forced(self) -> dict[str, Value]:
        """The choices, and each field that has just one symbol in the whole series."""
        single = {
            field.name: self.space.keys[at][keys.bit_length() - 1]
            for at, (field, keys) in enumerate(zip(self.space.fields, self.offered, strict=True))
            if keys.bit_count() == 1 and not field.is_free
        }
        return {name: value for name, value in single.items() if not is_blank(value)} | self.choices

    def _never_blank(self, forced: Mapping[str, Value]) -> list[str]:
        return [
            field.name
            for at, field in enumerate(self.space.fields)
            if field.name != FORM
            and not self.possible[at] & self.space.bit[at][field.blank]
            and (self.conflict is None or not is_blank(forced.get(field.name)))
        ]

    def _code(self, forced: dict[str, Value]) -> tuple[str | None, list[str]]:
        """The code with every open field left blank, if that is one; and the fields that cannot be blank."""
        required = self._never_blank(forced)
        if self.conflict:
            return self._spelt_out(forced), required
        if any(name not in forced for name in required):
            undecided = FORM not in forced and self.possible[0].bit_count() > 1
            return None, [FORM, *required] if undecided else required
        blanks = {
            name: field.blank for name, field in self.series.fields.items() if name not in forced and name != FORM
        }
        if values := complete(self.space, forced | blanks, lenient=True):
            return write(self.series, values), required
        # Each open field could be blank, but not all at once: ask for the first that then cannot.
        if FORM not in forced and self.possible[0].bit_count() > 1:
            return None, [FORM, *required]
        trial = dict(forced)
        for name, blank in blanks.items():
            if Search(self.space, trial | {name: blank}, True).solve() is None:
                required.append(name)
            else:
                trial[name] = blank
        return None, required

    def _spelt_out(self, forced: dict[str, Value]) -> str | None:
        """Choices that name every field are a code even if the rules refuse it."""
        if FORM not in forced or not self.series.forms[str(forced[FORM])].fields <= forced.keys():
            return None
        try:
            code = faithful_code(self.series, forced)
        except ConfigurationError:
            return None
        # If only a profile's offer refuses it, the code's own report would be an all-clear.
        return None if validate(code, self.series.vendor.key).verdict in (Verdict.VALID, Verdict.CONSULT) else code

    def _unfinished(self, forced: dict[str, Value], required: list[str]) -> Report:
        form = self.space.keys[0][bitsets.lowest(self.possible[0])]
        values = {FORM: form} | forced
        missing = tuple(name for name in required if name not in forced)
        begun = unfinished_code(self.series, values)
        findings = (missing_fields(self.series, missing, self._still_possible),)
        so_far = configuration_of(self.series, values, is_whole=False) if begun else None
        return Report(
            input=begun or "", code=begun, verdict=Verdict.INCOMPLETE, configuration=so_far, findings=findings
        )

    def _still_possible(self, name: str) -> list[Value]:
        at = self.space.position[name]
        return [value for value, bit in self.space.bit[at].items() if bit & self.possible[at]]

    def _field(self, at: int, field: Field, forced: Mapping[str, Value], required: bool) -> FieldState:
        state = {"name": field.name, "label": field.label, "value": forced.get(field.name), "required": required}
        options = () if field.is_free else tuple(self._options(at, field))
        has_ranges = field.is_free and self.offered[at] & self.space.bit[at][OTHER]
        ranges = ranges_of(field, self.strict, self.lenient) if has_ranges else ()
        return trusted(FieldState, state | {"unit": field.entry.unit, "values": options, "ranges": ranges})

    def _options(self, at: int, field: Field) -> Iterator[Option]:
        for value, bit in self.space.bit[at].items():
            if value == OTHER or not (bit & self.offered[at] or (field.name, value) in self.choices.items()):
                continue
            if bit & self.available[at]:
                yield _available(field, value)
                continue
            if bit & self.possible[at]:
                status, blockers, clause = Status.CONSULT, list[str](), self.strict.direct_objection(at, bit)
                reason = "Needs the maker's word."
            else:
                status, (blockers, clause) = Status.INCOMPATIBLE, self._blockers(at, bit, field, value)
                reason = f"Not with {self._in_words(blockers)}." if blockers else "Not made in this series."
            option = {
                "value": value,
                "label": field.meaning(value),
                "status": status,
                "reason": reason + self._because(clause),
            }
            yield trusted(Option, option | {"blocked_by": tuple(blockers), "source": clause and clause.origin.source})

    def _blockers(self, at: int, bit: int, field: Field, value: Value) -> tuple[list[str], Clause | None]:
        if clause := self.lenient.direct_objection(at, bit):
            return [name for name in self.choices if name in clause.when and name != field.name], clause
        if self.conflict and field.name not in self.conflict[0]:
            return self.conflict
        return self.blame.blockers({field.name: value})

    def _in_words(self, names: list[str]) -> str:
        fields = self.series.fields
        words = {name: "no " + fields[name].label for name in names if is_blank(self.choices[name])}
        return listing((words.get(n) or f"{fields[n].label} {fields[n].show(self.choices[n])}" for n in names), "and")

    def _because(self, clause: Clause | None) -> str:
        if clause is None:
            return ""
        known = clause.check and all(isinstance(self.choices.get(name), int | float) for name in clause.check.fields)
        arithmetic = (
            clause.check.words(self.choices) if clause.check and known and clause.check.objects(self.choices) else ""
        )
        return f" {arithmetic} {clause.origin.message}".replace("  ", " ").rstrip()


@lru_cache(maxsize=8192)
def _available(field: Field, value: Value) -> Option:
    return Option(value=value, label=field.meaning(value), status=Status.AVAILABLE)


def _choice_finding(rule: str, message: str, names: list[str], clause: Clause | None) -> Finding:
    source = clause.origin.source if clause else None
    details = Details(field=names[0]) if names else NO_DETAILS
    return Finding(
        rule=rule, severity=Severity.ERROR, message=message, fields=tuple(names), source=source, details=details
    )
