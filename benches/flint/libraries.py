"""Both libraries through their C functions alone: each turns a case into a call that `native.c` makes."""

from __future__ import annotations

import ctypes as c
import functools
import subprocess
import tempfile
from array import array
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import flint
from solvers import SparseFactor
from terms import Case, Terms

Reader = Callable[[], Any]  # gives digests of the answer, once the call is made


class Function(NamedTuple):
    ours: str
    flint: str
    outputs: int


FUNCTIONS = {
    "gcd": Function("spf_gcd_cofactors", "*_gcd_cofactors", 3),
    "gcd-alone": Function("spf_gcd", "*_gcd", 1),
    "sum": Function("spf_poly_add", "*_add", 1),
    "product": Function("spf_poly_mul", "*_mul", 1),
    "quotient": Function("spf_poly_divide_exact", "*_divides", 1),
}


@functools.cache
def native() -> c.CDLL:
    """`native.c` linked to the FLINT inside python-flint, whose functions it also gives."""
    library = next(Path(flint.__file__).parents[1].glob("python_flint.libs/libflint*"))
    source = Path(__file__).with_name("native.c")
    with tempfile.NamedTemporaryFile(suffix=".so") as built:
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", source, library, "-o", built.name], check=True)
        return c.CDLL(built.name)


def words(*arguments: Any) -> list[Any]:
    return [c.c_size_t(a) if isinstance(a, int) else a for a in arguments]


def call(name: str, *arguments: Any) -> int:
    function = getattr(native(), name)
    function.restype = c.c_size_t
    return function(*words(*arguments))


class Calls:
    """A list of calls to C functions."""

    def __init__(self) -> None:
        self.rows = array("Q")

    def add(self, function: Any, *arguments: int) -> None:
        self.rows.extend([c.c_size_t.from_buffer(function).value, *arguments, *[0] * (6 - len(arguments))])

    def make(self, clock: Callable[[], float] = float) -> float:
        """Make the calls, and return how far the clock moved."""
        replay, arguments = native().replay, words(self.rows.buffer_info()[0], len(self.rows) // 7)
        began = clock()
        replay(*arguments)
        return clock() - began


class Flint:
    """`fmpz_mpoly` over ZZ, and `nmod_mpoly` modulo a prime."""

    def __init__(self, prime: int) -> None:
        self.prime, self.kind = prime, "nmod_mpoly" if prime else "fmpz_mpoly"
        self.blocks: list[Any] = []
        self.cleanup = Calls()
        self.ring = functools.cache(self._ring)

    def function(self, name: str) -> Any:
        return getattr(native(), name.replace("*", self.kind))

    def call(self, name: str, *arguments: Any) -> int:
        return call(name.replace("*", self.kind), *arguments)

    def memory(self, size: int) -> int:
        self.blocks.append(c.create_string_buffer(size))
        return c.addressof(self.blocks[-1])

    def _ring(self, nvars: int) -> int:
        self.call("*_ctx_init", ring := self.memory(2048), nvars, 0, self.prime)
        return ring

    def fresh(self, nvars: int, kind: str = "*") -> int:
        self.call(f"{kind}_init", value := self.memory(64), self.ring(nvars))
        self.cleanup.add(self.function(f"{kind}_clear"), value, self.ring(nvars))
        return value

    def load(self, terms: Terms, nvars: int) -> int:
        poly = self.fresh(nvars)
        arrays = terms.exponents, terms.sizes, terms.limbs
        call("push_terms", poly, self.ring(nvars), self.prime, nvars, len(terms), *arrays)
        return poly

    def export(self, poly: int, nvars: int) -> Terms:
        length = self.call("*_length", poly, self.ring(nvars))
        bits = 0 if self.prime else abs(c.c_int64(self.call("*_max_bits", poly)).value)
        exponents, sizes, limbs = (c.create_string_buffer(8 * length * n) for n in (nvars, 1, bits // 64 + 1))
        used = call("read_terms", poly, self.ring(nvars), self.prime, nvars, length, exponents, sizes, limbs)
        return Terms(exponents.raw, sizes.raw, c.string_at(limbs, 8 * used))

    def schedule(self, case: Case, calls: Calls) -> Reader:
        nvars, ring = case.nvars, self.ring(case.nvars)
        inputs = [self.load(terms, nvars) for terms in case.inputs]
        if case.op == "factor":
            calls.add(self.function("*_factor"), found := self.fresh(nvars, "*_factor"), *inputs, ring)
            return lambda: self.factors(found, nvars)
        outputs = [self.fresh(nvars) for _ in range(FUNCTIONS[case.op].outputs)]
        calls.add(self.function(FUNCTIONS[case.op].flint), *outputs, *inputs, ring)
        return lambda: [self.export(output, nvars).digest() for output in outputs]

    def factors(self, found: int, nvars: int) -> Any:
        ring, poly, powers = self.ring(nvars), self.fresh(nvars), []
        for i in range(self.call("*_factor_length", found, ring)):
            self.call("*_factor_get_base", poly, found, i, ring)
            powers.append((self.export(poly, nvars).digest(), self.call("*_factor_get_exp_si", found, i, ring)))
        if self.prime:  # the constant is the first field
            self.call("*_set_ui", poly, c.c_size_t.from_address(found), ring)
        else:
            self.call("*_set_fmpz", poly, found, ring)
        return self.export(poly, nvars).digest(), sorted(powers)

    def close(self) -> None:
        self.cleanup.make()


def expand(factors: Sequence[Terms], nvars: int) -> Terms:
    if len(factors) == 1:
        return factors[0]
    library = Flint(0)
    product, *others = (library.load(factor, nvars) for factor in factors)
    for other in others:
        library.call("*_mul", product, product, other, library.ring(nvars))
    terms = library.export(product, nvars)
    library.close()
    return terms


class Ours(SparseFactor):
    def __init__(self, path: str, prime: int, threads: int) -> None:
        super().__init__(path, threads)
        self.lib.spf_poly_len.restype = c.c_size_t
        domain = f"GF({prime})" if prime else "ZZ"
        self.rings = functools.cache(lambda nvars: self.ring(domain, [f"x{i + 1}" for i in range(nvars)]))
        self.polys: list[c.c_void_p] = []
        self.factorizations: list[c.c_void_p] = []

    def load(self, terms: Terms, nvars: int) -> int:
        arguments = words(len(terms), terms.exponents, terms.sizes, terms.limbs, len(terms.limbs) // 8)
        self.polys.append(self.make(self.lib.spf_poly_from_terms_limbs, self.rings(nvars), *arguments))
        return self.polys[-1].value or 0

    def written(self, output: c.c_void_p) -> c.c_void_p:
        if not output:
            raise RuntimeError(f"a call failed: {(self.lib.spf_ctx_error(self.ctx) or b'').decode()}")
        return output

    def export(self, poly: c.c_void_p, nvars: int) -> Terms:
        length = self.lib.spf_poly_len(poly)
        whole = words(poly, 0, length)
        used = self.make(self.lib.spf_poly_limb_count, *whole).value or 0
        exponents, sizes, limbs = (c.create_string_buffer(8 * n) for n in (length * nvars, length, used))
        self.check(self.lib.spf_poly_exponents(self.ctx, *whole, exponents))
        self.check(self.lib.spf_poly_coefficients_limbs(self.ctx, *whole, sizes, limbs, c.c_size_t(used)))
        return Terms(exponents.raw, sizes.raw, limbs.raw)

    def schedule(self, case: Case, calls: Calls) -> Reader:
        arguments = [self.ctx.value or 0, *(self.load(terms, case.nvars) for terms in case.inputs)]
        if case.op == "factor":
            self.factorizations.append(found := c.c_void_p())
            calls.add(self.lib.spf_factor, *arguments, c.addressof(found))
            return lambda: self.factors(self.written(found), case.nvars)
        outputs = [c.c_void_p() for _ in range(FUNCTIONS[case.op].outputs)]
        self.polys += outputs
        calls.add(getattr(self.lib, FUNCTIONS[case.op].ours), *arguments, *map(c.addressof, outputs))
        return lambda: [self.export(self.written(output), case.nvars).digest() for output in outputs]

    def factors(self, found: c.c_void_p, nvars: int) -> Any:
        lib = self.lib

        def digest(poly: int) -> str:
            return self.export(c.c_void_p(poly), nvars).digest()

        indices = map(c.c_size_t, range(lib.spf_factors_len(found)))
        powers = [(digest(lib.spf_factors_base(found, i)), lib.spf_factors_exponent(found, i)) for i in indices]
        return digest(lib.spf_factors_unit(found)), sorted(powers)

    def close(self) -> None:
        for poly in self.polys:
            self.lib.spf_poly_free(poly)
        for found in self.factorizations:
            self.lib.spf_factors_free(found)
        self.lib.spf_ctx_free(self.ctx)
