"""Problems at the edges, where one step without a poll is likeliest to be long. Most are cut short, not solved."""

import random
from collections.abc import Callable, Iterator

# A name, an operation, a domain, a number of variables, and one or two polynomials.
Problem = tuple[str, str, str, int, list[str]]
Scalar = Callable[[], str]

RANDOM = random.Random(1)


def integers(digits: int) -> Scalar:
    return lambda: "".join(RANDOM.choices("123456789", k=digits))


def fractions(digits: int) -> Scalar:
    return lambda: f"{integers(digits)()}/{integers(digits)()}"


def elements(degree: int, digits: int) -> Scalar:
    return lambda: "(" + "+".join(f"{integers(digits)()}*a^{RANDOM.randrange(degree)}" for _ in range(6)) + ")"


def sparse(scalar: Scalar, nvars: int, terms: int, degree: int) -> str:
    def monomial() -> str:
        variables = RANDOM.sample(range(1, nvars + 1), min(nvars, 8))
        return "*".join(f"x{variable}^{RANDOM.randint(0, degree)}" for variable in variables)

    return "(" + "+".join(f"{scalar()}*{monomial()}" for _ in range(terms)) + f"+{scalar()})"


# A name, a domain, its scalars, and the variables, terms and degree of a factor.
SHAPES: list[tuple[str, str, Scalar, int, int, int]] = [
    ("long-integers", "ZZ", integers(20_000), 3, 12, 5),
    ("long-integers-univariate", "ZZ", integers(5_000), 1, 60, 60),
    ("many-integers", "ZZ", integers(200), 6, 500, 10),
    ("fractions", "QQ", fractions(30), 4, 100, 8),
    ("long-fractions", "QQ", fractions(2_000), 3, 8, 5),
    ("degree-50000", "ZZ", integers(3), 1, 300, 50_000),
    ("degree-50000-mod-2", "GF(2)", integers(1), 1, 300, 50_000),
    ("degree-50000-mod-61-bit", "GF(2^61-1)", integers(18), 1, 300, 50_000),
    ("degree-4000000", "ZZ", integers(3), 1, 30, 4_000_000),
    ("degree-4000000-mod-61-bit", "GF(2^61-1)", integers(18), 1, 30, 4_000_000),
    ("degree-20000-in-3", "ZZ", integers(3), 3, 30, 20_000),
    ("degree-1000-in-2-mod-3", "GF(3)", integers(1), 2, 300, 1_000),
    ("degree-1000-in-2-mod-31-bit", "GF(2^31-1)", integers(9), 2, 1000, 1_000),
    ("variables-3000", "ZZ", integers(3), 3_000, 60, 3),
    ("variables-1000-mod-7", "GF(7)", integers(1), 1_000, 60, 3),
    ("million-terms-mod-127-bit", "GF(2^127-1)", integers(30), 8, 1000, 10),
    ("prime-4423-bit", "GF(2^4423-1)", integers(1_300), 3, 30, 8),
    ("prime-4423-bit-univariate", "GF(2^4423-1)", integers(1_300), 1, 100, 3_000),
    ("prime-19937-bit", "GF(2^19937-1)", integers(6_000), 2, 8, 8),
    ("extension-571", "GF(2^571)", elements(571, 1), 3, 50, 8),
    ("extension-300", "GF(101^300)", elements(300, 2), 3, 30, 8),
    ("extension-127-bit", "GF((2^127-1)^12)", elements(12, 30), 3, 50, 8),
    ("quadratic-field", "QQ[a]/(a^2+1)", elements(2, 30), 6, 300, 8),
    ("quadratic-field-long", "QQ[a]/(a^2+1)", elements(2, 3_000), 2, 10, 8),
    ("number-field-40", "QQ[a]/(a^40-a-1)", elements(40, 5), 3, 20, 5),
    ("number-field-200", "QQ[a]/(a^200-2)", elements(200, 2), 2, 6, 4),
]

FRACTION_SHAPES: list[tuple[str, str, Scalar, int, int, int]] = [
    ("long-integers", "ZZ", integers(2_000), 3, 8, 5),
    ("degree-1000000-mod-61-bit", "GF(2^61-1)", integers(18), 1, 6, 1_000_000),
    ("degree-1000000-in-3", "ZZ", integers(3), 3, 12, 1_000_000),
    ("variables-3000", "ZZ", integers(3), 3_000, 40, 3),
    ("quadratic-field", "QQ[a]/(a^2+1)", elements(2, 30), 4, 20, 5),
]


def problems() -> Iterator[Problem]:
    for name, domain, scalar, nvars, terms, degree in SHAPES:
        a, b, c = (sparse(scalar, nvars, terms, degree) for _ in range(3))
        yield f"gcd-{name}", "gcd", domain, nvars, [f"{a}*{b}", f"{a}*{c}"]
        if degree < 100_000:
            yield f"factor-{name}", "factor", domain, nvars, [f"{a}*{b}"]
    for name, domain, scalar, nvars, terms, degree in FRACTION_SHAPES:
        a, b, c, d = (sparse(scalar, nvars, terms, degree) for _ in range(4))
        yield f"together-{name}", "together", domain, nvars, [f"{a}/({b}*{c}+{b}) + {d}/({b}*{d}+{b}) + {c}/{a}"]
    for name, factor in (("linear", "(x1 + {0})"), ("quadratic", "(x1*x2 + {0}*x1 + 1)")):
        yield f"together-many-{name}", "together", "ZZ", 2, ["1/" + "/".join(map(factor.format, range(1, 20_001)))]
    yield "factor-cyclotomic", "factor", "ZZ", 1, ["x1^55440 - 1"]
    yield "factor-binomial", "factor", "ZZ", 1, ["(x1 + 2)^3000 - 1"]
    yield "factor-many-linear", "factor", "ZZ", 1, ["*".join(f"(x1 + {n})" for n in range(1, 1000))]
    yield "factor-many-roots", "factor", "GF(65537)", 1, ["x1^65537 - x1"]
    yield "squarefree-power", "squarefree", "ZZ", 3, ["(3*x1 + 5*x2 + 7*x3 + 11)^100*(x1*x2 + x3 + 1)"]
    yield "squarefree-nested", "squarefree", "ZZ", 1, ["(" * 1_000_000 + "x1 + 1" + ")" * 1_000_000]
