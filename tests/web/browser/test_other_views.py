"""The search, and orders."""

import csv

import openpyxl
from playwright.sync_api import expect

from tests.support import FIXTURES
from tests.web.browser.support import SCRIPT, assert_accessible, paste, visit


def download(page, button, path):
    with page.expect_download() as started:
        page.get_by_role("button", name=button).click()
    started.value.save_as(path)
    return path


def test_a_buyer_goes_from_a_need_through_a_comparison_to_the_configurator(page):
    visit(page)
    expect(page.locator("#series-list summary").first).to_contain_text("Profile rail guides")
    page.select_option("#need-size", "25")
    page.select_option("#need-shape", "flange")
    expect(page).to_have_title("Profile rail guides, 25, With a flange – partcode")
    makers = {name.split()[0] for name in page.locator("#models a").all_inner_texts()}
    assert makers == {"HIWIN", "IKO", "THK", "WODTOP", "WON"}
    page.select_option("#need-element", "rollers")
    page.fill("#need-dynamic", "40000")
    page.fill("#need-height", "36")
    expect(page.locator("#models")).not_to_contain_text("RGW25CC")
    page.get_by_label("Compare HIWIN RGW25HC").check()
    page.get_by_label("Compare THK SRG25LC", exact=True).check()
    assert_accessible(page)
    page.get_by_role("link", name="Compare 2 models").click()
    expect(page.locator("#comparison thead a")).to_have_text(["RGW25HC", "SRG25LC"])
    expect(page.locator("#comparison tr:not(.differs)", has_text="Height").first).to_have_text("Height36 mm36 mm")
    expect(page.locator("#comparison .differs", has_text="Static load")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="RGW25HC").click()
    expect(page.locator("#canonical")).to_contain_text("RGW25HC?")
    page.go_back()
    page.go_back()
    expect(page.locator("#need-dynamic")).to_have_value("40000")
    expect(page.locator("#models :checked")).to_have_count(2)


def test_a_search_is_sorted_and_says_why_it_finds_nothing(page):
    visit(page, kind="bushing", size=20, sort="static")
    expect(page.locator("#models thead")).to_contain_text("Dynamic load as printed")
    loads = [int(text.replace(",", "")) for text in page.locator("#models td:last-child").all_inner_texts()[:5]]
    assert loads == sorted(loads, reverse=True)
    page.fill("#need-static", "9999999")
    expect(page.locator("#find-status")).to_contain_text("No model meets all of this")
    page.fill("#need-static", "2,5 kN")
    expect(page.locator("#find-status")).to_contain_text("plain number")


def test_pasted_lines_open_the_order_and_a_suggestion_changes_it(page, tmp_path):
    visit(page)
    paste(page, "#code", "LWE25C2R640T2HS2\t2\n4 x hgw25cc za h\nMGN12H 400mm\t3\n")
    rows = page.locator("#order-rows tbody tr")
    expect(rows.locator("td:nth-child(3)")).to_have_text(["2", "4", "3"])
    expect(rows.nth(1).get_by_role("link")).to_have_text("HGW25CCZAH")
    expect(rows.nth(1)).to_contain_text("Read as the single block")
    expect(page.locator("#order-notes")).to_contain_text("Quantity column")
    expect(page.locator("#order-view")).not_to_contain_text("--")
    assert_accessible(page)
    page.get_by_role("button", name="LWE25C2R640T1HS2").click()
    expect(rows.first).to_contain_text("✓ valid")
    expect(page.locator("#lines")).to_have_value("LWE25C2R640T1HS2\t2\n4 x hgw25cc za h\nMGN12H 400mm\t3\n")
    written = download(page, "Download CSV", tmp_path / "checked.csv").read_text("utf-8-sig")
    first = list(csv.reader(written.splitlines()))[1]
    assert first[:4] == ["LWE25C2R640T1HS2", "2", "LWE25C2R640T1HS2", "valid"]
    assert "Changed from 'LWE25C2R640T2HS2'." in first[4]
    page.get_by_role("button", name="Undo").click()
    expect(rows.first).to_contain_text("✕ invalid")


def test_bare_numbers_are_quantities_once_the_buyer_says_so(page):
    visit(page, code="LWE25C2R640H 2\nMGN12H 4")
    page.get_by_role("button", name="Read the last number of each line as its quantity").click()
    expect(page.locator("#order-rows td:nth-child(3)")).to_have_text(["2", "4"])
    expect(page.locator("#order-rows td:nth-child(5)")).to_have_text(["✓ valid", "… incomplete"])


def test_an_uploaded_order_is_mended_and_its_workbook_downloaded(page, tmp_path):
    visit(page, view="order")
    page.set_input_files("#file", FIXTURES / "orders" / "erp-export-cp1252.csv")
    verdicts = page.locator("#order-rows td:nth-child(5)")
    expect(verdicts).to_have_text(["✓ valid"] * 3 + ["✕ invalid"])
    suggestion = page.locator("#order-rows .suggestions button").first
    code = suggestion.inner_text()
    suggestion.click()
    expect(verdicts).to_have_text(["✓ valid"] * 4)
    sheet = openpyxl.load_workbook(download(page, "Download workbook", tmp_path / "checked.xlsx")).active
    assert sheet["B4"].value == "004711"
    assert [cell.value for row in sheet for cell in row].count(code) == 2


def test_the_other_parts_of_a_list_are_summed_up_and_a_bad_file_says_why(page):
    visit(page, view="order")
    page.set_input_files("#file", FIXTURES / "orders" / "boms" / "printer-extras.csv")
    expect(page.locator("#order-rows td:nth-child(5)")).to_have_text(["✓ valid"] * 2)
    expect(page.locator("#order-notes")).to_contain_text("2 order lines, 4 other parts, 1 heading")
    page.get_by_role("button", name="Show them").click()
    expect(page.locator("#order-rows tbody tr")).to_have_count(6)
    files = page.evaluate_handle(
        "() => { const d = new DataTransfer(); d.items.add(new File([''], 'a.csv')); return d }"
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": files})
    expect(page.locator("#order-status")).to_contain_text("The file is empty")
    expect(page.locator("#downloads")).to_be_hidden()


def test_markup_in_a_cell_or_a_file_name_is_shown_as_text(page):
    visit(page, view="order")
    page.set_input_files("#file", {"name": "<i>.csv", "mimeType": "text/csv", "buffer": f"LWL12\n{SCRIPT}\n".encode()})
    page.get_by_role("button", name="Show them").click()
    expect(page.locator("#order-rows td code").last).to_have_text(SCRIPT)
    expect(page.locator("main script, main img, main i")).to_have_count(0)
