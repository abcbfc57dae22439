// The operators of polynomials and fractions, and the numbers that may stand beside them.

#include "native.h"

static bool over_integers(PyObject *ring) { return spf_ring_domain_kind(RING(ring)) == SPF_DOMAIN_INTEGERS; }

// A number that is no coefficient as it stands passes through QQ, from which the library has a map to every domain.
static spf_status through_rationals(spf_ctx *ctx, const spf_ring *ring, Words sizes, Words limbs, spf_poly **out) {
  spf_ring *rationals = NULL;
  spf_poly *number = NULL;
  spf_status status = spf_ring_new(ctx, "QQ", NULL, 0, &rationals);
  if (!status)
    status = spf_poly_from_terms_limbs(ctx, rationals, 1, NULL, SIGNED(sizes), limbs.data, limbs.len, &number);
  if (!status) status = spf_poly_change_ring(ctx, number, ring, out);
  spf_poly_free(number);
  spf_ring_free(rationals);
  return status;
}

// `denominator` is NULL for an integer.
static PyObject *rational(PyObject *ring, PyObject *numerator, PyObject *denominator) {
  spf_domain_kind kind = spf_ring_domain_kind(RING(ring));
  bool whole = !denominator && (kind == SPF_DOMAIN_INTEGERS || kind == SPF_DOMAIN_PRIME_FIELD);
  Call call;
  spf_poly *out = NULL;
  static const int64_t zeros[64] = {0};
  if (denominator && kind == SPF_DOMAIN_RATIONALS && spf_ring_nvars(RING(ring)) <= Py_ARRAY_LENGTH(zeros)) {
    int is_long[2];
    const int64_t words[] = {PyLong_AsLongLongAndOverflow(numerator, is_long),
                             PyLong_AsLongLongAndOverflow(denominator, is_long + 1)};
    if (!is_long[0] && !is_long[1])
      return poly_result(RUN(0, spf_poly_from_terms_i64(call.ctx, RING(ring), 1, zeros, words, &out)), ring, &out);
  }
  Words exponents = {0}, sizes = {0}, limbs = {0};
  bool ok = read_limbs(numerator, &sizes, &limbs) &&
            (whole || read_limbs(denominator ? denominator : Py_True, &sizes, &limbs));
  if (ok && !whole && kind != SPF_DOMAIN_RATIONALS) {
    ok = RUN(0, through_rationals(call.ctx, RING(ring), sizes, limbs, &out));
  } else if (ok && (ok = words_grow(&exponents, spf_ring_nvars(RING(ring)), 1))) {
    memset(exponents.data, 0, exponents.len * sizeof *exponents.data);
    ok = RUN(0, spf_poly_from_terms_limbs(call.ctx, RING(ring), 1, SIGNED(exponents), SIGNED(sizes), limbs.data,
                                          limbs.len, &out));
  }
  PyMem_Free(exponents.data);
  PyMem_Free(sizes.data);
  PyMem_Free(limbs.data);
  return poly_result(ok, ring, &out);
}

static PyObject *integer(PyObject *ring, PyObject *value) {
  int overflow;
  long long word = PyLong_AsLongLongAndOverflow(value, &overflow);
  if (overflow) return rational(ring, value, NULL);
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(0, spf_poly_constant(call.ctx, RING(ring), word, &out)), ring, &out);
}

// `value` as a polynomial or a fraction, or NotImplemented. Over ZZ a proper ratio is a fraction if `widen` allows.
static PyObject *operand(PyObject *ring, PyObject *value, bool widen) {
  if (IS_POLY(value) || IS_FRAC(value)) return Py_NewRef(value);
  if (PyLong_Check(value)) return integer(ring, value);
  PyObject *ratio = PyObject_CallFunctionObjArgs(package.ratio, value, NULL), *top, *bottom, *result = NULL;
  if (!ratio) return NULL;
  int overflow;
  if (ratio == Py_None) {
    result = Py_NewRef(Py_NotImplemented);
  } else if (!(top = PyTuple_GetItem(ratio, 0)) || !(bottom = PyTuple_GetItem(ratio, 1))) {
    result = NULL;
  } else if (!PyLong_Check(top) || !PyLong_Check(bottom)) {
    result = raise_type("a ratio of integers", value);
  } else if (PyLong_AsLongAndOverflow(bottom, &overflow) == 1) {
    result = integer(ring, top);
  } else if (widen && over_integers(ring)) {
    PyObject *numerator = integer(ring, top);
    result = numerator ? value_divide(numerator, bottom) : NULL;
    Py_XDECREF(numerator);
  } else {
    result = rational(ring, top, bottom);
  }
  Py_DECREF(ratio);
  return result;
}

// Takes over an operand.
static PyObject *promote(PyObject *value) {
  if (!value || !IS_POLY(value)) return value;
  Call call;
  spf_frac *out = NULL;
  PyObject *result = frac_result(RUN(0, spf_frac_from_poly(call.ctx, POLY(value), &out)), RING_OF(value), &out);
  Py_DECREF(value);
  return result;
}

PyObject *as_poly(PyObject *ring, PyObject *value) {
  PyObject *result = operand(ring, value, false);
  if (!result || IS_POLY(result)) return result;
  Py_DECREF(result);
  return raise_type("a Poly, an integer or a Fraction", value);
}

PyObject *as_operand(PyObject *ring, PyObject *value) {
  PyObject *result = operand(ring, value, true);
  if (result != Py_NotImplemented) return result;
  Py_DECREF(result);
  return raise_type("a Frac, a Poly, an integer or a Fraction", value);
}

PyObject *as_frac(PyObject *ring, PyObject *value) { return promote(as_operand(ring, value)); }

typedef spf_status (*OnPolys)(spf_ctx *, const spf_poly *, const spf_poly *, spf_poly **);
typedef spf_status (*OnFracs)(spf_ctx *, const spf_frac *, const spf_frac *, spf_frac **);

// Without `on_polys`, the result for two polynomials is their fraction.
static PyObject *binary(PyObject *left, PyObject *right, OnPolys on_polys, OnFracs on_fracs) {
  PyObject *ring = RING_OF(IS_POLY(left) || IS_FRAC(left) ? left : right), *result = NULL;
  PyObject *a = operand(ring, left, true), *b = a ? operand(ring, right, true) : NULL;
  Call call;
  spf_poly *poly = NULL;
  spf_frac *frac = NULL;
  if (!b) {
    result = NULL;
  } else if (a == Py_NotImplemented || b == Py_NotImplemented) {
    result = Py_NewRef(Py_NotImplemented);
  } else if (IS_FRAC(a) || IS_FRAC(b)) {
    if ((a = promote(a)) && (b = promote(b)))
      result = frac_result(RUN(0, on_fracs(call.ctx, FRAC(a), FRAC(b), &frac)), ring, &frac);
  } else if (on_polys) {
    result = poly_result(RUN((TERMS(a) + TERMS(b)) / CHEAP, on_polys(call.ctx, POLY(a), POLY(b), &poly)), ring, &poly);
  } else {
    result = frac_result(RUN(TERMS(a) + TERMS(b), spf_frac_new(call.ctx, POLY(a), POLY(b), &frac)), ring, &frac);
  }
  Py_XDECREF(a);
  Py_XDECREF(b);
  return result;
}

PyObject *value_add(PyObject *a, PyObject *b) { return binary(a, b, spf_poly_add, spf_frac_add); }

PyObject *value_subtract(PyObject *a, PyObject *b) { return binary(a, b, spf_poly_sub, spf_frac_sub); }

PyObject *value_multiply(PyObject *a, PyObject *b) { return binary(a, b, spf_poly_mul, spf_frac_mul); }

PyObject *value_divide(PyObject *a, PyObject *b) {
  bool by_unit = IS_POLY(a) && !IS_POLY(b) && !over_integers(RING_OF(a));
  return binary(a, b, by_unit ? spf_poly_divide_exact : NULL, spf_frac_div);
}

// Whether `f` is a term of a Laurent ring that has an inverse there.
static bool is_laurent_unit(PyObject *f) {
  if (!spf_ring_is_laurent(RING(RING_OF(f))) || TERMS(f) != 1) return false;
  if (!over_integers(RING_OF(f))) return true;
  Call call;
  int64_t coefficient = 0;
  bool fits = false;
  return RUN(0, (fits = !spf_poly_coefficients_i64(call.ctx, POLY(f), 0, 1, &coefficient), SPF_OK)) && fits &&
         magnitude(coefficient) == 1;
}

PyObject *value_power(PyObject *a, PyObject *exponent, PyObject *modulus) {
  if (!(IS_POLY(a) || IS_FRAC(a)) || !PyIndex_Check(exponent) || modulus != Py_None) Py_RETURN_NOTIMPLEMENTED;
  uint64_t word;
  if (!read_word(exponent, true, "an exponent", &word)) return NULL;
  int64_t power = (int64_t)word;
  Call call;
  if (IS_POLY(a) && (power >= 0 || is_laurent_unit(a))) {
    spf_poly *out = NULL;
    return poly_result(RUN(TERMS(a), spf_poly_pow(call.ctx, POLY(a), power, &out)), RING_OF(a), &out);
  }
  if (PyErr_Occurred() || !(a = promote(Py_NewRef(a)))) return NULL;
  spf_frac *out = NULL;
  PyObject *result = frac_result(RUN(0, spf_frac_pow(call.ctx, FRAC(a), power, &out)), RING_OF(a), &out);
  Py_DECREF(a);
  return result;
}

PyObject *value_negative(PyObject *a) {
  Call call;
  spf_poly *poly = NULL;
  spf_frac *frac = NULL;
  if (IS_FRAC(a)) return frac_result(RUN(0, spf_frac_neg(call.ctx, FRAC(a), &frac)), RING_OF(a), &frac);
  return poly_result(RUN(TERMS(a) / CHEAP, spf_poly_neg(call.ctx, POLY(a), &poly)), RING_OF(a), &poly);
}

PyObject *value_compare(PyObject *self, PyObject *other, int relation) {
  if (relation != Py_EQ && relation != Py_NE) Py_RETURN_NOTIMPLEMENTED;
  PyObject *b = operand(RING_OF(self), other, true);
  // A number without an image, such as 1/7 modulo 7, equals nothing.
  if (!b && PyErr_ExceptionMatches(PyExc_ArithmeticError)) {
    PyErr_Clear();
    return PyBool_FromLong(relation == Py_NE);
  }
  if (!b || b == Py_NotImplemented) return b;
  PyObject *a = Py_NewRef(self);
  Call call;
  bool ok = true, equal = false;
  if (IS_POLY(a) && IS_POLY(b)) equal = spf_poly_equal(POLY(a), POLY(b));
  else ok = (a = promote(a)) && (b = promote(b)) && RUN(0, spf_frac_equal(call.ctx, FRAC(a), FRAC(b), &equal));
  Py_XDECREF(a);
  Py_XDECREF(b);
  return ok ? PyBool_FromLong(equal == (relation == Py_EQ)) : NULL;
}
