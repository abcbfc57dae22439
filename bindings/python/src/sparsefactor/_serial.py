"""The serialized form, which is shared with Julia and laid out in docs/julia.md.

A change to it takes a new version, and the old ones stay readable.
"""

from __future__ import annotations

import copyreg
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
    UnsupportedError,
    wrong_type,
)
from ._factorization import AbsoluteFactorization, Factorization
from ._ring import Ring
from ._values import Frac, Poly

Stored: TypeAlias = Ring | Poly | Frac | Factorization[Poly] | AbsoluteFactorization

_MAGIC = b"SPFJ"
_VERSION = 3
_RING, _POLY, _FACTORIZATION, _FRAC, _ABSOLUTE = 1, 2, 3, 4, 5
# A value is written in the first version that has its kind and its ring, so that older readers can read it.
_FIRST_VERSION = {_RING: 1, _POLY: 1, _FACTORIZATION: 1, _FRAC: 2, _ABSOLUTE: 3}
_FIRST_WITH_PARAMETERS = 3


def _count(count: int) -> bytes:
    return count.to_bytes(8, "little")


def _string(text: str) -> bytes:
    encoded = text.encode()
    return _count(len(encoded)) + encoded


def _ring_bytes(ring: Ring) -> bytes:
    return b"".join([bytes([ring.laurent]), _string(ring.domain), _count(ring.nvars), *map(_string, ring.names)])


def _poly(f: Poly) -> bytes:
    return _string(str(f)) if f.ring.parameter_names else _native.pack(f)


def to_bytes(value: Stored) -> bytes:
    """A ring, a polynomial, its plain or absolute factorization, or a fraction, in a portable, versioned form.

    `from_bytes` reads it, and so does Julia's. Pickles hold the same bytes.
    """
    if isinstance(value, Ring):
        tag, ring, parts = _RING, value, []
    elif isinstance(value, Poly):
        tag, ring, parts = _POLY, value.ring, [_poly(value)]
    elif isinstance(value, Frac):
        tag, ring, parts = _FRAC, value.ring, [_poly(value.numerator), _poly(value.denominator)]
    elif isinstance(value, (Factorization, AbsoluteFactorization)) and isinstance(value.unit, Poly):
        tag = _FACTORIZATION if isinstance(value, Factorization) else _ABSOLUTE
        ring, parts = value.unit.ring, [_poly(value.unit), _count(len(value))]
        for base, exponent in value:
            parts += _ring_bytes(base.ring) if tag == _ABSOLUTE else b"", _poly(base), _count(exponent)
    else:
        raise wrong_type("a Ring, a Poly, a Frac or a factorization of a Poly", value)
    version = max(_FIRST_VERSION[tag], _FIRST_WITH_PARAMETERS if ring.parameter_names else 1)
    return b"".join([struct.pack("<4sIB", _MAGIC, version, tag), _ring_bytes(ring), *parts])


@functools.lru_cache(maxsize=16)
def _ring(domain: str, names: tuple[str, ...], laurent: bool) -> Ring:
    """Making a ring tests its modulus, which a batch of polynomials should pay for once."""
    return Ring(domain, names, laurent=laurent)


def _conjugates(ring: Ring, wider: Ring) -> int:
    """Their number is not stored: it is the degree of the one generator that the ring of a base adds."""
    if wider == ring:
        return 1
    alike = all(getattr(wider, fact) == getattr(ring, fact) for fact in ("laurent", "names", "characteristic"))
    degree = wider.generator_degrees[-1] if wider.generator_degrees else 1
    if not alike or degree == 1 or wider.parameter_names or wider.generator_names[:-1] != ring.generator_names:
        raise InvalidArgumentError("the ring of a base does not extend that of the unit")
    # A generator has no image if its modulus differs.
    for generator in ring.generators:
        generator.change_ring(wider)
    return degree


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
        if ring.parameter_names:
            return ring(self.string())
        f, self.position = _native.unpack(ring, self.data, self.position)
        return f

    def exponent(self) -> int:
        exponent = self.number()
        if not 1 <= exponent < 2**63:
            raise InvalidArgumentError(f"a factor has the exponent {exponent}")
        return exponent

    def absolute(self, unit: Poly) -> AbsoluteFactorization:
        if unit.ring.parameter_names:
            raise InvalidArgumentError("a ring with parameters has no absolute factors")
        powers = tuple((self.poly(self.ring()), self.exponent()) for _ in range(self.number()))
        return AbsoluteFactorization(unit, powers, tuple(_conjugates(unit.ring, base.ring) for base, _ in powers))

    def value(self, version: int) -> Stored:
        tag = self.number(1)
        if tag not in _FIRST_VERSION or _FIRST_VERSION[tag] > version:
            raise InvalidArgumentError(f"{tag} is no kind of value")
        ring = self.ring()
        if ring.parameter_names and version < _FIRST_WITH_PARAMETERS:
            raise InvalidArgumentError(f"version {version} has no parameters")
        if tag == _RING:
            return ring
        f = self.poly(ring)
        if tag == _POLY:
            return f
        if tag == _FRAC:
            return f / self.poly(ring)
        if tag == _ABSOLUTE:
            return self.absolute(f)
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
    except (
        InvalidArgumentError,
        ParseError,
        NotExactError,
        TooLargeError,
        UnsupportedError,
        UnicodeDecodeError,
    ) as error:
        raise FormatError(f"the bytes are damaged: {error}") from None
    return value


def _reduce(value: Any) -> tuple[Any, ...]:
    # The serialized form has no kind for the factors of a fraction, but it has one for each of their parts.
    if isinstance(value, Factorization) and isinstance(value.unit, Frac):
        return Factorization, (value.unit, tuple(value))
    return from_bytes, (to_bytes(value),)


for _class in (Ring, Poly, Frac, Factorization, AbsoluteFactorization):
    copyreg.pickle(_class, _reduce)
