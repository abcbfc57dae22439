"""A pytest plugin under which SymPy's own tests run with the library installed."""

from sparsefactor import sympy as fast

fast.install()
