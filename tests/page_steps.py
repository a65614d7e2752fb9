"""What the tests of the page share."""

import os
import shlex

import numpy as np
from helpers import BUILD, ROOT, run
from playwright.sync_api import expect


def settle(page):
    expect(page.locator("#picture svg")).to_be_visible()
    expect(page.locator("#picture")).to_have_attribute("aria-busy", "false")


def download(page, kind):
    with page.expect_download() as started:
        page.get_by_role("button", name=kind, exact=True).click()
    return started.value.path()


def picture_of_the_command(page, folder):
    for path in (ROOT / "examples/web/site").iterdir():
        if not (folder / path.name).exists():
            (folder / path.name).symlink_to(path)
    command = shlex.split(page.inner_text("#command"))
    run(*command, cwd=folder, env={"PATH": f"{BUILD}/src/cli:{os.environ['PATH']}"})
    return (folder / "cartogram.svg").read_text()


def circles(page):
    return np.array(
        page.eval_on_selector_all(
            "#circles circle", "all => all.map(c => [c.cx, c.cy, c.r].map(v => v.baseVal.value))"
        )
    )


def upload(page, **files):
    given = [
        {"name": name.replace("_", "."), "mimeType": "text/plain", "buffer": content}
        for name, content in files.items()
    ]
    page.set_input_files("#files", given)
