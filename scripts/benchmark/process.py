"""Runs one program on one input, and measures its time and its peak memory."""

import os
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
BEZOUT = str(ROOT / "target/release/bezout")


class Done(NamedTuple):
    output: str
    seconds: float
    megabytes: float


def build_bezout(program: str) -> None:
    """Brings the release build up to date, unless another program was named."""
    if program == BEZOUT:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)


def run(command: list[str], source: str, timeout: float) -> Done | None:
    """Nothing if the program is missing or takes too long."""
    with tempfile.TemporaryDirectory() as folder:
        given, written = Path(folder, "in"), Path(folder, "out")
        given.write_text(source)
        with given.open() as stdin, written.open("w") as stdout:
            start = time.perf_counter()
            try:
                child = subprocess.Popen(
                    command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL, cwd=folder
                )
            except FileNotFoundError:
                return None
            timer = threading.Timer(timeout, child.kill)
            timer.start()
            _, child.returncode, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            timer.cancel()
        return (
            Done(written.read_text(errors="replace"), seconds, usage.ru_maxrss / 1024)
            if seconds < timeout
            else None
        )
