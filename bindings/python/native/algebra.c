// Gcds, factorizations, derivatives, substitutions and sums.

#include "native.h"

// Reads two polynomials, one of which may be a number. The caller releases `pair` if this is true.
static bool read_pair(PyObject *const *args, Py_ssize_t nargs, PyObject *pair[2]) {
  if (!expect("OO", args, nargs)) return false;
  PyObject *f = IS_POLY(args[1]) ? args[1] : args[0];
  if (!IS_POLY(f)) return raise_type("a Poly", f);
  if (!(pair[0] = as_poly(RING_OF(f), args[0]))) return false;
  if (!(pair[1] = as_poly(RING_OF(f), args[1]))) Py_DECREF(pair[0]);
  return pair[1];
}

// Defines a function of the polynomials `a` and `b`. `result` may use `ok`, `ring`, `out` and `flag`.
#define OF_A_PAIR(name, function, result)                    \
  FUNCTION(name) {                                           \
    PyObject *pair[2];                                       \
    if (!read_pair(args, nargs, pair)) return NULL;          \
    const spf_poly *a = POLY(pair[0]), *b = POLY(pair[1]);   \
    PyObject *ring = RING_OF(pair[0]);                       \
    Call call;                                               \
    spf_poly *out[3] = {0};                                  \
    bool flag = false;                                       \
    size_t terms = spf_poly_len(a) + spf_poly_len(b);        \
    bool ok = RUN(terms, function);                          \
    PyObject *value = result;                                \
    (void)ring, (void)out, (void)flag;                       \
    Py_DECREF(pair[0]);                                      \
    Py_DECREF(pair[1]);                                      \
    return value;                                            \
  }

OF_A_PAIR(gcd, spf_gcd(call.ctx, a, b, out), poly_result(ok, ring, out))
OF_A_PAIR(lcm, spf_lcm(call.ctx, a, b, out), poly_result(ok, ring, out))
OF_A_PAIR(divide_exact, spf_poly_divide_exact(call.ctx, a, b, out), poly_result(ok, ring, out))
OF_A_PAIR(gcd_cofactors, spf_gcd_cofactors(call.ctx, a, b, out, out + 1, out + 2), polys_result(ok, ring, out, 3))
OF_A_PAIR(divides, spf_divides(call.ctx, a, b, &flag), ok ? PyBool_FromLong(flag) : NULL)

// The handles of a tuple of values of one type, which keeps them alive. The caller frees the array.
static void *read_handles(PyObject *values, PyTypeObject *type) {
  Py_ssize_t count = PyTuple_Size(values);
  void **handles = PyMem_Calloc((size_t)count + 1, sizeof *handles);
  if (!handles) return PyErr_NoMemory();
  for (Py_ssize_t i = 0; i < count; i++) {
    PyObject *value = PyTuple_GetItem(values, i);
    if (!Py_IS_TYPE(value, type)) {
      PyMem_Free(handles);
      return raise_type(type == package.poly ? "a Poly" : "a Frac", value);
    }
    handles[i] = ((Value *)value)->handle;
  }
  return handles;
}

// Reads a variable of the ring of `f`. `Ring.index` decides all but the common case.
static bool read_variable(PyObject *f, PyObject *variable, size_t *out) {
  if (IS_POLY(variable) && ((Value *)variable)->variable >= 0 && RING_OF(variable) == RING_OF(f)) {
    *out = (size_t)((Value *)variable)->variable;
    return true;
  }
  PyObject *index = PyObject_CallMethod(RING_OF(f), "index", "(O)", variable);
  *out = index ? PyLong_AsSize_t(index) : 0;
  Py_XDECREF(index);
  return !PyErr_Occurred();
}

FUNCTION(gcd_list) {
  const spf_poly **polys = expect("RT", args, nargs) ? read_handles(args[1], package.poly) : NULL;
  if (!polys) return NULL;
  size_t count = (size_t)PyTuple_Size(args[1]), terms = 0;
  for (size_t i = 0; i < count; i++) terms += spf_poly_len(polys[i]);
  Call call;
  spf_poly *out = NULL;
  bool ok = RUN(terms, spf_gcd_list(call.ctx, polys, count, &out));
  PyMem_Free(polys);
  return poly_result(ok, args[0], &out);
}

FUNCTION(frac_sum) {
  const spf_frac **summands = expect("RT", args, nargs) ? read_handles(args[1], package.frac) : NULL;
  if (!summands) return NULL;
  size_t count = (size_t)PyTuple_Size(args[1]);
  Call call;
  spf_frac *out = NULL;
  bool ok = RUN(count, spf_frac_sum(call.ctx, RING(args[0]), summands, count, &out));
  PyMem_Free(summands);
  return frac_result(ok, args[0], &out);
}

FUNCTION(content) {
  size_t variable;
  if (!expect("PO", args, nargs) || !read_variable(args[0], args[1], &variable)) return NULL;
  Call call;
  spf_poly *out[2] = {0};
  bool ok = RUN(TERMS(args[0]), spf_content(call.ctx, POLY(args[0]), variable, out, out + 1));
  return polys_result(ok, RING_OF(args[0]), out, 2);
}

FUNCTION(root) {
  uint64_t k;
  if (!expect("PO", args, nargs) || !read_word(args[1], false, "the order of a root", &k)) return NULL;
  Call call;
  spf_poly *out[2] = {0};
  bool ok = RUN(TERMS(args[0]), spf_root(call.ctx, POLY(args[0]), k, out, out + 1));
  return polys_result(ok, RING_OF(args[0]), out, 2);
}

FUNCTION(is_irreducible) {
  if (!expect("PO", args, nargs)) return NULL;
  PyObject *f = args[0];
  Call call;
  bool flag, absolute = args[1] == Py_True;
  bool ok = RUN(TERMS(f), (absolute ? spf_is_absolutely_irreducible : spf_is_irreducible)(call.ctx, POLY(f), &flag));
  return ok ? PyBool_FromLong(flag) : NULL;
}

// Clones take constant time and are no calls of the user's, so they share one context that nothing limits or reports.
// The GIL keeps it to one call.
static spf_ctx *cloning_context(void) {
  static spf_ctx *ctx;
  if (!ctx) spf_ctx_new(&ctx);
  return ctx;
}

static PyObject *keep_poly(PyObject *ring, const spf_poly *borrowed) {
  spf_poly *out = NULL;
  return spf_poly_clone(cloning_context(), borrowed, &out) ? PyErr_NoMemory() : poly_result(true, ring, &out);
}

static PyObject *keep_frac(PyObject *ring, const spf_frac *borrowed) {
  spf_frac *out = NULL;
  return spf_frac_clone(cloning_context(), borrowed, &out) ? PyErr_NoMemory() : frac_result(true, ring, &out);
}

// Takes over both.
static PyObject *pair_of(PyObject *first, PyObject *second) {
  PyObject *pair = first && second ? PyTuple_Pack(2, first, second) : NULL;
  Py_XDECREF(first);
  Py_XDECREF(second);
  return pair;
}

FUNCTION(factor) {
  if (!expect("PO", args, nargs)) return NULL;
  PyObject *f = args[0], *ring = RING_OF(f);
  Call call;
  spf_factors *out = NULL;
  bool ok = RUN(TERMS(f), (args[1] == Py_True ? spf_factor_squarefree : spf_factor)(call.ctx, POLY(f), &out));
  size_t count = spf_factors_len(out);
  PyObject *powers = ok ? PyTuple_New((Py_ssize_t)count) : NULL;
  for (size_t i = 0; powers && i < count; i++)
    powers = put(powers, i, pair_of(keep_poly(ring, spf_factors_base(out, i)),
                                    PyLong_FromUnsignedLongLong(spf_factors_exponent(out, i))));
  PyObject *result = powers ? pair_of(keep_poly(ring, spf_factors_unit(out)), powers) : NULL;
  spf_factors_free(out);
  return result;
}

// Keeps a polynomial in a new Ring, which the caller has yet to describe.
static PyObject *keep_with_ring(const spf_poly *borrowed) {
  spf_ring *handle = NULL;
  PyObject *ring = spf_poly_ring(cloning_context(), borrowed, &handle) ? PyErr_NoMemory() : ring_result(true, &handle);
  PyObject *f = ring ? keep_poly(ring, borrowed) : NULL;
  Py_XDECREF(ring);
  return f;
}

FUNCTION(factor_absolute) {
  if (!expect("P", args, nargs)) return NULL;
  PyObject *f = args[0], *ring = RING_OF(f);
  Call call;
  spf_factors *out = NULL;
  bool ok = RUN(TERMS(f), spf_factor_absolute(call.ctx, POLY(f), &out));
  size_t count = spf_factors_len(out);
  PyObject *rows = ok ? PyTuple_New((Py_ssize_t)count) : NULL;
  for (size_t i = 0; rows && i < count; i++) {
    const spf_poly *base = spf_factors_base(out, i);
    Py_ssize_t conjugates = (Py_ssize_t)spf_factors_conjugates(out, i);
    rows = put(rows, i, Py_BuildValue("NKn", conjugates == 1 ? keep_poly(ring, base) : keep_with_ring(base),
                                      (unsigned long long)spf_factors_exponent(out, i), conjugates));
  }
  PyObject *result = rows ? pair_of(keep_poly(ring, spf_factors_unit(out)), rows) : NULL;
  spf_factors_free(out);
  return result;
}

FUNCTION(frac_factor) {
  if (!expect("FO", args, nargs)) return NULL;
  PyObject *f = args[0], *ring = RING_OF(f);
  Call call;
  spf_frac_factors *out = NULL;
  bool ok = RUN(0, (args[1] == Py_True ? spf_frac_factor_squarefree : spf_frac_factor)(call.ctx, FRAC(f), &out));
  size_t count = spf_frac_factors_len(out);
  PyObject *powers = ok ? PyTuple_New((Py_ssize_t)count) : NULL;
  for (size_t i = 0; powers && i < count; i++)
    powers = put(powers, i, pair_of(keep_poly(ring, spf_frac_factors_base(out, i)),
                                    PyLong_FromLongLong(spf_frac_factors_exponent(out, i))));
  PyObject *result = powers ? pair_of(keep_frac(ring, spf_frac_factors_unit(out)), powers) : NULL;
  spf_frac_factors_free(out);
  return result;
}

FUNCTION(derivative) {
  if (!expect(nargs && IS_FRAC(args[0]) ? "FO" : "PO", args, nargs)) return NULL;
  PyObject *f = args[0];
  size_t variable;
  if (!read_variable(f, args[1], &variable)) return NULL;
  Call call;
  spf_poly *poly = NULL;
  spf_frac *frac = NULL;
  if (IS_FRAC(f))
    return frac_result(RUN(0, spf_frac_derivative(call.ctx, FRAC(f), variable, &frac)), RING_OF(f), &frac);
  return poly_result(RUN(TERMS(f) / CHEAP, spf_poly_derivative(call.ctx, POLY(f), variable, &poly)), RING_OF(f), &poly);
}

FUNCTION(substitute) {
  if (!expect(nargs && IS_FRAC(args[0]) ? "FTT" : "PTT", args, nargs)) return NULL;
  PyObject *f = args[0], *result = NULL;
  size_t count = (size_t)PyTuple_Size(args[2]), *variables = PyMem_Calloc(count + 1, sizeof *variables);
  if (!variables) return PyErr_NoMemory();
  void *values = read_handles(args[2], Py_TYPE(f));
  bool ok = values;
  for (size_t i = 0; ok && i < count; i++) {
    PyObject *variable = PyTuple_GetItem(args[1], (Py_ssize_t)i);
    ok = variable && read_variable(f, variable, &variables[i]);
  }
  Call call;
  spf_poly *poly = NULL;
  spf_frac *frac = NULL;
  if (ok && IS_FRAC(f)) {
    ok = RUN(0, spf_frac_substitute(call.ctx, FRAC(f), variables, values, count, &frac));
    result = frac_result(ok, RING_OF(f), &frac);
  } else if (ok) {
    ok = RUN(TERMS(f), spf_poly_substitute(call.ctx, POLY(f), variables, values, count, &poly));
    result = poly_result(ok, RING_OF(f), &poly);
  }
  PyMem_Free(variables);
  PyMem_Free(values);
  return result;
}

PyMethodDef algebra_functions[] = {
    ENTRY(gcd),      ENTRY(lcm),         ENTRY(divide_exact), ENTRY(gcd_cofactors), ENTRY(divides),
    ENTRY(gcd_list), ENTRY(frac_sum),    ENTRY(content),      ENTRY(root),          ENTRY(is_irreducible),
    ENTRY(factor),   ENTRY(frac_factor), ENTRY(derivative),   ENTRY(substitute),    ENTRY(factor_absolute),
    {0},
};
