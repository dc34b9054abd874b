"""Figures with the labels and units that people read."""

from partcode.model.explanation import Specs

_UNITS = {"_mm": " mm", "_n": " N", "_nm": " N m", "_kg": " kg", "_g": " g", "_kg_per_m": " kg/m", "_km": " km"}
_LABELS = {
    "mount_across_mm": "hole spacing, across",
    "mount_along_mm": "hole spacing, along",
    "mount_hole": "mounting hole",
    "max_length_mm": "longest in one piece",
    "on_request_length_mm": "longest on request",
    "max_jointed_length_mm": "longest with joints",
    "max_pieces": "most pieces",
    "rating_distance_km": "dynamic load rated for",
    "rolling_element": "runs on",
    "roll_moment_nm": "static moment, roll",
    "pitch_moment_nm": "static moment, pitch",
    "yaw_moment_nm": "static moment, yaw",
    "block_mass_kg": "mass of one block",
    "rail_mass_kg_per_m": "mass of the rail",
    "rail_hole_mm": "rail hole diameter",
    "rail_holes_across_mm": "rail hole spacing, across",
}
# Rules and the hole count use these; a buyer sees their effect.
_WORKING_FIGURES = {"min_end_mm", "end_under_mm", "standard_end_mm", "counterbore_radius_mm", "stock_lengths_mm"}
_WORKING_FIGURES |= {"plate_every", "plates_skip", "plates_after"}


def label_and_unit(name: str) -> tuple[str, str]:
    suffix = next((suffix for suffix in _UNITS if name.endswith(suffix)), "")
    return _LABELS.get(name) or name.removesuffix(suffix).replace("_", " "), _UNITS.get(suffix, "")


def labelled_figures(specs: Specs) -> list[tuple[str, str]]:
    rows = []
    for name, figure in specs:
        if name in specs.model_fields_set and name not in _WORKING_FIGURES:
            label, unit = label_and_unit(name)
            text = ", ".join(map(str, figure)) if isinstance(figure, tuple | list) else figure
            text = f"{figure:,}" if name.endswith(("_n", "_nm")) and figure is not None else text
            rows.append((label, "no reliable figure" if figure is None else f"{text}{unit}"))
    return rows
