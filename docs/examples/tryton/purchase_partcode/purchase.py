"""Stops a purchase with a wrong order code, and warns of one that needs the maker's word."""

from typing import Any
from zlib import crc32

from trytond import config
from trytond.exceptions import UserError, UserWarning
from trytond.model import ModelView, Workflow
from trytond.pool import Pool, PoolMeta

import partcode


class Purchase(metaclass=PoolMeta):
    __name__ = "purchase.purchase"

    @classmethod
    @ModelView.button
    @Workflow.transition("confirmed")
    def confirm(cls, purchases: list["Purchase"]) -> None:
        for purchase in purchases:
            purchase.check_order_codes()
        super().confirm(purchases)

    def check_order_codes(self) -> None:
        # Comments and subtotals count too, so that a number is the line's place on the screen.
        lines = [
            {"id": number, "code": _order_code(line), "quantity": line.quantity}
            for number, line in enumerate(self.lines, 1)
            if line.type == "line"
        ]
        rows = partcode.check_lines(lines, config.get("partcode", "profile"), suggestions=True)
        if wrong := [row for row in rows if row.verdict in ("invalid", "incomplete")]:
            raise UserError(f"Purchase {self.rec_name} has codes that cannot be ordered.", _described(wrong))
        if doubts := _described([row for row in rows if _is_doubtful(row)]):
            warnings = Pool().get("res.user.warning")
            # With the text in its name, a warning that was accepted comes back when the lines change.
            name = warnings.format(f"partcode.{crc32(doubts.encode())}", [self])
            if warnings.check(name):
                raise UserWarning(name, f"Purchase {self.rec_name} has codes that need a second look.", doubts)


def _order_code(line: Any) -> str | None:
    """The most specific text of the line that has a code or, failing that, that may name a guide."""
    supplied, product = line.product_supplier, line.product
    texts = [line.description, supplied and supplied.code, product and product.code, product and product.name]
    rows = partcode.check_lines({"code": text} for text in texts if text)
    return min(rows, key=lambda row: (row.verdict == "unrecognized", row.kind != "line")).cell if rows else None


def _is_doubtful(row: partcode.RowReport) -> bool:
    """Screws and motors pass. A line that the profile completed does not yet tell the supplier the whole code."""
    if row.verdict == "unrecognized":
        return row.kind == "line" and bool(row.cell)
    return row.verdict == "consult" or any(finding.rule == "profile.assumed" for finding in row.findings)


def _described(rows: list[partcode.RowReport]) -> str:
    return "\n".join(f"Line {row.id}, {row.cell}: {_advice(row)}" for row in rows)


def _advice(row: partcode.RowReport) -> str:
    if row.verdict == "valid":
        return f"Write it as {row.code}, so that the supplier gets the standing choices too."
    faults = " ".join(finding.message for finding in row.findings if finding.severity != "note")
    return f"{faults} Try {row.suggestions[0].code}." if row.suggestions else faults
