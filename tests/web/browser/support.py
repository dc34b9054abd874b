"""What the browser tests share."""

from urllib.parse import urlencode

from axe_playwright_python.sync_playwright import Axe

SCRIPT = "<script>wasRun=true</script><img src=x onerror=wasRun=true>"
DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 700}


def visit(page, **query):
    page.goto(f"/?{urlencode(query, doseq=True)}")


def paste(page, selector, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.press(selector, "ControlOrMeta+v")


def assert_accessible(page):
    """At both widths, axe-core finds nothing serious, and nothing is wider than the window."""
    for size in (PHONE, DESKTOP):
        page.set_viewport_size(size)
        violations = Axe().run(page).response["violations"]
        serious = [each for each in violations if each["impact"] in ("serious", "critical")]
        assert [(size, each["id"], each["nodes"][0]["html"]) for each in serious] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
