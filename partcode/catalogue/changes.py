"""The figures that hold for one code: without those that its options change in a way that no table gives."""

from collections.abc import Mapping

from partcode.catalogue.fields import FORM, holds, is_blank
from partcode.catalogue.figures import figures_for
from partcode.catalogue.schema import ChangeEntry
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Cell
from partcode.model.base import Value

# A single block keeps the section and pitch of the rail that it runs on; the rest depends on which rail is bought.
_NOT_OF_THE_FORM: dict[Value, tuple[str, ...]] = {
    "block": (
        *("max_length_mm", "on_request_length_mm", "max_jointed_length_mm", "max_pieces", "rail_mass_kg_per_m"),
        *("rail_bolt", "rail_hole_mm", "counterbore_diameter_mm", "counterbore_depth_mm", "rail_holes_across_mm"),
    ),
    "rail": ("rating_distance_km",),
}


def own_figures(series: Series, values: Mapping[str, Value], is_finished: bool = True) -> dict[str, Cell]:
    """A changed figure is taken only from a row that names every option that changes it; failing that it is None.

    In an unfinished code neither a blank nor the form is a choice yet.
    """
    standard = figures_for(series, values)
    changed_by: dict[str, frozenset[str]] = {}
    for entry, option in series.changes:
        is_chosen = is_finished or not any(is_blank(values.get(name)) for name in option)
        if is_chosen and holds(option, values, series.fields) and not _is_standard(entry, values, standard):
            for name in standard.keys() & entry.figures:
                changed_by[name] = changed_by.get(name, frozenset()).union(option)
    tabulated = {fields: figures_for(series, values, naming=fields) for fields in set(changed_by.values())}
    foreign = _NOT_OF_THE_FORM.get(values.get(FORM), ()) if is_finished else ()
    return {
        name: tabulated[changed_by[name]].get(name) if name in changed_by else cell
        for name, cell in standard.items()
        if name not in foreign
    }


def _is_standard(entry: ChangeEntry, values: Mapping[str, Value], figures: Mapping[str, Cell]) -> bool:
    return any(
        values.get(name) == (figures.get(standard) if isinstance(standard, str) else standard)
        for name, standard in entry.unless.items()
    )
