"""What search and completion return."""

from partcode.model.base import Frozen, Number, Status, Value
from partcode.model.explanation import Specs
from partcode.model.state import Range


class FoundModel(Frozen):
    """One model of a catalogue. `configure(vendor, series, choices)` opens it."""

    vendor: str
    series: str
    model: str
    size: Number | None = None
    name: str
    """The model with its size and type, as an order code writes them: `HGW25CC`."""
    description: str
    kind: str
    shape: str | None = None
    choices: dict[str, Value]
    status: Status
    """`consult` if every code of this model needs the maker's word."""
    specs: Specs
    figures: tuple[tuple[str, str], ...] = ()
    """The specs as people read them: a label, and the figure with its unit."""
    dynamic_load_50km_n: Number | None = None
    """The dynamic rating restated for 50 km of travel; None unless the catalogue's distance is known."""

    def __hash__(self) -> int:
        return hash((self.vendor, self.series, self.name))


class Shape(Frozen):
    name: str
    label: str


class Kind(Frozen):
    """A kind of part, with the shapes and sizes that its models have."""

    name: str
    label: str
    shapes: tuple[Shape, ...]
    sizes: tuple[Number, ...]


class Completion(Frozen):
    """One way to go on. `text` is the whole new text, and `example` an orderable code that begins so."""

    text: str
    label: str
    """What is added: a field's label, or for a model its series."""
    meaning: str
    status: Status
    ranges: tuple[Range, ...] = ()
    """For a free number, the values that it can take. `text` then ends where its digits go on."""
    is_whole: bool = False
    """Whether `text` is an order code as it stands."""
    example: str
