import pytest
from helpers import BUILD, run


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installed copy, away from where it was configured to be."""
    root = tmp_path_factory.mktemp("installed")
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", root)
    return next(root.rglob("include/topopack.h")).parent.parent


@pytest.fixture(scope="session")
def installed(prefix):
    """The environment in which that copy is found."""
    pc = next(prefix.rglob("topopack.pc"))
    lines = pc.read_text().splitlines()
    pc.write_text(
        "\n".join(f"prefix={prefix}" if line.startswith("prefix=") else line for line in lines)
    )
    return {"PKG_CONFIG_PATH": pc.parent, "LD_LIBRARY_PATH": pc.parent.parent}


@pytest.fixture(scope="session")
def is_minimal_layout():
    """Whether some output has the numbers that examples/minimal.c prints."""
    expected = [float(word) for word in run(BUILD / "examples/minimal").split()]
    assert len(expected) == 8
    return lambda output: [float(word) for word in output.split()] == expected


@pytest.fixture(scope="session")
def native_fingerprints():
    fingerprints = run(BUILD / "tests/fingerprint").split()
    assert len(set(fingerprints)) == 2 * 8  # a name and a hash for each kind
    return fingerprints
