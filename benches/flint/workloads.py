"""Families of problems, generated or read from a folder, and the cache that keeps them between runs."""

from __future__ import annotations

import hashlib
import json
import lzma
import os
import pickle
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random
from typing import TypeVar

import applied
import arithmetic
import collisions
import families
from libraries import expand
from problem import Problem, Product, make_ring, parse
from terms import Case, Terms

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "sparsefactor" / "benches"
DATA_GROUPS = ("gcd", "factor", "univariate")
T = TypeVar("T")


def cached(key: str, compute: Callable[[], T], reuse: bool = True) -> T:
    path = CACHE / f"{key}.pickle"
    if reuse and path.exists():
        return pickle.loads(path.read_bytes())
    value = compute()
    CACHE.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(f".{os.getpid()}")
    unfinished.write_bytes(pickle.dumps(value))
    unfinished.replace(path)
    return value


@dataclass
class Unexpanded:
    """A case with each input as a list of factors, which keeps the cache small."""

    op: str
    nvars: int
    inputs: list[list[Terms]]

    @staticmethod
    def of(problem: Problem) -> Unexpanded:
        inputs = [poly.factors if isinstance(poly, Product) else [poly] for poly in problem.inputs]
        return Unexpanded(problem.op, problem.ring.nvars(), [list(map(Terms.of, factors)) for factors in inputs])


@dataclass
class Workload:
    key: str  # changes whenever the problems may
    problems: Callable[[], list[Problem]]

    def cases(self) -> list[Case]:
        stored = cached(self.key, lambda: list(map(Unexpanded.of, self.problems())))
        return [Case(s.op, s.nvars, [expand(factors, s.nvars) for factors in s.inputs]) for s in stored]


def key_of(name: str, source: bytes) -> str:
    return f"{name.replace('/', '-')}-{hashlib.sha1(source).hexdigest()[:12]}"


def generated(seed: str) -> Iterator[tuple[str, Workload]]:
    source = Path(families.__file__).read_bytes() + seed.encode()
    for module in (applied, collisions, arithmetic):
        source += Path(str(module.__file__)).read_bytes()  # each uses those before it
        for name, family in module.FAMILIES.items():
            yield name, Workload(key_of(name, source), partial(family, Random(name + seed)))


def read_problems(path: Path) -> list[Problem]:
    problems = []
    with lzma.open(path, "rt") if path.suffix == ".xz" else path.open() as lines:
        for number, line in enumerate(map(json.loads, lines), 1):
            if (line["op"], len(line["inputs"]), line.get("domain", "ZZ")) not in (
                ("gcd", 2, "ZZ"),
                ("factor", 1, "ZZ"),
            ):
                raise SystemExit(f"{path}:{number}: expected a gcd of two inputs or a factorization of one, over ZZ")
            ring = make_ring("ZZ", line["nvars"])
            problems.append(Problem(line["op"], "ZZ", [parse(ring, text) for text in line["inputs"]]))
    return problems


def from_folder(folder: Path) -> Iterator[tuple[str, Workload]]:
    for group in DATA_GROUPS:
        for path in sorted(path for suffix in ("jsonl", "jsonl.xz") for path in folder.glob(f"{group}/*.{suffix}")):
            name = f"{group}/{path.name.rpartition('.jsonl')[0]}"
            yield name, Workload(key_of(name, path.read_bytes()), partial(read_problems, path))
