#!/usr/bin/env python3
"""What a second thread gains when the command simplifies a reduction table."""

from __future__ import annotations

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

GAIN = 1.7  # the target for the median
DENOMINATORS = ["s", "t", "(s + t)", "(d - 3)", "(d - 4)", "(2*d - 7)", "(s - 4*m)", "(t - m)", "(s*t - m*s - m*t)"]


def summand(random: Random) -> str:
    terms = (
        "*".join(
            [str(random.randint(1, 999)), *(f"{name}^{random.randint(1, 3)}" for name in random.sample("dmst", 2))]
        )
        for _ in range(random.randint(2, 6))
    )
    powers = (f"{base}^{random.randint(1, 2)}" for base in random.sample(DENOMINATORS, 3))
    return f"({' - '.join(terms)})/({'*'.join(powers)})"


def write_table(path: Path, rules: int) -> None:
    """Each rule has four masters, whose coefficients are sums of fractions with denominators that recur."""
    random = Random(1)
    with path.open("w") as file:
        for rule in range(rules):
            sums = (" + ".join(summand(random) for _ in range(random.randint(2, 6))) for _ in range(4))
            right = " + ".join(f"box[1,{master}]*({text})" for master, text in enumerate(sums))
            file.write(f"{',' if rule else '{'}\nbox[{rule + 2},1] -> {right}")
        file.write("\n}\n")


def measure(command: list[str], output: Path) -> tuple[float, bytes]:
    """The seconds that the command takes, and what it prints."""
    with output.open("wb") as file:
        start = time.perf_counter()
        subprocess.run(command, stdout=file, check=True)
        return time.perf_counter() - start, output.read_bytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the path of sparsefactor")
    parser.add_argument("--operation", default="cancel")
    parser.add_argument("--rules", type=int, default=4000)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    gains = []
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "table.m")
        write_table(table, options.rules)
        print(f"{options.rules} rules, {table.stat().st_size / 1e6:.1f} MB")
        command = [options.command, options.operation, f"@{table}", "--threads"]
        for _ in range(options.rounds):
            one, two = (measure([*command, threads], Path(folder, "reduced.m")) for threads in "12")
            if one[1] != two[1]:
                sys.exit("the output depends on the number of threads")
            gains.append(one[0] / two[0])
            print(f"one thread {one[0]:.2f} s, two {two[0]:.2f} s")
    gain = statistics.median(gains)
    print(f"{'met' if gain >= GAIN else 'short'}: two threads are {gain:.2f} times as fast; the target is {GAIN}")
    sys.exit(gain < GAIN)


if __name__ == "__main__":
    main()
