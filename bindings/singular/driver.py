"""A Singular that runs one script after another, and the processor time of each. Its own clock is too coarse."""

from __future__ import annotations

import ctypes
import os
import subprocess
import threading
import time


class StoppedError(RuntimeError):
    """Singular was stopped after this much processor time."""

    def __init__(self, seconds: float) -> None:
        super().__init__("Singular did not finish")
        self.seconds = seconds


class Singular:
    def __init__(self, program: str = "Singular", preload: str = "") -> None:
        self.process = subprocess.Popen(
            [program, "--quiet", "--no-rc", "--no-tty", "--random=1", "--cntrlc=q"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env={**os.environ, "LD_PRELOAD": preload},
        )
        self.clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(self.process.pid, ctypes.byref(self.clock))

    def run(self, script: str, patience: float = 60) -> tuple[list[str], float]:
        """The lines that the script prints, and its processor time. It is stopped after `patience` seconds."""
        assert self.process.stdin
        assert self.process.stdout
        stopped: list[float] = []

        def stop() -> None:
            stopped.append(time.clock_gettime(self.clock.value))
            self.process.kill()

        watchdog = threading.Timer(patience, stop)
        start = time.clock_gettime(self.clock.value)
        watchdog.start()
        try:
            print(script, '"done";', sep="\n", file=self.process.stdin, flush=True)
            lines: list[str] = []
            for line in self.process.stdout:
                if line == "done\n":
                    return lines, time.clock_gettime(self.clock.value) - start
                if line.lstrip().startswith("?"):
                    raise RuntimeError(line.strip())
                lines.append(line)
        finally:
            watchdog.cancel()
        raise StoppedError(stopped[0] - start) if stopped else RuntimeError("Singular has ended")

    def close(self) -> None:
        self.process.kill()
        self.process.communicate()
