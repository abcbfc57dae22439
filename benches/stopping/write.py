"""Usage: write.py FOLDER [PART...]. Writes the problems that measure.c reads, a file for each family."""

import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from random import Random

import extremes

PROBLEMS = 3


def write(path: Path, operation: str, domain: str, nvars: int, problems: Sequence[Sequence[object]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w") as file:
        print(operation, domain, nvars, len(problems), file=file)
        print(*(poly for inputs in problems for poly in inputs), sep="\n", file=file)


def main(folder: Path, parts: Sequence[str]) -> None:
    def is_wanted(name: str) -> bool:
        return not parts or any(part in name for part in parts)

    sys.path.append(str(Path(__file__).resolve().parent.parent / "flint"))
    for name, family in (import_module("families").FAMILIES | import_module("cliffs").FAMILIES).items():
        if is_wanted(name):
            first, *_ = problems = family(Random(name + "0"))[:PROBLEMS]
            path = folder / "families" / name.replace("/", "-")
            write(path, first.op, first.domain, first.ring.nvars(), [problem.inputs for problem in problems])
    for name, operation, domain, nvars, inputs in extremes.problems():
        if is_wanted(f"extremes/{name}"):
            write(folder / "extremes" / name, operation, domain, nvars, [inputs])


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
