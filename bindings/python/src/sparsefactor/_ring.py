"""Rings."""

from __future__ import annotations

import enum
import functools
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, TypeVar, final

from . import _display, _native, _terms
from ._errors import InvalidArgumentError, ParseError, c_string, wrong_type
from ._numbers import Number

if TYPE_CHECKING:
    from ._values import Frac, Poly

T = TypeVar("T")
Variable: TypeAlias = _native.PolyBase | str | SupportsIndex
Coefficient: TypeAlias = Number | Sequence[Number] | _native.PolyBase


class DomainKind(enum.Enum):
    """The kind of a ring's coefficients. Later versions may add more."""

    INTEGERS = 1
    RATIONALS = 2
    PRIME_FIELD = 3
    EXTENSION_FIELD = 4
    NUMBER_FIELD = 5
    FUNCTION_FIELD = 6


def _split(names: str) -> list[str]:
    """Splits at the spaces and commas that are outside the indices of a name."""
    depth, letters = 0, []
    for letter in names:
        depth += (letter in "[(") - (letter in "])")
        letters.append(" " if letter == "," and not depth else letter)
    return "".join(letters).split()


def describe(ring: Ring) -> Ring:
    """Gives a ring that the native module has just made its attributes."""
    facts = ["domain", "names", "laurent", "_kind", "characteristic", "extension_degree", "generator_name", "_width"]
    facts += ["generator_names", "generator_degrees", "parameter_names", "constant_domain"]
    vars(ring).update(zip(facts, _native.ring_facts(ring)))
    vars(ring)["_indices"] = {name: index for index, name in enumerate(ring.names)}
    return ring


@final
class Ring(_native.RingBase):
    """A ring of polynomials: `Ring("ZZ", ["x", "y"])`, or `Ring("GF(7)", "x, y")`.

    The domain is "ZZ", "QQ", "GF(p)", "GF(p^k)", or as in "GF(2)[a]/(a^2+a+1)", "QQ[a,b]/(a^2-2, b^2-a)" and
    "QQ[I, sqrt(2)]". A field may have parameters, as in "QQ(t,u)". In a Laurent ring exponents may be negative. Rings
    of the same kind, domain and names are equal, and their values mix.
    """

    domain: str
    names: tuple[str, ...]
    laurent: bool
    characteristic: int
    extension_degree: int
    generator_name: str | None
    generator_names: tuple[str, ...]
    generator_degrees: tuple[int, ...]
    parameter_names: tuple[str, ...]
    constant_domain: str
    _kind: int
    _width: int
    _indices: dict[str, int]

    def __new__(cls, domain: str, names: str | Iterable[str], *, laurent: bool = False) -> Ring:
        if not isinstance(names, Iterable):
            raise wrong_type("the names of the variables", names)
        encoded = tuple(c_string(name, "a name") for name in (_split(names) if isinstance(names, str) else names))
        return describe(_native.ring_new(c_string(domain, "the domain"), encoded, bool(laurent)))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Ring is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a Ring is immutable")

    @property
    def domain_kind(self) -> DomainKind:
        return DomainKind(self._kind)

    @property
    def nvars(self) -> int:
        return len(self.names)

    @property
    def gens(self) -> tuple[Poly, ...]:
        """The variables, as polynomials."""
        return tuple([_native.variable(self, index) for index in range(len(self.names))])

    def gen(self, variable: Variable) -> Poly:
        """One variable, as a polynomial."""
        return _native.variable(self, self.index(variable))

    @property
    def generator(self) -> Poly:
        """The first generator of an extension or a number field, as a constant."""
        return _native.generator(self)

    @property
    def generators(self) -> tuple[Poly, ...]:
        """The generators of the domain, as constants. `gens` has the variables."""
        return tuple([_native.generator_at(self, index) for index in range(len(self.generator_names))])

    @property
    def parameters(self) -> tuple[Poly, ...]:
        """The parameters of the domain, as constants."""
        return tuple([_native.parameter(self, index) for index in range(len(self.parameter_names))])

    @functools.cached_property
    def _constants(self) -> Ring:
        """The ring without parameters and variables."""
        return Ring(self.constant_domain, ())

    @property
    def zero(self) -> Poly:
        return _native.to_poly(self, 0)

    @property
    def one(self) -> Poly:
        return _native.to_poly(self, 1)

    def index(self, variable: Variable) -> int:
        """The number of a variable, which is given as itself, by its name or by its number from 0."""
        if isinstance(variable, str):
            index = self._indices.get(variable, -1)
        elif isinstance(variable, _native.PolyBase):
            index = self._indices.get(str(variable), -1) if len(variable) == 1 and variable.ring == self else -1
        elif hasattr(variable, "__index__"):
            index = operator.index(variable)
        else:
            raise wrong_type("a variable, its name or its number", variable)
        if not 0 <= index < len(self.names):
            raise InvalidArgumentError(f"{_display.brief(variable)} is not a variable of {_display.brief(self)}")
        return index

    def __call__(self, value: Poly | Frac | Number | str | Mapping[Any, Any]) -> Poly:
        """A polynomial from a number, a text, a mapping as for `from_terms`, or a value of any ring."""
        if type(value) is int:
            return _native.to_poly(self, value)
        if isinstance(value, str):
            return self._parse(_native.poly_parse, value)
        if isinstance(value, _native.PolyBase):
            return _native.change_ring(value, self)
        if isinstance(value, _native.FracBase):
            return self(value.numerator) // self(value.denominator)
        if isinstance(value, Mapping):
            return self.from_terms(value)
        return _native.to_poly(self, value)

    def frac(self, value: Poly | Frac | Number | str) -> Frac:
        """A fraction from a number, a text, or a value of any ring."""
        if isinstance(value, str):
            return self._parse(_native.frac_parse, value)
        if isinstance(value, (_native.PolyBase, _native.FracBase)) and value.ring != self:
            moved = _native.to_frac(value.ring, value)
            return self(moved.numerator) / self(moved.denominator)
        return _native.to_frac(self, value)

    def _parse(self, parse: Callable[[Ring, bytes], T], text: str) -> T:
        encoded = text.encode(errors="surrogatepass")
        try:
            return parse(self, encoded)
        except ParseError as error:
            if error.offset is not None:
                error.offset = len(encoded[: error.offset].decode(errors="ignore"))
            raise

    def from_terms(self, terms: Mapping[Any, Any] | Iterable[tuple[Sequence[int], Coefficient]]) -> Poly:
        """The sum of terms, each a tuple of exponents and a coefficient, in any order and with repeats and zeros."""
        if isinstance(terms, Mapping):
            exponents, coefficients = tuple(terms), list(terms.values())
        else:
            if not isinstance(terms, Iterable):
                raise wrong_type("a mapping or pairs as terms", terms)
            pairs = list(terms)
            try:
                exponents, coefficients = tuple([row for row, _ in pairs]), [value for _, value in pairs]
            except (TypeError, ValueError):
                raise InvalidArgumentError("a term is a pair of exponents and a coefficient") from None
        return _terms.add_up(self, exponents, coefficients)

    def __eq__(self, other: object) -> bool:
        return _native.ring_equal(self, other) if isinstance(other, Ring) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.domain, self.names, self.laurent))

    def __repr__(self) -> str:
        return f"Ring({self.domain!r}, {list(self.names)!r}{', laurent=True' if self.laurent else ''})"

    def _repr_latex_(self) -> str:
        return f"${_display.ring_latex(self)}$"
