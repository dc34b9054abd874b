"""A real Chromium. Each test fails on a script error, and on a request that leaves the servers of the tests."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"]
expect.set_options(timeout=30_000)


# Not for the session: Playwright's event loop would be in the way of other tests.
@pytest.fixture(scope="package")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        stop = pytest.fail if os.environ.get("PARTCODE_REQUIRE_BROWSER") else pytest.skip
        stop("The page tests need Chromium on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def origins(address):
    """Links are relative to the first."""
    return (address,)


# One context for a file's tests keeps the scripts in its cache.
@pytest.fixture(scope="module")
def context(browser, origins):
    with browser.new_context(base_url=origins[0], permissions=["clipboard-read", "clipboard-write"]) as context:
        yield context


@pytest.fixture
def page(context, origins):
    with context.new_page() as page:
        trouble = []
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda request: any(map(request.url.count, origins)) or trouble.append(request.url))
        yield page
        assert trouble == []
        assert page.evaluate("window.wasRun") is None
