"""Drives a real Tryton on SQLite, as a buyer would. `.ci/tryton` installs it and runs this."""

from decimal import Decimal

import pytest
from proteus import Model
from trytond import config
from trytond.exceptions import UserError, UserWarning
from trytond.modules.account.tests.tools import create_chart, get_accounts
from trytond.modules.company.tests.tools import create_company
from trytond.tests.tools import activate_modules

VALID, INVALID, CONSULT = "HGH25CA2R1000ZAC", "LWE26C2R640", "HGW25CCZAH black chrome"


@pytest.fixture(scope="module")
def erp():
    return activate_modules("purchase_partcode", create_company, create_chart)


@pytest.fixture(scope="module")
def supplier(erp):
    party = Model.get("party.party")(name="Supplier")
    party.save()
    return party


def quoted_purchase(supplier, *lines):
    """A line is a description, or the fields to set."""
    purchase = Model.get("purchase.purchase")(party=supplier, invoice_method="manual")
    for given in lines:
        fields = {"description": given} if isinstance(given, str) else given
        line = purchase.lines.new()
        if "type" not in fields:
            fields = {"quantity": 1} | fields | {"unit_price": Decimal(10)}
        for name, value in fields.items():
            setattr(line, name, value)
    purchase.click("quote")
    return purchase


def refusal(purchase, kind):
    with pytest.raises(kind) as raised:
        purchase.click("confirm")
    purchase.reload()
    assert purchase.state == "quotation"
    return raised.value


def is_confirmed(purchase):
    purchase.click("confirm")
    return purchase.state in ("confirmed", "processing", "done")


def test_right_codes_and_other_goods_are_confirmed(supplier):
    assert is_confirmed(quoted_purchase(supplier, VALID, "Screw M5x20 steel", {"type": "comment"}, {}))


def test_a_wrong_code_blocks_and_names_its_line(supplier):
    purchase = quoted_purchase(supplier, VALID, {"type": "comment", "description": INVALID}, INVALID, "LWL12")
    first, second = refusal(purchase, UserError).description.splitlines()
    assert first.startswith(f"Line 3, {INVALID}: ") and first.endswith("Try LWE25C2R640.")
    assert second.startswith("Line 4, LWL12: ")


def test_a_doubt_warns_until_it_is_accepted_and_again_when_the_line_changes(erp, supplier):
    purchase = quoted_purchase(supplier, VALID, CONSULT)
    warning = refusal(purchase, UserWarning)
    assert warning.description.startswith(f"Line 2, {CONSULT}: ")
    Model.get("res.user.warning")(user=erp.user, name=warning.name, always=True).save()
    for description in ("HGW25CCZAH hard chrome", CONSULT):
        purchase.click("draft")
        purchase.lines[1].description = description
        purchase.click("quote")
        if description != CONSULT:
            assert "hard chrome" in refusal(purchase, UserWarning).description
    assert is_confirmed(purchase)


def test_a_guide_that_cannot_be_checked_warns(supplier):
    assert "does not check" in refusal(quoted_purchase(supplier, "KWE25C2R640"), UserWarning).description


def test_lines_are_held_against_each_other(supplier):
    pair = "LRX45C2R1260T3SP/W2"
    assert "3 in all" in refusal(quoted_purchase(supplier, pair, pair, pair), UserError).description
    assert is_confirmed(quoted_purchase(supplier, pair, {"description": pair, "quantity": 3}))


def test_the_suppliers_code_of_a_product_is_checked(supplier):
    category = Model.get("product.category")(name="Goods", accounting=True, account_expense=get_accounts()["expense"])
    category.save()
    [unit] = Model.get("product.uom").find([("name", "=", "Unit")])
    template = Model.get("product.template")(name="X axis", code="4711", default_uom=unit, type="goods")
    template.purchasable, template.account_category = True, category
    template.product_suppliers.new(party=supplier, code=INVALID)
    template.save()
    purchase = quoted_purchase(supplier, {"product": template.products[0], "description": "For the second press"})
    assert refusal(purchase, UserError).description.startswith(f"Line 1, {INVALID}: ")


def test_the_profile_of_the_configuration_is_used(supplier, tmp_path):
    profile = tmp_path / "profile.toml"
    profile.write_text('format = 1\n[assume.hiwin]\nblocks = 1\npreload = "Z0"\naccuracy = "C"\n')
    purchase = quoted_purchase(supplier, "MGN12H 450mm")
    refusal(purchase, UserError)
    config.add_section("partcode")
    config.set("partcode", "profile", str(profile))
    assert "MGN12H1R450Z0C" in refusal(purchase, UserWarning).description
