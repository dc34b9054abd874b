"""Field values to the canonical code."""

from collections.abc import Collection, Mapping

from partcode.catalogue.fields import FORM
from partcode.catalogue.layout import Node, Run, Slot, Text
from partcode.catalogue.series import Series
from partcode.codec.spelling import PLACEHOLDER
from partcode.model.base import Value


def write(
    series: Series, values: Mapping[str, Value], open_fields: Collection[str] = (), layout: Node | None = None
) -> str:
    """A field that is missing is left out, so a bare model is written too; the `open_fields` get a placeholder.

    With `layout`, only that part of the code is written.
    """
    given = {name for name, value in values.items() if value is not None and value != ""}.union(open_fields)

    def written(node: Node) -> str:
        if isinstance(node, Text):
            return node.spellings[0]
        if isinstance(node, Slot):
            if node.field not in given:
                return ""
            if node.field in open_fields:
                return node.written(PLACEHOLDER)
            value = values[node.field]
            text = str(value).zfill(series.fields[node.field].entry.digits) if node.pattern else value
            return node.written(text)
        if isinstance(node, Run):
            return "".join(map(written, node.items))
        wanted = node.fields & given
        if not wanted:
            return ""
        ways = [way for way in node.options if wanted <= way.fields] or node.options
        return written(next((way for way in ways if way.required <= given), ways[0]))

    return written(layout or series.forms[str(values[FORM])])
