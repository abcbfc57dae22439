"""Settings, limits, cancellation and reports."""

from __future__ import annotations

import functools
import math
import numbers
import os
import threading
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple, TypeVar, final

from . import _native
from ._errors import InvalidArgumentError, c_string, wrong_type

T = TypeVar("T")

_WORD = 2**64 - 1

_pool: ContextVar[_native.Pool | None] = ContextVar("sparsefactor.pool", default=None)
_outer_pools: ContextVar[tuple[_native.Pool | None, ...]] = ContextVar("sparsefactor.outer_pools", default=())
current_pool = _pool.get

_DEFAULT_SETTINGS = _native.Pool(1, False, 0, 0, 0, 0, 0, (), None, None, None)


class Report(NamedTuple):
    """What a call did. Unlike its answer, this depends on the seed and the method."""

    method: str
    weight: tuple[int, ...]
    primes: int
    points: int
    lifts: int
    retries: int
    seconds: dict[str, float]


def apart(callback: Callable[..., T]) -> Callable[..., T]:
    """Gives a callback the default settings, so that its own calls do not call it again."""
    if not callable(callback):
        raise wrong_type("a function", callback)

    def run(*arguments: object) -> T:
        token = _pool.set(_DEFAULT_SETTINGS)
        try:
            return callback(*arguments)
        finally:
            _pool.reset(token)

    return run


def _reporter(report: Callable[[Report], object]) -> Callable[..., object]:
    tell = apart(report)

    def run(
        method: str, weight: tuple[int, ...], primes: int, points: int, lifts: int, retries: int, times: Any
    ) -> None:
        tell(Report(method, weight, primes, points, lifts, retries, dict(times)))

    return run


def _count(name: str, value: object) -> int:
    if not isinstance(value, numbers.Integral):
        raise wrong_type(f"an integer as {name}", value)
    if not 0 <= int(value) <= _WORD:
        raise InvalidArgumentError(f"{name} must lie between 0 and 2^64 - 1")
    return int(value)


def _limit(name: str, value: float | None, scale: int = 1) -> int:
    """The library's form of a limit, in which 0 is none."""
    if value is None:
        return 0
    if not isinstance(value, numbers.Real):
        raise wrong_type(f"a number as {name}", value)
    if not value > 0:
        raise InvalidArgumentError(f"{name} must be positive, or None for no limit")
    return 0 if value * scale >= _WORD else math.ceil(value * scale)


@final
class Context:
    """The settings of the calls inside a `with` block, in this thread or asyncio task.

    Threads may share a context. A setting that is left out has its default, and not that of an outer block.

    threads: how many threads a call may use; 0 is every core.
    seed, method: these change how a call works and never its answer. `method` is a name, or one for gcds and one for
        factoring.
    time_limit, memory_limit: the seconds and bytes that each call may spend.
    interpolation_terms, interpolation_bits: the most terms, and bits in a coefficient, that `interpolate` looks for.
    poll: `poll()` is asked often in a long call, and a true answer cancels it.
    progress: `progress(stage)` follows a long call.
    report: `report(r)` gets the `Report` of each call, failed or not.
    """

    def __init__(
        self,
        *,
        threads: int = 1,
        seed: int | None = None,
        method: str | Sequence[str] = "auto",
        time_limit: float | None = None,
        memory_limit: float | None = None,
        interpolation_terms: int | None = None,
        interpolation_bits: int | None = None,
        poll: Callable[[], object] | None = None,
        progress: Callable[[str], object] | None = None,
        report: Callable[[Report], object] | None = None,
    ) -> None:
        given = locals()
        defaults = Context.__init__.__kwdefaults__ or {}
        self._settings = {name: given[name] for name, default in defaults.items() if given[name] != default}
        methods = method if isinstance(method, (tuple, list)) else [method]
        self._pool = _native.Pool(
            _count("threads", threads),
            seed is not None,
            0 if seed is None else _count("seed", seed),
            _limit("time_limit", time_limit, 1000),
            _limit("memory_limit", memory_limit),
            _limit("interpolation_terms", interpolation_terms),
            _limit("interpolation_bits", interpolation_bits),
            tuple(c_string(name, "a method") for name in methods),
            None if poll is None else apart(poll),
            None if progress is None else apart(progress),
            None if report is None else _reporter(report),
        )

    def __enter__(self) -> Context:
        _outer_pools.set((*_outer_pools.get(), _pool.get()))
        _pool.set(self._pool)
        return self

    def __exit__(self, *exception: object) -> None:
        *rest, outer = _outer_pools.get()
        _pool.set(outer)
        _outer_pools.set(tuple(rest))

    def cancel(self) -> None:
        """Ends this context's running calls, and all later ones, with `CancelledError`. Any thread may call it."""
        self._pool.set_cancelled(True)

    def reset_cancel(self) -> None:
        """Lets calls run again after `cancel`."""
        self._pool.set_cancelled(False)

    def __repr__(self) -> str:
        return f"Context({', '.join(f'{name}={value!r}' for name, value in self._settings.items())})"

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(Context, **self._settings), ()


def set_default_context(context: Context) -> None:
    """Sets the context of the calls that are in no `with` block, on all threads."""
    if not isinstance(context, Context):
        raise wrong_type("a Context", context)
    _native.set_default_pool(context._pool)


_native.set_main_thread(threading.main_thread().ident or 0)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: _native.set_main_thread(threading.get_ident()))
