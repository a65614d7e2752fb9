"""The npm tarball, in Node, in a Vite build and as a bare module."""

import gzip
import re
import shutil
from pathlib import Path

import pytest
from helpers import BUILD, RELEASES, ROOT, run

PACKING = """
const nodes = [{ x: 0, y: 0, r: 2 }, { x: 1, y: 0, r: 1 }];
const { contacts } = pack(nodes, { links: [{ source: 0, target: 1 }] }).measures;
globalThis.document ? (document.title = `contacts ${contacts}`) : postMessage(contacts);
"""


def test_in_node(project):
    shutil.copy(Path(__file__).with_name("package.test.js"), project)
    said = run(
        "node",
        "--test",
        "--test-reporter=tap",
        "package.test.js",
        cwd=project,
        env={"ROOT": ROOT, "COMMAND": BUILD / "src/cli/topopack"},
    )
    assert int(re.search(r"# pass (\d+)", said)[1]) > 10


@pytest.mark.parametrize("release", ["1.1", "1.2"])
def test_the_tests_of_earlier_releases_pass(project, release):
    tests = run("git", "show", f"{RELEASES[release]}:tests/js/package.test.js", cwd=ROOT)
    # Each symbol has since gained its id.
    (project / "old.test.js").write_text(
        tests.replace('"><title>Texas', '" data-id="TX"><title>Texas')
        if release == "1.1"
        else tests
    )
    environment = {"ROOT": ROOT, "COMMAND": BUILD / "src/cli/topopack"}
    said = run("node", "--test", "--test-reporter=tap", "old.test.js", cwd=project, env=environment)
    assert int(re.search(r"# pass (\d+)\n# fail 0\n", said)[1]) > 10


def test_the_manuals_examples_run_and_have_the_right_types(project):
    pages = (ROOT / "README.md").read_text() + (ROOT / "docs/javascript.md").read_text()
    geojson = (
        "const states = JSON.parse(String(`"
        + (ROOT / "examples/data/us-states.geojson").read_text()
        + "`));\n"
    )
    blocks = re.findall(r"```js\n(.*?)```", pages, re.DOTALL)
    assert len(blocks) > 2
    for k, code in enumerate(blocks):
        (project / f"manual{k}.js").write_text(geojson + code)
        run("node", f"manual{k}.js", cwd=project)
    wrong = """import { pack } from "topopack";
        pack([], { spacing: 1 });
        // @ts-expect-error
        pack([], { shape: "star" });"""
    (project / "user.ts").write_text(wrong)
    run(
        ROOT / "src/js/node_modules/.bin/tsc",
        "--strict",
        "--noEmit",
        "--module",
        "nodenext",
        "user.ts",
        cwd=project,
    )


@pytest.mark.parametrize("way", ["vite", "bare", "worker"])
def test_in_a_browser_pack_alone_is_a_small_download(project, page, way):
    bare = "./node_modules/topopack/dist/pack.js"
    (project / "main.js").write_text(
        f'import {{ pack }} from "{"topopack" if way == "vite" else bare}";{PACKING}'
    )
    in_worker = """new Worker("main.js", {type: "module"}).onmessage =
        e => document.title = `contacts ${e.data}`"""
    script = f">{in_worker}" if way == "worker" else ' src="./main.js">'
    (project / "index.html").write_text(f'<script type="module"{script}</script>')
    if way == "vite":
        run("npx", "vite", "build", cwd=project)
    sizes = []

    def serve(route):
        path = project / ("dist" if way == "vite" else "") / route.request.url.split("/", 3)[3]
        sizes.append(len(gzip.compress(path.read_bytes())))
        route.fulfill(path=path)

    page.context.route("**/*", serve)
    page.goto("http://localhost/index.html")
    page.wait_for_function("document.title == 'contacts 1'")
    assert 30_000 < sum(sizes) < 100_000
