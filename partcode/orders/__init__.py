"""Checking an order, in four steps that `check.py` joins.

    files/     bytes to sheets of cells
    layout/    cells to line items, with an account of every other row
    judging/   line items to reports, whatever produced them
    output/    reports to a checked copy of the order

`line_item.py` is the value between layout and judging; `lines.py` makes such values from a program's records.
`words.toml` has the words that buyers use in their tables.
"""
