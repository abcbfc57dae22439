"""The few calls of the C library that the benchmark times directly. Handles live until the process ends."""

from __future__ import annotations

import time
from ctypes import CDLL, byref, c_char_p, c_size_t, c_uint64, c_void_p
from pathlib import Path


class Library:
    def __init__(self, path: Path) -> None:
        self.c = CDLL(str(path.resolve()))
        self.c.spf_ctx_error.restype = c_char_p
        self.c.spf_factors_unit.restype = self.c.spf_factors_base.restype = c_void_p
        self.c.spf_factors_len.restype = c_size_t
        self.c.spf_factors_exponent.restype = c_uint64
        self.ctx = c_void_p()
        self.c.spf_ctx_new(byref(self.ctx))

    def timed(self, name: str, *arguments: object) -> tuple[c_void_p, float]:
        """The one output of a function, and its processor time. An output that is a `bool` keeps its truth."""
        function, out = getattr(self.c, name), c_void_p()
        start = time.process_time()
        status = function(self.ctx, *arguments, byref(out))
        seconds = time.process_time() - start
        if status != 0:
            raise RuntimeError(self.c.spf_ctx_error(self.ctx).decode())
        return out, seconds

    def ring(self, domain: str, variables: str) -> c_void_p:
        names = variables.encode().split(b",")
        return self.timed("spf_ring_new", domain.encode(), (c_char_p * len(names))(*names), c_size_t(len(names)))[0]

    def parse(self, ring: c_void_p, text: str) -> c_void_p:
        return self.timed("spf_poly_parse", ring, text.encode(), c_size_t(len(text)))[0]

    def text(self, f: c_void_p) -> str:
        return (c_char_p(self.timed("spf_poly_to_string", f)[0].value).value or b"").decode()

    def powers(self, factors: c_void_p) -> list[tuple[str, int]]:
        """The unit and the bases, with their exponents."""
        found = [(self.c.spf_factors_unit(factors), 1)]
        for i in map(c_size_t, range(self.c.spf_factors_len(factors))):
            found.append((self.c.spf_factors_base(factors, i), self.c.spf_factors_exponent(factors, i)))
        return [(self.text(c_void_p(base)), exponent) for base, exponent in found]
