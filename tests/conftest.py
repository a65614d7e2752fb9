import shutil

import pytest
from helpers import need

# A wait in the browser only ends a hang. Playwright's own 5 seconds would time a busy machine.
HANG_MILLISECONDS = 120_000


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a costly build stay in one process, so that it is made once."""
    for item in items:
        if item.path.parent.name in ("js", "r"):
            item.add_marker(pytest.mark.xdist_group(item.path.parent.name))
        elif {"dist", "release"} & set(item.fixturenames) or item.path.name == "test_platforms.py":
            item.add_marker(pytest.mark.xdist_group("packaging"))


@pytest.fixture(scope="session")
def browser():
    need("chromium")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=HANG_MILLISECONDS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def screen():
    return {"has_touch": True, "viewport": {"width": 1300, "height": 1000}}


@pytest.fixture
def page(browser, screen):
    """A page on which any error of a script fails the test."""
    errors = []
    with browser.new_context(**screen) as context:
        context.set_default_timeout(HANG_MILLISECONDS)
        opened = context.new_page()
        opened.on("pageerror", lambda error: errors.append(error))
        yield opened
    assert not errors
