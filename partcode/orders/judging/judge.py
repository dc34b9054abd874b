"""The reports on the line items of one file or request."""

from collections import defaultdict
from functools import lru_cache, partial
from typing import Any

from partcode.catalogue.library import library
from partcode.catalogue.profile import Profile
from partcode.model.advice import Suggestion
from partcode.model.base import Severity, Verdict, trusted
from partcode.model.details import Details
from partcode.model.order import RowKind, RowReport
from partcode.model.report import Finding, Report
from partcode.model.words import listing, printable, quoted
from partcode.orders.judging.across import OrderSurvey, is_plain_set
from partcode.orders.judging.alone import Judged, Wording, consult, judge_alone, unrecognized
from partcode.orders.line_item import LineItem
from partcode.orders.makers import maker_of
from partcode.orders.quantities import Quantity, read_quantity
from partcode.repair.suggest import suggest
from partcode.rules.reports import with_findings

_REMEMBERED = 8_192
_NO_QUANTITY = Quantity()
_Fields = dict[str, Any]


class Judge:
    """Show it every item with `see`, then ask for each item's `report`. It keeps no items, so memory stays flat."""

    def __init__(self, vendor: str | None = None, profile: Profile | None = None) -> None:
        packs = library()
        vendor = None if vendor is None else packs.vendor_key(vendor)
        remembered = lru_cache(_REMEMBERED)
        self._alone = remembered(partial(judge_alone, packs, order_vendor=vendor, profile=profile))
        self._is_plain_set = remembered(partial(is_plain_set, packs, vendor=vendor))
        self._suggestions = remembered(partial(_suggestions, profile=profile))
        self._repeated = remembered(self._fields_for_any_quantity)
        self._seen: dict[Wording, Judged] = {}
        """The first results of `see`, which are the slow ones. In a long order, `_alone` would forget them."""
        self._orders = defaultdict[str, OrderSurvey](OrderSurvey)

    def see(self, item: LineItem) -> None:
        if item.withdrawn or (not item.specification and self._is_plain_set(item.text)):
            return
        judged = self._judged(item, is_kept=len(self._seen) < _REMEMBERED)
        if judged.reading:
            self._orders[item.order].see(judged.reading, item, _quantity(item, judged))

    def report(self, item: LineItem, with_suggestions: bool = False, line_id: object = None) -> RowReport:
        # Orders repeat their lines, with only the row and a good quantity to tell them apart.
        quantity = _NO_QUANTITY if item.quantity is None else read_quantity(item.quantity)
        if not (quantity.fault or quantity.doubt) and (known := self._repeated(item.text, item[3:], with_suggestions)):
            return trusted(RowReport, {**known, "row": item.row, "quantity": quantity.number, "id": line_id})
        return trusted(RowReport, self._fields(item, with_suggestions) | {"id": line_id})

    def _fields_for_any_quantity(self, text: str, rest: tuple[Any, ...], with_suggestions: bool) -> _Fields | None:
        """None if the text states a quantity of its own."""
        item = LineItem(text, None, 0, *rest)
        return self._fields(item, with_suggestions) if self._judged(item).stated_quantity is None else None

    def _fields(self, item: LineItem, with_suggestions: bool) -> _Fields:
        judged = self._judged(item)
        report, quantity = judged.report, _quantity(item, judged)
        kind = RowKind.OTHER_PART if judged.is_other_part else RowKind.LINE
        added = [Finding(rule="order.remark", severity=Severity.NOTE, message=remark) for remark in item.remarks]
        suggestions: tuple[Suggestion, ...] = ()
        if item.withdrawn:
            kind, report = RowKind.WITHDRAWN, _withdrawn(report, item.withdrawn)
        elif report.verdict is not Verdict.UNRECOGNIZED:
            if item.must_know_maker and item.maker and not maker_of(item.maker):
                added.append(_unknown_maker(item.maker))
            if quantity.fault:
                added.append(_on_quantity(Severity.CONSULT, quantity.fault, quantity))
            if judged.reading and (across := self._orders[item.order].finding_for(judged.reading, item)):
                added.insert(0, across)
            elif quantity.doubt:
                added.append(_on_quantity(Severity.NOTE, quantity.doubt, quantity))
        if with_suggestions and kind is RowKind.LINE and report.verdict is not Verdict.VALID and not item.unreadable:
            suggestions = self._suggestions(_to_mend(judged), judged.vendor)
        return {
            **vars(with_findings(report, *added) if added else report),
            "row": item.row,
            "sheet": item.sheet,
            "cell": item.text,
            "matches": judged.matches,
            "suggestions": suggestions,
            "quantity": quantity.number,
            "kind": kind,
        }

    def _judged(self, item: LineItem, is_kept: bool = False) -> Judged:
        if item.unreadable:
            return Judged(unrecognized(item.text, "order.unreadable", item.unreadable))
        wording = Wording.of(item)
        judged = self._seen.get(wording) or self._alone(wording)
        if is_kept:
            self._seen[wording] = judged
        if item.description and judged.needs_description:
            return self._alone(wording._replace(description=item.description))
        return judged


def _quantity(item: LineItem, judged: Judged) -> Quantity:
    """That of the column, or else that of the phrase, as in `4x MGN12H`."""
    stated = judged.stated_quantity
    if stated is not None and not (item.quantity or "").strip():
        return read_quantity(str(stated))
    quantity = _NO_QUANTITY if item.quantity is None else read_quantity(item.quantity)
    if stated is not None and not quantity.fault and quantity.number not in (stated, None):
        fault = f"The text asks for {stated}, but the quantity is {quantity.number}. Check which is meant."
        return Quantity(quantity.number, fault)
    return quantity


def _on_quantity(severity: Severity, message: str, quantity: Quantity) -> Finding:
    details = Details(field="quantity", value=quantity.number)
    return Finding(rule="order.quantity", severity=severity, message=message, details=details)


def _unknown_maker(name: str) -> Finding:
    """The code is judged all the same: a wrong one must not pass as some other maker's part."""
    known = tuple(library().vendors)
    message = f"There is no vendor {quoted(name)}; the packs have {listing(known, 'and')}. Name the maker, or none."
    details = Details(field="vendor", value=printable(name[:200]), allowed=known)
    return Finding(rule="input.vendor", severity=Severity.CONSULT, message=message, details=details)


def _withdrawn(report: Report, reason: str) -> Report:
    """A code that is not ordered cannot make the order invalid, so its faults become notes."""
    message = f"This row {reason}, so it does not count as ordered. Delete it, or restore it if it is wanted."
    notes = tuple(finding.model_copy(update={"severity": Severity.NOTE}) for finding in report.findings)
    verdict = report.verdict if report.verdict is Verdict.UNRECOGNIZED else Verdict.CONSULT
    return report.model_copy(update={"verdict": verdict, "findings": (consult("order.withdrawn", message), *notes)})


def _to_mend(judged: Judged) -> str:
    """Of several codes in one text, the first wrong one."""
    wrong = (match.report.input for match in judged.matches if match.report.verdict is Verdict.INVALID)
    return next(wrong, judged.report.input) if len(judged.matches) > 1 else judged.report.input


def _suggestions(text: str, vendor: str | None, profile: Profile | None) -> tuple[Suggestion, ...]:
    return tuple(suggest(text, vendor, consult=True, profile=profile))
