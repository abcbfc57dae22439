"""The serialized form, which is shared with Julia and laid out in docs/julia.md.

A change to it takes a new version, and the old ones stay readable.
"""

from __future__ import annotations

import functools
import struct
from typing import Any, TypeAlias

from . import _native
from ._errors import (
    FormatError,
    InvalidArgumentError,
    NotExactError,
    ParseError,
    TooLargeError,
    wrong_type,
)
from ._factorization import Factorization
from ._ring import Ring
from ._values import Frac, Poly

Stored: TypeAlias = Ring | Poly | Frac | Factorization[Poly]

_MAGIC = b"SPFJ"
_VERSION = 2
_RING, _POLY, _FACTORIZATION, _FRAC = 1, 2, 3, 4
# A value is written in the first version that has its kind, so that older readers can read it.
_FIRST_VERSION = {_RING: 1, _POLY: 1, _FACTORIZATION: 1, _FRAC: 2}


def _count(count: int) -> bytes:
    return count.to_bytes(8, "little")


def _string(text: str) -> bytes:
    encoded = text.encode()
    return _count(len(encoded)) + encoded


def to_bytes(value: Stored) -> bytes:
    """A ring, a polynomial, its factorization or a fraction, in a versioned form that does not depend on the machine.

    `from_bytes` reads it, and so does Julia's. Pickles hold the same bytes.
    """
    if isinstance(value, Ring):
        tag, ring, parts = _RING, value, []
    elif isinstance(value, Poly):
        tag, ring, parts = _POLY, value.ring, [_native.pack(value)]
    elif isinstance(value, Frac):
        tag, ring, parts = _FRAC, value.ring, [_native.pack(value.numerator), _native.pack(value.denominator)]
    elif isinstance(value, Factorization) and isinstance(value.unit, Poly):
        tag, ring, parts = _FACTORIZATION, value.unit.ring, [_native.pack(value.unit), _count(len(value))]
        for base, exponent in value:
            parts += _native.pack(base), _count(exponent)
    else:
        raise wrong_type("a Ring, a Poly, a Frac or the Factorization of a Poly", value)
    header = struct.pack("<4sIB?", _MAGIC, _FIRST_VERSION[tag], tag, ring.laurent)
    return b"".join([header, _string(ring.domain), _count(ring.nvars), *map(_string, ring.names), *parts])


def reduce(value: Any) -> tuple[Any, ...]:
    return from_bytes, (to_bytes(value),)


@functools.lru_cache(maxsize=16)
def _ring(domain: str, names: tuple[str, ...], laurent: bool) -> Ring:
    """Making a ring tests its modulus, which a batch of polynomials should pay for once."""
    return Ring(domain, names, laurent=laurent)


class _Reader:
    """It raises `InvalidArgumentError` for damage, as the library does."""

    def __init__(self, data: bytes, position: int) -> None:
        self.data, self.position = data, position

    def take(self, size: int) -> bytes:
        start, self.position = self.position, self.position + size
        if self.position > len(self.data):
            raise InvalidArgumentError("they end too soon")
        return self.data[start : self.position]

    def number(self, size: int = 8) -> int:
        return int.from_bytes(self.take(size), "little")

    def string(self) -> str:
        return self.take(self.number()).decode()

    def ring(self) -> Ring:
        kind = self.number(1)
        if kind > 1:
            raise InvalidArgumentError(f"{kind} is no kind of ring")
        return _ring(self.string(), tuple(self.string() for _ in range(self.number())), kind == 1)

    def poly(self, ring: Ring) -> Poly:
        f, self.position = _native.unpack(ring, self.data, self.position)
        return f

    def exponent(self) -> int:
        exponent = self.number()
        if not 1 <= exponent < 2**63:
            raise InvalidArgumentError(f"a factor has the exponent {exponent}")
        return exponent

    def value(self, version: int) -> Stored:
        tag = self.number(1)
        if tag not in _FIRST_VERSION or _FIRST_VERSION[tag] > version:
            raise InvalidArgumentError(f"{tag} is no kind of value")
        ring = self.ring()
        if tag == _RING:
            return ring
        f = self.poly(ring)
        if tag == _POLY:
            return f
        if tag == _FRAC:
            return f / self.poly(ring)
        return Factorization(f, tuple((self.poly(ring), self.exponent()) for _ in range(self.number())))


def from_bytes(data: bytes | bytearray | memoryview) -> Any:
    """Reads what `to_bytes` wrote, in this version or an earlier one. Anything else raises `FormatError`.

    The bases of a factorization are not tested again.
    """
    if not isinstance(data, (bytes, bytearray, memoryview)):
        raise wrong_type("bytes", data)
    reader = _Reader(bytes(data), len(_MAGIC))
    if not reader.data.startswith(_MAGIC):
        raise FormatError("the bytes are no value of sparsefactor")
    try:
        version = reader.number(4)
        if not 1 <= version <= _VERSION:
            raise FormatError(
                f"the bytes are in format version {version}, and this sparsefactor reads versions 1 to {_VERSION}"
            )
        value = reader.value(version)
        if reader.position < len(reader.data):
            raise InvalidArgumentError(f"{len(reader.data) - reader.position} follow the value")
    except (InvalidArgumentError, ParseError, NotExactError, TooLargeError, UnicodeDecodeError) as error:
        raise FormatError(f"the bytes are damaged: {error}") from None
    return value
