"""Groups of families, and their targets for FLINT's time divided by ours."""

from __future__ import annotations

import statistics
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple


class Target(NamedTuple):
    mean: float  # geometric, over the families of a group
    floor: float  # for each family


def choose(names: Iterable[str], only: Sequence[str], targets: Mapping[str, Target]) -> list[str]:
    """Return the families in the groups that `only` names, and those whose names contain one of its other words."""
    parts = [part for part in only if part not in targets]
    return [name for name in names if name.split("/")[0] in only or any(part in name for part in parts)]


def mean(ratios: Sequence[float]) -> float:
    return statistics.geometric_mean(ratios) if all(ratios) else 0


def judge(groups: Mapping[str, Sequence[float]], targets: Mapping[str, Target], given: Sequence[float] | None) -> int:
    """Print the verdict and return the exit status. A `given` target replaces that of every group."""
    verdicts, met = [], bool(groups)
    for group, ratios in groups.items():
        target = Target(*given) if given else targets[group]
        met &= mean(ratios) >= target.mean and min(ratios) >= target.floor
        verdicts.append(f"{group} {mean(ratios):.1f}x of {target.mean:g} (worst {min(ratios):.2f} of {target.floor:g})")
    print("met:" if met else "short:", "; ".join(verdicts))
    return 0 if met else 1
