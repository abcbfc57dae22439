"""The package covers the header, its stubs fit it, and the examples of its pages print what they say."""

import re
import subprocess
import sys

import pytest
import sparsefactor as spf
from sparsefactor import _errors, _native
from surface import surface

# What Python does in another way.
REPLACED = {
    "spf_ring_clone": "objects are shared",
    "spf_frac_ring": "a value keeps its Ring",
    "spf_poly_from_terms_u64": "limbs hold every int",
    "spf_poly_coefficients_u64": "limbs hold every int",
    "spf_frac_factors_to_string": "a Factorization prints itself, since an unpickled one has no handle",
}


def text_of(files):
    return re.sub(r"//.*", "", "".join(file.read_text(encoding="utf-8") for file in files))


def test_every_function_of_the_header_is_covered(root):
    declared = set(re.findall(r"\b(spf_\w+)\(", text_of([root / "include/sparsefactor.h"])))
    used = set(re.findall(r"\bspf_\w+", text_of(root.glob("bindings/python/native/*.c"))))
    assert declared - used == set(REPLACED)
    python = "".join(file.read_text(encoding="utf-8") for file in root.glob("bindings/python/src/sparsefactor/*.py"))
    assert {name for name in dir(_native) if name[0] != "_"} == set(re.findall(r"\b_native\.(\w+)", python))


def test_every_status_and_kind_of_domain_is_covered(root):
    header = text_of([root / "include/sparsefactor.h"])
    statuses = re.findall(r"SPF_\w+", re.search(r"SPF_OK = 0,(.*?)}", header, re.DOTALL)[1])
    assert set(statuses) == set(_errors._BY_STATUS) - {"type"}
    kinds = {name: int(number) for name, number in re.findall(r"SPF_DOMAIN_(\w+) = (\d+)", header)}
    assert kinds == {"NONE": 0} | {kind.name: kind.value for kind in spf.DomainKind}
    assert spf.__version__ == ".".join(re.findall(r"#define SPF_VERSION_\w+ (\d+)", header)) and spf.kernel()


def test_the_public_names_and_signatures_are_frozen(root):
    frozen = set((root / "bindings/python/tests/surface.txt").read_text(encoding="utf-8").splitlines())
    assert not frozen - surface(), "these were removed or changed, which breaks users"
    assert not surface() - frozen, "these are new: add them to surface.txt"


def test_sympy_is_imported_only_on_request(child):
    assert child("import sys, sparsefactor; print('sympy' in sys.modules)") == "False\n"


def test_the_stubs_fit_the_module(tmp_path):
    (tmp_path / "mypy.ini").write_text("[mypy]\nignore_missing_imports = True\n")
    allowed = [
        # A slot gives a class both sides of an operator, and nothing can be raised to the power of a polynomial.
        r"sparsefactor\._native\.\w+Base\.__rpow__",
        # The standard library's stubs hide the parameters of a cached function.
        r"sparsefactor\.[\w.]+\.(_ring|_hook|_in_order|_is_generator|ring_of|_ranks)",
        r"sparsefactor\.sympy\.\w+\.(_number_field|_as_number_field|_is_plain_number)",
    ]
    (tmp_path / "allowed.txt").write_text("\n".join(allowed))
    options = ["--mypy-config-file", "mypy.ini", "--allowlist", "allowed.txt"]
    subprocess.run([sys.executable, "-m", "mypy.stubtest", *options, "sparsefactor"], cwd=tmp_path, check=True)


def test_a_checker_sees_the_types(tmp_path):
    program = """if True:
        from fractions import Fraction
        from typing_extensions import assert_type
        import sparsefactor as spf
        x, y = spf.Ring("ZZ", ["x", "y"]).gens
        assert_type(spf.gcd(2 * x - y, x + 1), spf.Poly)
        assert_type((1 / x + y * Fraction(1, 2) / y + x).numerator, spf.Poly)
        assert_type(x + 1 / y, spf.Frac)
        assert_type(spf.factor(x / y).unit, spf.Frac)
        assert_type(list(spf.factor(x)), list[tuple[spf.Poly, int]])
        assert_type(spf.factor_absolute(x)[0][0].ring.generators, tuple[spf.Poly, ...])
        x + 0.5  # type: ignore[operator]
    """
    subprocess.run([sys.executable, "-m", "mypy", "--strict", "-c", program], cwd=tmp_path, check=True)


@pytest.mark.parametrize("page", ["python", "sympy"])
def test_the_examples_print_what_the_page_says(root, child, page):
    text = (root / f"docs/{page}.md").read_text(encoding="utf-8")
    programs, outputs = (
        re.findall(rf"^```{kind}\n(.*?)^```", text, re.DOTALL | re.MULTILINE) for kind in ("python", "text")
    )
    assert len(programs) == len(outputs) > 0
    assert [child(program) for program in programs] == outputs
