import subprocess

import pytest
from helpers import ROOT


@pytest.fixture(scope="session")
def address(built):
    command = ["node", ROOT / "examples/web/serve.js", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield server.stdout.readline().split()[-1]
        server.kill()
