"""Puts our functions in the place of SymPy's, which it looks up in their modules at each call."""

import contextlib
import functools
import os
import threading
from collections.abc import Callable, Iterator
from typing import Any

from sympy.external.gmpy import GROUND_TYPES
from sympy.polys import euclidtools, factortools, polytools, rings

from . import _algebraic, _expressions, _kernels
from ._expressions import REFUSALS
from ._ground import Declined, Expr, ground_for


def _symbolic_factor(expression: Expr, options: Any, method: str) -> Expr:
    if method != "factor" or not options["fraction"]:
        raise Declined
    if _algebraic.is_asked_for(options):
        return _algebraic.factor(expression, options)
    chosen = {name: value for name, value in options.items() if name not in ("fraction", "gens")}
    return _expressions.factor(ground_for(options.gens, chosen), expression)


_STAND_INS: list[tuple[Any, str, Callable[..., Any]]] = [
    (rings, "heugcd", _kernels.sparse_gcd),
    (euclidtools, "dup_zz_heu_gcd", _kernels.univariate_gcd),
    (euclidtools, "dmp_zz_heu_gcd", _kernels.dense_gcd),
    (euclidtools, "dup_ff_prs_gcd", _kernels.univariate_gcd),
    (euclidtools, "dmp_ff_prs_gcd", _kernels.dense_gcd),
    (euclidtools, "dup_rr_prs_gcd", _kernels.univariate_gaussian_gcd),
    (euclidtools, "dmp_rr_prs_gcd", _kernels.gaussian_gcd),
    (factortools, "dup_ext_factor", _kernels.univariate_factor),
    (factortools, "dmp_ext_factor", _kernels.dense_factor),
    (factortools, "dup_qq_i_factor", _kernels.univariate_factor),
    (factortools, "dmp_qq_i_factor", _kernels.dense_factor),
    (factortools, "dmp_zz_factor", _kernels.dense_factor),
    (factortools, "dup_gf_factor", _kernels.univariate_factor),
    (polytools, "_symbolic_factor", _symbolic_factor),
    (polytools, "_poly_from_expr", _algebraic.poly_from_expr),
    (polytools, "_parallel_poly_from_expr", _algebraic.polys_from_exprs),
    (polytools, "together", _algebraic.together),
]
# With python-flint this one is FLINT's already.
if GROUND_TYPES != "flint":
    _STAND_INS.append((factortools, "dup_zz_factor", _kernels.univariate_factor))

_lock = threading.RLock()
_installed = False
_borrowers: list[int] = []
_in_place: list[tuple[Any, str, Any, Any]] = []


@functools.cache
def _hook(original: Callable[..., Any], stand_in: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(original)
    def hook(*arguments: Any, **keywords: Any) -> Any:
        try:
            result = None if keywords else stand_in(*arguments)
        except REFUSALS:
            result = None
        return original(*arguments, **keywords) if result is None else result

    return hook


def _update() -> None:
    if not (_installed or _borrowers):
        while _in_place:
            module, name, original, hook = _in_place.pop()
            if getattr(module, name) is hook:
                setattr(module, name, original)
    elif not _in_place:
        for module, name, stand_in in _STAND_INS:
            # A later SymPy may lack one, and then keeps its own way.
            if (original := getattr(module, name, None)) is not None:
                hook = _hook(original, stand_in)
                _in_place.append((module, name, original, hook))
                setattr(module, name, hook)


def set_installed(installed: bool) -> None:
    global _installed
    with _lock:
        _installed = installed
        _update()


@contextlib.contextmanager
def borrowed() -> Iterator[None]:
    """Has the hooks in place for a block. Other threads see them too."""
    with _lock:
        _borrowers.append(threading.get_ident())
        _update()
    try:
        yield
    finally:
        with _lock:
            _borrowers.remove(threading.get_ident())
            _update()


def _after_fork() -> None:
    global _lock
    _lock = threading.RLock()
    _borrowers[:] = [thread for thread in _borrowers if thread == threading.get_ident()]
    _update()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
