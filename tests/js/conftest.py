import subprocess

import pytest
from helpers import ROOT, need, run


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
def address(built):
    command = ["node", ROOT / "examples/web/serve.js", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield server.stdout.readline().split()[-1]
        server.kill()
