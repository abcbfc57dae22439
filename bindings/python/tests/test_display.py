"""What a notebook shows."""

from types import SimpleNamespace

import pytest
import sparsefactor as spf

ring = spf.Ring("ZZ", "x y z")
x, y, z = ring.gens
NAMED = spf.Ring("QQ", ["alpha", "x_1", "x12", "m[1,2]", "u(3)", "f'", "a_b_c", "mass"], laurent=True)
RADICALS, FIELD = spf.Ring("QQ[sqrt(2), cbrt(3), root(1/2,5)]", "x"), spf.Ring("QQ(t)", "x")


def plain(value):
    parts = []
    value._repr_pretty_(SimpleNamespace(text=parts.append), False)
    return "".join(parts)


@pytest.mark.parametrize(
    ("value", "latex"),
    [
        (ring.zero, "0"),
        (-3 * x**12 * y + z - 1, "-3 x^{12} y + z - 1"),
        ((x + 1) / (2 * y), r"\frac{x + 1}{2 y}"),
        (spf.factor(-2 * x * (x + y) ** 2), r"-2 x \left(x + y\right)^{2}"),
        (spf.factor(1 / (2 * x**2 - 2 * x)), r"\frac{1}{2 x \left(x - 1\right)}"),
        (NAMED("3/2*alpha^-2*x_1*x12^2"), r"\frac{3}{2} {\alpha}^{-2} x_{1} x_{12}^{2}"),
        (NAMED("m[1,2]*u(3)*f'^2*a_b_c*mass"), r"m_{1,2} u_{3} {f'}^{2} \mathit{a\_b\_c} \mathit{mass}"),
        (spf.Ring("GF(3^2)", "t")("(a + 1)*t"), r"\left(a+1\right) t"),
        (x * 10**99, r"100000000000\langle\text{76 digits}\rangle 000000000000 x"),
        (ring, r"\mathbb{Z}[x, y, z]"),
        (spf.Ring("GF(7)", "t", laurent=True), r"\mathrm{GF}\left(7\right)[{t}^{\pm 1}]"),
        (
            RADICALS("sqrt(2)*x + cbrt(3)^2 + root(1/2,5)"),
            r"\sqrt{2} x + \left(\sqrt[5]{\frac{1}{2}}+\sqrt[3]{3}^{2}\right)",
        ),
        (spf.Ring("QQ[sqrt(-3)]", "x"), r"\left(\mathbb{Q}[\sqrt{-3}]/\left(\sqrt{-3}^{2}+3\right)\right)[x]"),
        (
            FIELD("(t + 1)/(t - 1)*x^2 - x/(2*t) + 1/t^2"),
            r"\frac{t + 1}{t - 1} x^{2} - \frac{1}{2 t} x + \frac{1}{t^{2}}",
        ),
        (spf.factor(FIELD("(t + 1)*x")), r"\left(t + 1\right) x"),
        (FIELD, r"\mathbb{Q}\left(t\right)[x]"),
        (
            spf.factor_absolute(x**2 - 2),
            r"\operatorname{norm}\left(x + \left(-a\right), \mathbb{Q}[a]/\left(a^{2}-2\right)\right)",
        ),
    ],
    ids=range(17),
)
def test_latex(value, latex):
    assert value._repr_latex_() == f"${latex}$"


def test_small_values_are_shown_whole():
    for value in x - 1, (x + 1) / y, spf.factor(x**2 - 1):
        assert plain(value) == str(value) == repr(value)


def test_huge_values_are_cut_short():
    long, wide = (x + y + z + 1) ** 60, spf.Ring("ZZ", [f"variable{i}" for i in range(3000)])
    huge = [long, 1 / long, x * 2**10**7, (x + y + z + 1) ** -(10**6), spf.factor(x**5040 - 1), wide({(1,) * 3000: 1})]
    huge += [FIELD("(x + 1/t)^100"), FIELD("(t + 1)^2000*x + 1"), RADICALS("(x + sqrt(2))^100")]
    for value in huge:
        text, latex = plain(value), value._repr_latex_()
        assert "<" in text and len(text) < 4000 and len(latex) < 8000
        assert latex.count("{") == latex.count("}") and latex.count(r"\left") == latex.count(r"\right")
    assert plain(long).startswith("x^60 + 60*x^59*y") and plain(long).endswith(f" + <{len(long) - 40} terms>")
    assert len(wide._repr_latex_()) < 1000
