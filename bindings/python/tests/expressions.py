"""Seeded SymPy expressions, and the comparison of our results with SymPy's."""

import sympy
from sympy import Add, Mul, Pow, Rational

x, y, z, a, b = sympy.symbols("x y z a b")
f = sympy.Function("f")

SYMBOLS = [x, y, z, a, b, *sympy.symbols("x1 x2 x10 alpha X"), sympy.Dummy("d")]
SYMBOLS += [sympy.Symbol("p", positive=True), sympy.Symbol("n", integer=True), sympy.Symbol("m", negative=True)]
OPAQUE = [sympy.sin(x), sympy.cos(x + 1), sympy.log(y), f(x, y), sympy.pi, sympy.IndexedBase("A")[1], f(x).diff(x)]
OPAQUE += [sympy.tan(x - y), sympy.EulerGamma, sympy.gamma(z), sympy.log(2)]
EXPONENTIALS = [sympy.exp(t) for t in (x, -x, 2 * x, y, x * y, -(x**2), *SYMBOLS[-3:])]
AWKWARD = [
    sympy.sqrt(2),
    sympy.sqrt(x),
    sympy.exp(x / 2),
    sympy.exp(x + y),
    sympy.exp(2),
    sympy.I,
    sympy.E,
    2**x,
    x**y,
    sympy.Float(0.5),
]
AWKWARD += [sympy.sin(2 * x + 2), sympy.log(2 * x), sympy.Abs(x), f(x * (y + 1)), f(1 / x + 1), sympy.GoldenRatio]
AWKWARD += [sympy.Piecewise((x, y > 0), (1, True)), sympy.Symbol("N", commutative=False), sympy.Order(x**5)]


def coefficient(random):
    kind = random.random()
    if kind < 0.15:
        return Rational(random.choice([-3, -1, 1, 1, 5]), random.choice([2, 2, 3, 4]))
    return random.choice([-1, 1]) * (2**70 + 1 if kind < 0.17 else random.choice([1, 1, 1, 2, 3, 6]))


def polynomial(random, generators, least=0):
    def term():
        powers = [g ** random.randint(least, 2) for g in generators if random.random() < 0.5]
        return coefficient(random) * Mul(*powers)

    return Add(*[term() for _ in range(random.randint(1, 3))])


def expression(random, generators, denominators=True):
    """Sums, products and powers of a few polynomials, so that factors recur and cancel."""
    pool = [polynomial(random, generators, -1 if denominators and random.random() < 0.1 else 0) for _ in range(3)]
    pool += [-pool[0], random.choice(generators) + random.choice([-1, 1])]

    def node(depth):
        kind = random.random()
        if depth == 0 or kind < 0.15:
            return random.choice(pool)
        if kind < 0.3:
            return Pow(node(0), random.choice([2, 2, 3, -1, -2] if denominators else [2, 3]))
        left, right = node(depth - 1), node(depth - 1)
        if kind < 0.5:
            return left + right
        if kind < 0.55:
            return left * right - sympy.expand(left * right) + random.choice([0, 2, Rational(1, 2), pool[1]])
        if kind < 0.7:
            return sympy.expand(left * right)
        return left / right if denominators and kind < 0.85 else left * right

    return node(2)


def outcome(function, *arguments, **options):
    """A result with the types of all its parts, or the type of an exception."""

    def shape(value):
        if isinstance(value, (list, tuple)):
            return type(value), [shape(part) for part in value]
        if isinstance(value, sympy.Basic) and value.args and not isinstance(value, sympy.Poly):
            return type(value), [shape(part) for part in value.args]
        return type(value), value

    try:
        return shape(function(*arguments, **options))
    except Exception as error:  # noqa: BLE001
        return type(error)
