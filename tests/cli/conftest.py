import json
import subprocess

import pytest
from helpers import BUILD, read_rows


class Command:
    """Runs the built command in a folder of its own."""

    path = BUILD / "src/cli/topopack"

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def __call__(self, *arguments, status=0, **options):
        words = [self.path, *map(str, arguments)]
        done = subprocess.run(
            words, cwd=self.folder, capture_output=True, text=True, timeout=300, **options
        )
        assert done.returncode == status, done.stderr
        return done

    def rows(self, *arguments):
        self(*arguments, "-o", "rows.csv")
        return read_rows(self.folder / "rows.csv")

    def report(self, *arguments):
        self(*arguments, "--report", "report.json")
        return json.loads((self.folder / "report.json").read_text())

    def error(self, *arguments, status=1, **options):
        """The message of a run that must fail and leave the folder as it was."""
        before = {path: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}
        done = self(*arguments, status=status, **options)
        assert {
            path: path.read_bytes() for path in self.folder.iterdir() if path.is_file()
        } == before
        assert done.stdout == ""
        return done.stderr


@pytest.fixture
def topopack(tmp_path):
    return Command(tmp_path)
