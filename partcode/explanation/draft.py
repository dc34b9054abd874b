"""What is known of a product while it is still being configured."""

from typing import NamedTuple

from partcode.catalogue.changes import own_figures
from partcode.catalogue.fields import FORM, without_blanks
from partcode.catalogue.layout import missing_from
from partcode.catalogue.library import library
from partcode.codec.writer import write
from partcode.explanation.explain import explain
from partcode.model.base import Status, Value
from partcode.model.explanation import Explanation, Specs
from partcode.model.figures import labelled_figures
from partcode.model.state import State
from partcode.rules.rail_holes import rail_of

_MARK = "\0"


class Draft(NamedTuple):
    code: str
    """With a placeholder for each field that is still to choose. Empty if no layout holds the choices."""
    open_fields: tuple[str, ...] = ()
    """The label of each placeholder, in the order written."""


def draft_of(state: State) -> Draft:
    if state.code is not None:
        return Draft(state.code)
    series, values = library().series(state.vendor, state.series), _chosen(state)
    given = tuple(without_blanks(values))
    layout = series.forms[str(values[FORM])]
    if not layout.fields.issuperset(set(given) - {FORM}):
        return Draft("")
    required = {field.name for field in state.fields if field.required and field.name in layout.fields}
    missing = missing_from(layout, given) | required.difference(given)
    # Written in place of their values, the names show the order in which the layout has the fields.
    names = write(series, values | {name: f"{_MARK}{name}{_MARK}" for name in missing}).split(_MARK)[1::2]
    return Draft(write(series, values, missing), tuple(series.fields[name].label for name in names))


def explain_state(state: State) -> Explanation:
    """The state's report, with the figures that its choices already fix."""
    if state.code is not None:
        return explain(state.code, state.vendor).model_copy(update={"report": state.report})
    series, values = library().series(state.vendor, state.series), _chosen(state)
    figures = {} if state.conflicts else own_figures(series, values, is_finished=False)
    specs = Specs.model_validate(figures)
    return Explanation(
        report=state.report,
        title=series.title,
        edition=series.edition,
        specs=specs,
        figures=tuple(labelled_figures(specs)),
        rail=rail_of(values, figures),
    )


def _chosen(state: State) -> dict[str, Value]:
    """Until the form is chosen, it is the first that is still possible."""
    forms = next(field.values for field in state.fields if field.name == FORM)
    form = min(forms, key=lambda option: option.status is Status.INCOMPATIBLE).value
    return {FORM: form} | {field.name: field.value for field in state.fields if field.value is not None}
