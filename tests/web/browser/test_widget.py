"""The element on another origin: in the example shop, whose service has the shop's profile."""

import runpy
import threading

import pytest
from playwright.sync_api import expect

from tests.support import ROOT, serving
from tests.web.browser.support import SCRIPT, assert_accessible

SHOP = ROOT / "docs" / "examples" / "shop"
RECORDER = "addEventListener('partcode-change', (event) => (window.last = event.detail))"


@pytest.fixture(scope="module")
def running_shop():
    with runpy.run_path(SHOP / "shop.py")["Shop"](0, "") as shop:
        shop.origin = f"http://127.0.0.1:{shop.server_port}"
        with serving("--profile", str(SHOP / "profile.toml"), "--cors-origin", shop.origin) as port:
            shop.service = f"http://127.0.0.1:{port}"
            threading.Thread(target=shop.serve_forever, daemon=True).start()
            yield shop
            shop.shutdown()


@pytest.fixture(scope="module")
def origins(running_shop):
    return running_shop.origin, running_shop.service


@pytest.fixture
def shop(running_shop, page):
    running_shop.cart.clear()
    page.add_init_script(RECORDER)
    page.goto("/")
    expect(page.locator("#field-size")).to_be_visible()
    return running_shop


def embed(page, **attributes):
    """Puts a new element in the place of the shop's, and gives the detail of its first event."""
    return page.evaluate(
        """(attributes) => new Promise((resolve) => {
            const element = document.createElement("partcode-configurator");
            for (const entry of Object.entries({ name: "code", ...attributes })) element.setAttribute(...entry);
            element.addEventListener("partcode-change", (event) => resolve(event.detail));
            document.querySelector("partcode-configurator").replaceWith(element);
        })""",
        attributes,
    )


def form_state(page):
    """Whether the form may be sent, and the code that it would send."""
    return tuple(page.evaluate("[document.forms[0].checkValidity(), new FormData(document.forms[0]).get('code')]"))


def test_from_choice_to_cart(page, shop):
    assert page.locator("#series option").evaluate_all("all => all.map((each) => each.value)") == ["", "HG", "MGN"]
    expect(page.locator("#field-size option:enabled")).to_have_text(["Choose", "20", "25"])
    page.select_option("#field-model", "HGW")
    page.select_option("#field-size", "25")
    expect(page.locator(".draft")).to_have_text("HGW25???????")
    expect(page.locator(".figures")).to_contain_text("Height36 mm")
    page.click("#add")
    expect(page.locator("#field-type")).to_be_focused()
    for field, value in {"type": "C", "mounting": "C", "rail_holes": "R", "preload": "ZA", "accuracy": "H"}.items():
        page.select_option(f"#field-{field}", value)
    page.fill("#field-blocks", "2")
    page.fill("#field-rail_length_mm", "1000")
    expect(page.locator("#add")).to_have_text("Add HGW25CC2R1000ZAH to cart")
    detail = page.evaluate("last")
    assert (detail["code"], detail["verdict"], detail["byUser"]) == ("HGW25CC2R1000ZAH", "valid", True)
    assert (detail["configuration"]["series"], detail["configuration"]["size"]) == ("HG", 25)
    assert_accessible(page)
    page.fill("[name=quantity]", "3")
    page.click("#add")
    expect(page.locator("#cart li")).to_have_text(["3 × HGW25CC2R1000ZAH"])
    assert shop.cart == [(3, "HGW25CC2R1000ZAH")]


@pytest.mark.parametrize(
    ("code", "quantity", "reason"),
    [
        ("HGW30CC2R1000ZAH", "1", "not in the range on offer"),
        ("HGW25CC", "1", "not yet an order code"),
        ("HGW25CCZAH", "-2", "Not added"),
        (SCRIPT, "1", "Not added"),
    ],
)
def test_the_shop_checks_what_the_browser_sends(context, running_shop, code, quantity, reason):
    before = list(running_shop.cart)
    answer = context.request.post("/cart", form={"code": code, "quantity": quantity})
    assert (answer.status, running_shop.cart) == (422, before)
    assert reason in answer.text()
    assert "<img" not in answer.text()


def test_it_starts_from_a_code_or_choices_and_is_a_field_of_the_form(page, shop):
    assert embed(page, code="hgw25cc za h")["code"] == "HGW25CCZAH"
    assert form_state(page) == (True, "HGW25CCZAH")
    page.select_option("#field-size", "20")
    expect(page.locator(".draft")).to_have_text("HGW20CCZAH")
    page.evaluate("document.forms[0].reset()")
    expect(page.locator(".draft")).to_have_text("HGW25CCZAH")
    page.evaluate("document.forms[0].elements.code.value = 'MGN12HZ0C'")
    expect(page.locator("#series")).to_have_value("MGN")
    page.evaluate("document.forms[0].elements.code.disabled = true")
    expect(page.locator("#field-size")).to_be_disabled()
    assert form_state(page) == (True, None)

    detail = embed(page, vendor="hiwin", series="MGN", choices='{"size": 12}', lock="series size", required="")
    assert (detail["code"], detail["verdict"], detail["configuration"]) == (None, "incomplete", None)
    expect(page.locator("#series")).to_be_hidden()
    expect(page.locator("#field-size")).to_be_disabled()
    assert form_state(page) == (False, "")


def test_only_a_code_that_can_be_ordered_is_sent(page, shop):
    for code in ("HGW30CCZAH", "LWE25C2R640H", "HGW25CC2R10ZAH", "HGW25CCEZAH", SCRIPT):
        assert embed(page, code=code, required="")["verdict"] != "valid"
        assert form_state(page) == (False, ""), code
    expect(page.locator("[part=notice]")).to_contain_text(SCRIPT)
    assert embed(page, code="HGW25CCEZAH", **{"allow-consult": ""})["verdict"] == "consult"
    assert form_state(page) == (True, "HGW25CCEZAH")
    # Between a change and its verdict, the old code is not sent.
    page.route("**/widget/progress", lambda route: route.abort())
    page.select_option("#field-size", "20")
    assert form_state(page) == (False, "")
    page.get_by_role("button", name="Try again").focus()
    page.unroute("**/widget/progress")
    page.keyboard.press("Enter")
    expect(page.locator(".draft")).to_have_text("HGW20CCEZAH")


def test_words_beside_a_starting_code_are_not_dropped_in_silence(page, shop):
    detail = embed(page, code="HGW25CCZAH sparkly", **{"allow-consult": ""})
    assert (detail["code"], detail["verdict"], form_state(page)) == (None, "consult", (False, ""))
    expect(page.locator("[part=notice]")).to_contain_text("sparkly")
    page.get_by_role("button", name="Go on with the choices below").click()
    expect(page.locator("#add")).to_have_text("Add HGW25CCZAH to cart")


def test_it_takes_the_shops_variables_and_no_other_styles_either_way(page, shop):
    page.evaluate(
        """() => {
            const sheet = new CSSStyleSheet();
            sheet.replaceSync("* { color: red !important; letter-spacing: 9px; text-transform: uppercase }"
                + "select, label { display: none }");
            document.adoptedStyleSheets = [sheet];
            document.body.append(Object.assign(document.createElement("p"), { id: "own", className: "badge valid" }));
        }"""
    )
    label = page.locator("label[for=field-size]")
    expected = {"display": "block", "color": "rgb(28, 37, 48)", "letter-spacing": "normal", "text-transform": "none"}
    for name, value in (expected | {"font-family": "Georgia, serif"}).items():
        expect(label).to_have_css(name, value)
    expect(page.locator(".clear")).to_have_css("color", "rgb(31, 107, 74)")
    expect(page.locator("#own")).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    assert page.evaluate("document.styleSheets.length") == 1


def test_an_origin_that_the_service_does_not_allow_is_told_so(context, running_shop):
    with context.new_page() as page:
        page.goto(running_shop.origin.replace("127.0.0.1", "localhost"))
        expect(page.locator(".trouble")).to_contain_text("does not allow requests from http://localhost")
        assert form_state(page) == (False, "")
