"""What a series is, and the shape of a model's block or nut."""

from collections.abc import Mapping
from functools import cache

from partcode.catalogue.fields import FORM, Condition, condition, holds
from partcode.catalogue.files import Place
from partcode.catalogue.series import Series
from partcode.model.base import Value

GUIDE = "guide"
KINDS = {
    GUIDE: "profile rail guides",
    "spline": "ball splines",
    "bushing": "linear bushings",
    "stroke-bushing": "stroke rotary bushings",
    "shaft": "shafts",
    "shaft-support": "shaft supports",
    "crossed-roller-way": "crossed roller and ball ways",
    "slide": "slides and slide tables",
    "roller-way": "roller ways and flat cages",
    "track-roller": "track roller guides",
    "bearing": "crossed roller bearings",
    "follower": "cam and roller followers",
    "accessory": "accessories and spare parts",
    "other": "other parts",
}
"""Each kind with its label, in the order in which they are shown."""
SHAPES = {
    "flange": "with a flange",
    "square": "block without a flange",
    "side": "block bolted from the side",
    "module": "one-sided module, used in pairs",
    "cylinder": "plain cylinder",
}


@cache
def shape_conditions(series: Series) -> dict[str, Condition]:
    return {
        shape: condition(when, series.fields, Place(series.path, f"shapes.{shape}"))
        for shape, when in series.file.shapes.items()
    }


def shape_of(series: Series, values: Mapping[str, Value]) -> str | None:
    """None for a single rail, and where the pack gives no shape."""
    if values.get(FORM) == "rail":
        return None
    return next((shape for shape, when in shape_conditions(series).items() if holds(when, values, series.fields)), None)
