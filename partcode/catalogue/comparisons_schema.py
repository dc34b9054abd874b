"""What a file of comparison tables may hold."""

from partcode.catalogue.schema import Entry, Text


class ComparisonEntry(Entry):
    source: Text
    series: Text
    makers: list[Text]
    rows: list[list[str | list[str]]]
    doubts: dict[str, Text] = {}


class ComparisonsFile(Entry):
    tables: list[ComparisonEntry]
