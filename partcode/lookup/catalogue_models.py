"""The models of a series as a buyer counts them: once each, whatever forms they are sold in."""

from dataclasses import dataclass
from functools import cache, cached_property

from partcode.catalogue.changes import own_figures
from partcode.catalogue.fields import FORM, Field, is_blank, without_blanks
from partcode.catalogue.figures import dynamic_load_for, number
from partcode.catalogue.models import listed_models
from partcode.catalogue.product_kinds import shape_of
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Cell
from partcode.codec.writer import write
from partcode.configurator.search.solver import Search, complete
from partcode.configurator.search.space import Space, space_of
from partcode.model.base import Number, Status, Value
from partcode.model.explanation import Specs
from partcode.model.figures import labelled_figures
from partcode.model.lookup import FoundModel
from partcode.rules.unfinished import unfinished_code

_BASIS_KM = 50


@dataclass(frozen=True, eq=False)
class CatalogueModel:
    series: Series
    choices: dict[str, Value]
    forms: tuple[str, ...]

    @property
    def size(self) -> Number | None:
        return number(self.choices, "size")

    @cached_property
    def shape(self) -> str | None:
        return shape_of(self.series, self.values)

    @cached_property
    def figures(self) -> dict[str, Cell]:
        return own_figures(self.series, self._only_code or self.values, is_finished=self._only_code is not None)

    @property
    def dynamic_load_50km_n(self) -> Number | None:
        return dynamic_load_for(self.figures, _BASIS_KM)

    @property
    def values(self) -> dict[str, Value]:
        return {FORM: self.forms[0], **self.choices}

    @property
    def name(self) -> str:
        if self._only_code:
            return write(self.series, self._only_code)
        return unfinished_code(self.series, self.values) or write(self.series, self.values)

    @cached_property
    def _only_code(self) -> dict[str, Value] | None:
        """The plainest code, if the model leaves nothing that must be chosen. NART10 is made only as NART10R."""
        if any(self.series.fields[name].is_free for name in self.series.forms[self.forms[0]].required):
            return None
        space = space_of(self.series)
        plainest = complete(space, self.values, lenient=True)
        added = without_blanks(plainest or {}).items() - self.values.items()
        return plainest if all(self._is_only_value(space, name, value) for name, value in added) else None

    def _is_only_value(self, space: Space, name: str, value: Value) -> bool:
        if self.series.fields[name].is_free:
            return False
        others, at = Search(space, self.values, lenient=True), space.position[name]
        others.domains[at] &= ~space.bit[at][value]
        return not others.domains[at] or others.solve() is None

    @property
    def description(self) -> str:
        fields = self.series.fields
        named = (name for name, value in self.choices.items() if name != "size" and not is_blank(value))
        return "; ".join(dict.fromkeys(_in_words(fields[name], self.choices[name]) for name in named))

    def status_in(self, space: Space) -> Status | None:
        for status in (Status.AVAILABLE, Status.CONSULT):
            if any(
                Search(space, {FORM: form, **self.choices}, status is Status.CONSULT).solve() for form in self.forms
            ):
                return status
        return None


def _in_words(field: Field, value: Value) -> str:
    return f"{field.label} {field.meaning(value)}" if field.is_number else field.meaning(value)


@cache
def models_of(series: Series) -> tuple[CatalogueModel, ...]:
    """A single rail is a form of its guide, and counts as a model only in a series of rails."""
    forms = [form for form in series.forms if form != "rail"] or ["rail"]
    sold_as: dict[tuple[tuple[str, Value], ...], set[Value]] = {}
    for listed in listed_models(series):
        # A row that names no model speaks of each.
        for model in [listed.values["model"]] if "model" in listed.values else series.fields["model"].meanings:
            choices = tuple(item for item in ({"model": model} | listed.values).items() if item[0] != FORM)
            sold_as.setdefault(choices, set()).update([listed.values[FORM]] if FORM in listed.values else forms)
    models = (
        CatalogueModel(series, dict(choices), tuple(form for form in forms if form in own))
        for choices, own in sold_as.items()
    )
    return tuple(model for model in models if model.forms)


@cache
def as_found(model: CatalogueModel, space: Space) -> FoundModel | None:
    """None if no code of the model can be ordered, or none is on offer."""
    if (status := model.status_in(space)) is None:
        return None
    series, specs = model.series, Specs.model_validate(model.figures)
    return FoundModel(
        vendor=series.vendor.key,
        series=series.name,
        model=str(model.choices["model"]),
        size=model.size,
        name=model.name,
        description=model.description,
        kind=series.file.kind,
        shape=model.shape,
        choices=model.choices,
        status=status,
        specs=specs,
        figures=tuple(labelled_figures(specs)),
        dynamic_load_50km_n=model.dynamic_load_50km_n,
    )
