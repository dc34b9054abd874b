"""One code on the page: typed, completed, configured, copied and printed."""

import re

from playwright.sync_api import expect

from tests.web.browser.support import PHONE, SCRIPT, assert_accessible, visit


def test_a_wrong_code_is_explained_and_repaired_in_one_click(page):
    visit(page)
    page.fill("#code", "lwe25 c2 r640 t2 h s2")
    expect(page.locator("#verdict")).to_contain_text("invalid")
    expect(page.locator("#segments .faulty code")).to_have_text(["t2", "s2"])
    expect(page.locator("#findings mark")).to_have_text(["t2", "s2"])
    expect(page.locator("#field-preload")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#suggestions a").first).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="LWE25C2R640T1HS2").click()
    expect(page.locator("#verdict .badge")).to_have_text("✓ valid")
    expect(page.locator("#field-preload")).to_have_value("T1")
    expect(page.locator("#product .hole")).to_have_count(11)
    expect(page.locator("#product .block")).to_have_count(2)
    expect(page.locator("#product")).to_contain_text("18,100 N")
    expect(page.locator("#equivalents")).to_contain_text("HIWIN")


def test_a_code_is_configured_from_nothing_and_the_address_holds_it(page):
    visit(page, view="code")
    page.select_option("#vendor", "iko")
    expect(page.locator("#series optgroup").first).to_have_attribute("label", "Profile rail guides")
    page.select_option("#series", "LWE")
    page.select_option("#field-interchange", "S2")
    medium = page.locator("#field-preload option[value=T2]")
    expect(medium).to_contain_text("Not with interchange S2")
    expect(medium).to_be_disabled()
    page.fill("#field-rail_length_mm", "2200")
    expect(page.locator("#field-size option[value='15']")).to_contain_text("on request")
    page.select_option("#field-size", "25")
    page.fill("#field-blocks", "2")
    page.select_option("#field-model", "LWES")
    expect(page.locator("#code")).to_have_value("LWES25C2R2200S2")
    assert "?vendor=iko&series=LWE&f.interchange=S2&" in page.url
    page.reload()
    page.get_by_role("button", name="Copy").click()
    expect(page.locator("#copy")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == "LWES25C2R2200S2"


def test_a_code_is_completed_and_changed_from_the_keyboard_on_a_phone(page):
    page.set_viewport_size(PHONE)
    visit(page)
    page.focus("#code")
    page.keyboard.type("hgw2")
    ways = page.locator("#completions code")
    expect(ways).to_have_text(["HGW20", "HGW25"])
    expect(page.locator("#verdict .badge")).to_have_text("… incomplete")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#code")).to_have_value("HGW25")
    expect(page.locator("#completions li").first).to_contain_text("load type: heavy load")
    page.keyboard.press("ArrowUp")
    expect(page.locator("#completions [aria-selected=true] code")).to_have_text("HGW25H")
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(ways).to_have_count(0)
    page.keyboard.type("cczah")
    expect(page.locator("#field-accuracy")).to_have_value("H")
    page.focus("#field-size")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#code")).to_have_value("HGW30CCZAH")
    expect(page.locator("#field-size")).to_be_focused()


def test_an_unfinished_code_is_no_error(page):
    visit(page, vendor="hiwin", series="HG", **{"f.model": "HGW", "f.size": 25})
    expect(page.locator("#canonical")).to_have_text("HGW25????")
    page.fill("#field-rail_length_mm", "1000")
    expect(page.locator("#canonical")).to_have_text("HGW25????1000??")
    labels = page.locator(".placeholder:visible").evaluate_all("all => all.map((each) => each.dataset.label)")
    assert labels == ["load type", "block mounting", "blocks", "rail holes", "preload", "accuracy"]
    expect(page.locator("#product")).to_contain_text("Height36 mm")
    expect(page.locator("#product .hole")).to_have_count(17)
    page.fill("#code", "LWE25")
    expect(page.locator("#canonical")).to_have_text("LWE25C?R?")
    expect(page.locator("#findings .badge")).to_have_text(["… to choose"])
    expect(page.locator("#product")).to_contain_text("Height33 mm")
    expect(page.locator(".error, .invalid:not(#equivalents *), .faulty, [aria-invalid=true]")).to_have_count(0)
    expect(page.locator("#copy")).to_be_disabled()


def test_an_unrecognized_text_empties_the_form_and_is_kept(page):
    visit(page, code="LWE25C2R640H")
    expect(page.locator("#field-size")).to_have_value("25")
    page.fill("#code", "R166619323")
    expect(page.locator("#verdict")).to_contain_text("unrecognized")
    expect(page.locator("#field-size")).to_have_count(0)
    expect(page.locator("#product-card")).to_be_hidden()
    page.select_option("#vendor", "thk")
    expect(page.locator("#series option[value=HSR]")).to_be_attached()
    expect(page.locator("#code")).to_have_value("R166619323")


def test_back_stays_on_the_site_and_the_title_follows(page):
    visit(page)
    expect(page).to_have_title("Find a model – partcode")
    page.locator("#code").press_sequentially("HGW25CCZAH")
    expect(page).to_have_title("HGW25CCZAH – partcode")
    page.select_option("#field-size", "30")
    expect(page).to_have_title("HGW30CCZAH – partcode")
    page.get_by_role("link", name="Check an order").click()
    expect(page).to_have_title("Check an order – partcode")
    for title in ("HGW30CCZAH", "HGW25CCZAH", "Find a model"):
        page.go_back()
        expect(page).to_have_title(f"{title} – partcode")
    page.go_forward()
    expect(page.locator("#field-size")).to_have_value("25")


def test_a_set_is_split_and_its_parts_are_matched(page):
    visit(page, code="LWE25C2R640HS2")
    expect(page.locator("#parts li")).to_have_text(["2 × LWE25C1HS2", "1 × LWE25R640HS2"])
    page.get_by_role("link", name="LWE25C1HS2").click()
    page.get_by_role("link", name="Check that a rail fits this block").click()
    page.fill("#match-rail", "LWE25R640HS2")
    expect(page.locator("#match-verdict")).to_contain_text("The block runs on this rail.")
    page.fill("#match-rail", "LWE20R640HS2")
    expect(page.locator("#match-verdict .badge")).to_have_text("✕ invalid")
    expect(page.locator("#match-findings")).to_contain_text("20")
    assert_accessible(page)


def test_a_code_is_selected_where_the_clipboard_is_forbidden(page):
    page.add_init_script(
        "navigator.clipboard.writeText = () => Promise.reject(new DOMException('', 'NotAllowedError'));"
        "document.execCommand = () => false"
    )
    visit(page, code="hgw25cc za h")
    page.get_by_role("button", name="Copy").click()
    expect(page.locator("#copy-note")).to_contain_text("copy it yourself")
    assert page.evaluate("getSelection().toString()") == "HGW25CCZAH"


def test_printing_gives_a_data_sheet(page):
    visit(page, code="LWH25C2R7000BH/A")
    expect(page.locator("#product .joint")).to_have_count(2)
    page.emulate_media(media="print")
    for shown in ("#canonical", "#verdict", "#segments", "#findings", "#product svg", "#product dl"):
        expect(page.locator(shown)).to_be_visible()
    expect(page.locator(":is(input, select, button, nav):visible")).to_have_count(0)


def test_a_phrase_fills_the_form(page):
    visit(page, view="code")
    for text in ("MGN12H 400mm with 2 blocks", "THK HSR20A-2-400L black", "HG25 L=400, blocks: 2"):
        page.fill("#code", text)
        expect(page.locator("#series")).to_have_value(re.search("MGN|HSR|HG", text)[0])
        expect(page.locator("#findings")).to_contain_text("Read as the assembled set")
        expect(page.locator("#field-rail_length_mm")).to_have_value("400")
        expect(page.locator("#field-blocks")).to_have_value("2")
        expect(page.locator("#code")).to_have_value(text)


def test_markup_in_a_code_or_a_link_is_shown_as_text(page):
    visit(page, code=f"LWE25C2R640H{SCRIPT}")
    expect(page.locator("#findings code")).to_have_text(f"LWE25C2R640H{SCRIPT}")
    visit(page, vendor="iko", series="LWE", **{"f.size": SCRIPT})
    expect(page.locator("#findings")).to_contain_text("<script>")
    expect(page.locator("main script, main img")).to_have_count(0)


def test_a_slow_answer_does_not_replace_a_newer_one_and_a_lost_one_leaves_no_verdict(page):
    held = []
    page.route("**/v1/explain?code=HGW25CCZAH", lambda route: held.append(route))
    visit(page, code="HGW25CCZAH")
    page.fill("#code", "LWE25C2R640T2HS2")
    expect(page.locator("#verdict")).to_contain_text("invalid")
    with page.expect_response("**/v1/explain?code=HGW25CCZAH"):
        held[0].continue_()
    expect(page.locator("#suggestions a").first).to_be_visible()
    expect(page.locator("#verdict")).to_contain_text("invalid")
    page.route("**/v1/explain*", lambda route: route.abort())
    page.fill("#code", "LWE25C2R640H")
    expect(page.locator("#trouble")).to_contain_text("cannot be reached")
    expect(page.locator("#verdict .badge")).to_have_count(0)


def test_the_hint_on_a_length_says_that_a_long_rail_needs_a_joint(page):
    visit(page, code="LWE25C2R640")
    expect(page.locator("#field-rail_length_mm-hint span").last).to_have_text(re.compile("to 99999.*joint"))


def test_advice_names_no_shell_command_and_marks_what_needs_the_makers_word(page):
    visit(page, code="LH25AN")
    expect(page.locator("#equivalents summary").first).to_be_visible()
    expect(page.locator("#findings")).not_to_contain_text("partcode equivalents")
    page.fill("#code", "LWE15C2R22OOH")
    expect(page.locator("#suggestions li", has_text="LWE15C2R2200H").first).to_contain_text("needs the maker's word")
