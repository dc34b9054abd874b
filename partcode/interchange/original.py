"""The guide that is to be replaced."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.models import listed_models
from partcode.catalogue.series import Series
from partcode.codec.writer import write
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import space_of
from partcode.interchange.guide import Guide
from partcode.model.base import Severity, Value, Verdict
from partcode.model.report import Report
from partcode.rules.phrases import DOUBTS_ON_WORDS
from partcode.rules.rulebook import Judgement


@dataclass(frozen=True)
class Original:
    guide: Guide
    doubts: tuple[str, ...] = ()
    """What the text leaves open about which part is meant."""
    read_as: str = ""
    """The current model, where the name as it stands is that of a dropped one."""

    @cached_property
    def bare(self) -> Guide:
        """The model alone: seals lengthen a block, and would make a longer model seem the nearer."""
        series, form = self.guide.series, self.guide.values[FORM]
        return Guide(series, {**self.guide.model, FORM: "set" if form == "block" and "set" in series.forms else form})


def original_of(report: Report, judgement: Judgement) -> Original:
    series, values = judgement.reading.series, judgement.reading.values
    doubts = tuple(finding.message for finding in report.findings if finding.rule in DOUBTS_ON_WORDS)
    if report.verdict is Verdict.INVALID:
        faults = " ".join(finding.message for finding in report.findings if finding.severity is Severity.ERROR)
        doubts = (f"The original's code is invalid. {faults}", *doubts)
    if not judgement.missing:
        return Original(Guide(series, values, is_whole=True), doubts)
    # In an unfinished code a blank is not yet a choice.
    stated = Guide(series, {name: value for name, value in values.items() if not is_blank(value)})
    plain = _plain_model(stated)
    current = None if plain is None or _is_current(series, plain) else _current_model(stated)
    if current is None:
        return Original(stated, doubts)
    name, older = (write(series, {**model, FORM: "set"}) for model in (current, stated.model))
    doubt = f"Read as {name}, the current type. A code of {older} without its further symbols is another, older part."
    return Original(stated.changed(current), (*doubts, doubt), name)


def _models_like(stated: Guide) -> list[dict[str, Value]]:
    """The listed models that the name may mean, if all that it leaves out is optional."""
    series, given = stated.series, stated.model
    layout = series.forms[str(stated.values[FORM])]
    if any(name not in given and name in layout.required for name in series.model_fields):
        return []
    models = (Guide(series, listed.values).model for listed in listed_models(series) if _is_on_a_rail(listed.values))
    return [model for model in models if all(model.get(name, value) == value for name, value in given.items())]


def _is_on_a_rail(values: Mapping[str, Value]) -> bool:
    return values.get(FORM, "set") == "set"


def _further_symbols(stated: Guide, model: Mapping[str, Value]) -> int:
    return sum(not is_blank(value) for name, value in model.items() if name not in stated.values)


def _plain_model(stated: Guide) -> dict[str, Value] | None:
    return next((model for model in _models_like(stated) if not _further_symbols(stated, model)), None)


def _current_model(stated: Guide) -> dict[str, Value] | None:
    """The plainest that is made without the maker's word."""
    models = sorted(_models_like(stated), key=lambda model: (_further_symbols(stated, model), _traits(stated, model)))
    return next((model for model in models if _is_current(stated.series, model)), None)


def _traits(stated: Guide, model: Mapping[str, Value]) -> int:
    return len(stated.changed(model).traits ^ stated.traits)


def _is_current(series: Series, model: Mapping[str, Value]) -> bool:
    return "set" in series.forms and Search(space_of(series), {**model, FORM: "set"}, False).solve() is not None
