import subprocess
import sys
import textwrap
from pathlib import Path

import pytest


@pytest.fixture
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture
def child(tmp_path):
    """Runs a program in a process of its own, and gives what it printed."""

    def run(program):
        path = tmp_path / "program.py"
        path.write_text(textwrap.dedent(program), encoding="utf-8")
        done = subprocess.run([sys.executable, path], capture_output=True, text=True, timeout=200, check=False)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
