"""Problems as plain arrays of terms, which both libraries load and export far faster than text."""

from __future__ import annotations

import hashlib
import itertools
from array import array
from dataclasses import dataclass

from problem import Poly


@dataclass
class Terms:
    """A polynomial over ZZ in lex order, laid out as for `spf_poly_from_terms_limbs`."""

    exponents: bytes
    sizes: bytes
    limbs: bytes

    @staticmethod
    def of(poly: Poly) -> Terms:
        sizes, limbs = array("q"), bytearray()
        for coefficient in map(int, poly.coeffs()):
            size = (coefficient.bit_length() + 63) // 64
            sizes.append(size if coefficient > 0 else -size)
            limbs += abs(coefficient).to_bytes(8 * size, "little")
        exponents = array("q", itertools.chain.from_iterable(poly.monoms()))
        return Terms(exponents.tobytes(), sizes.tobytes(), bytes(limbs))

    def __len__(self) -> int:
        return len(self.sizes) // 8

    def digest(self) -> str:
        return " ".join(hashlib.sha1(part).hexdigest() for part in (self.exponents, self.sizes, self.limbs))


@dataclass
class Case:
    """One call: `op` is factor, or a key of `libraries.FUNCTIONS`."""

    op: str
    nvars: int
    inputs: list[Terms]
