"""From an axis to a code."""

import json
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

import partcode
from tests.web.browser.support import assert_accessible, visit


def axis_in(url):
    return json.loads(parse_qs(urlsplit(url).query)["axis"][0])


def kilometres(life):
    return f"{float(f'{life.life_km:.3g}'):,.0f} km"


def test_an_axis_gives_proposals_with_block_loads_one_click_from_the_configurator(page):
    visit(page, view="axis")
    page.get_by_label("Mass (kg)").fill("400")
    page.get_by_role("button", name="Add a force").click()
    page.get_by_label("Fz (N)").fill("-1500")
    page.select_option("#limit-maker", "hiwin")
    page.get_by_role("button", name="Propose guides").click()
    page.get_by_role("button", name="Show all").click()
    axis = axis_in(page.url)
    assert (axis["masses"][0]["kg"], axis["forces"]) == (400, [{"n": [0, 0, -1500], "at_mm": [0, 0, 0]}])
    proposals = partcode.select(axis, vendor="hiwin")
    expect(page.locator(".proposals code")).to_have_text([each.code for each in proposals])
    card, chosen = page.locator(".proposals li").nth(1), proposals[1]
    card.get_by_role("button", name="Loads").click()
    expect(page.locator("#axis-loads h2")).to_contain_text(chosen.code)
    expect(page.locator(".loaded .mean")).to_have_text([f"{each.mean_load_n:,.0f} N" for each in chosen.life.blocks])
    assert_accessible(page)
    card.get_by_role("link", name="Configure").click()
    expect(page.locator("#verdict .badge")).to_have_text("✓ valid")
    expect(page.locator("#field-rail_length_mm")).to_have_value(str(chosen.rail_length_mm))
    expect(page.locator("#life")).to_contain_text(kilometres(chosen.life))


def test_a_wrong_axis_is_refused_at_its_field_and_a_limit_is_named(page):
    visit(page, view="axis")
    page.get_by_role("button", name="Add a mass").click()
    page.get_by_label("Mass (kg)").last.fill("-5")
    page.get_by_role("button", name="Remove").first.click()
    page.get_by_role("button", name="Propose guides").click()
    expect(page.locator("#axis-status")).to_contain_text("“Mass (kg)” of Mass 1 must be above 0")
    expect(page.get_by_label("Mass (kg)")).to_be_focused()
    page.get_by_label("Mass (kg)").fill("50")
    page.select_option("#limit-maker", "wodtop")
    page.fill("#limit-height", "3")
    page.keyboard.press("Enter")
    expect(page.locator("#axis-status")).to_contain_text("Greatest height")
    expect(page.locator(".proposals, [aria-invalid=true]")).to_have_count(0)


def test_equivalents_show_their_lives_beside_the_originals(page):
    visit(page, code="HGH20CA2R1000ZAH")
    page.get_by_role("link", name="Compare their lives on your axis").click()
    expect(page.get_by_label("Mass (kg)")).to_be_visible()
    page.get_by_role("button", name="Show its life and equivalents").click()
    summary = page.locator("#equivalents summary").first
    expect(summary).to_contain_text("against the original's")
    first = partcode.equivalents("HGH20CA2R1000ZAH", axis=axis_in(page.url))[0]
    lives = f"Life {kilometres(first.life)}, against the original's {kilometres(first.original_life)}"
    for text in (first.code, "✓ bolts on", lives):
        expect(summary).to_contain_text(text)
