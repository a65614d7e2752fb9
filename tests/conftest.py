import re
import shutil

import pytest
from helpers import ROOT, need, run

# A wait in the browser only ends a hang. Playwright's own 5 seconds would time a busy machine.
HANG_MILLISECONDS = 120_000


# CRAN's servers and a time server are not asked.
OFFLINE = {"_R_CHECK_CRAN_INCOMING_REMOTE_": "false", "_R_CHECK_SYSTEM_CLOCK_": "false"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a costly build stay in one process, so that it is made once."""
    for item in items:
        if item.path.parent.name in ("js", "r"):
            item.add_marker(pytest.mark.slow)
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


@pytest.fixture(scope="session")
def built():
    """The package and the page."""
    need("npm")
    run(ROOT / "examples/web/start", "--no-serve")


@pytest.fixture(scope="session")
def project(built, tmp_path_factory):
    """A folder outside the checkout, with the tarball installed."""
    folder = tmp_path_factory.mktemp("project")
    run("npm", "pack", "--ignore-scripts", "--pack-destination", folder, cwd=ROOT / "src/js")
    (folder / "package.json").write_text('{"type": "module"}')
    run("npm", "install", next(folder.glob("*.tgz")), "vite@5", "d3-geo@3", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def tarball():
    need("R")
    name = re.search(r"topopack_\S+tar.gz", run(ROOT / "src/r/build"))[0]
    return ROOT / "dist" / name


@pytest.fixture(scope="session")
def checked(tarball, tmp_path_factory):
    """The folder of R CMD check, which holds the installed package."""
    folder = tmp_path_factory.mktemp("check")
    run("R", "CMD", "check", "--as-cran", "--no-manual", tarball, cwd=folder, env=OFFLINE)
    return folder / "topopack.Rcheck"
