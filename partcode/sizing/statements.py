"""What every result says about itself: its assumptions, the defaults that it took, and its sources."""

from collections.abc import Iterator

from partcode.catalogue.fields import holds
from partcode.catalogue.figures import models_meant, open_model_fields
from partcode.model.axis import Axis
from partcode.model.words import listing
from partcode.sizing.guide import RATINGS, Guide
from partcode.sizing.limits import contact_remark

ALWAYS = (
    "The life is for fatigue alone, with good lubrication and mounting, a rigid table and equally stiff blocks.",
    "90% of blocks reach the life. That is for each block, so a whole axis reaches it less often.",
    "Emergency stops and crashes are not in the static safety.",
    "Preload is not counted, and the factors for hardness and temperature are taken as 1.",
)
_DEFAULTS = {
    "drive_at_mm": "drive_at_mm = [0, 0]",
    "load_factor": f"load_factor = {Axis.model_fields['load_factor'].default}",
    "contact_factor": "contact_factor = 1",
}


def defaults(axis: Axis) -> Iterator[str]:
    if not axis.mounting and not axis.gravity:
        yield 'mounting = "horizontal"'
    yield from (text for key, text in _DEFAULTS.items() if key not in axis.model_fields_set)
    if axis.move is None:
        yield "no move: the motion is steady"


def assumptions(guide: Guide, axis: Axis) -> Iterator[str]:
    yield from ALWAYS
    entry, directions = guide.factors.entry, ", ".join(f"{factor:.3g}" for factor in guide.factors.directions)
    combined = f"Yp = {entry.y[0]:g}, Yl = {entry.y[1]:g}" if entry.y else f"w = {entry.w:g}, w0 = {entry.w0:g}"
    yield (
        f"The guide runs on {guide.element} and is rated for {guide.distance_km:g} km. Its factors are"
        f" kr, ka, k0r, k0a = {directions} and {combined}."
    )
    if given := [key for key in RATINGS if getattr(axis.ratings, key, None)]:
        yield f"The axis replaces the catalogue's {listing(given, 'and')}."
    if (blocks := guide.values.get("blocks")) and blocks != axis.blocks_per_rail:
        yield f"The axis decides the number of blocks on a rail: {axis.blocks_per_rail}, though the code has {blocks}."
    series = guide.series
    if models_meant(series, guide.values) == [guide.values]:
        for field in (series.fields[name] for name in open_model_fields(series, guide.values)):
            yield f"{guide.name} is taken with no symbol for its {field.label}: {field.meaning(field.blank)}."
    if axis.rails == 1 and axis.rail_spacing_mm:
        yield "rail_spacing_mm is not used, as there is one rail."
    if axis.blocks_per_rail == 1 and axis.block_spacing_mm:
        yield "block_spacing_mm is not used, as there is one block on a rail."
    if remark := contact_remark(guide, axis):
        yield remark


def sources(guide: Guide, axis: Axis) -> Iterator[str]:
    """Of the method, of the guide's factors, and of each rating that the axis does not replace."""
    yield from guide.factors.sources
    series, model = guide.series, models_meant(guide.series, guide.values)[0]
    wanted = {key for key in guide.ratings if not getattr(axis.ratings, key, None)}
    for table in reversed(series.tables):
        for row in (*table.rows, *table.variants):
            if not wanted.isdisjoint(row.figures) and holds(row.when, model, series.fields):
                wanted -= row.figures.keys()
                yield series.cite(table.entry.source, table.entry.catalogue, table.place)
