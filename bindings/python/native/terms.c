// Term arrays: as Python's tuples and integers, and as the bytes of the serialized form.

#include "native.h"

// The integers of some coefficients, as `spf_poly_from_terms_limbs` reads them, and their exponents.
typedef struct {
  Words exponents, sizes, limbs;
} Terms;

static void terms_free(Terms *terms) {
  PyMem_Free(terms->exponents.data);
  PyMem_Free(terms->sizes.data);
  PyMem_Free(terms->limbs.data);
}

// Long loops over Python objects let Ctrl-C through.
static bool keep_going(size_t step) { return (step + 1) % 65536 || PyErr_CheckSignals() == 0; }

static PyObject *terms_result(bool ok, PyObject *ring, size_t count, Terms *terms) {
  Call call;
  spf_poly *out = NULL;
  ok = ok && RUN(count / CHEAP,
                 spf_poly_from_terms_limbs(call.ctx, RING(ring), count, SIGNED(terms->exponents), SIGNED(terms->sizes),
                                           terms->limbs.data, terms->limbs.len, &out));
  terms_free(terms);
  return poly_result(ok, ring, &out);
}

FUNCTION(from_terms) {
  if (!expect("RTT", args, nargs)) return NULL;
  const spf_ring *ring = RING(args[0]);
  size_t count = (size_t)PyTuple_Size(args[1]), integers = (size_t)PyTuple_Size(args[2]), nvars = spf_ring_nvars(ring);
  if (integers != count * spf_ring_coefficient_width(ring))
    return raise_status(SPF_INVALID_ARGUMENT, "each term needs one coefficient", -1);
  Terms terms = {0};
  bool ok = true;
  for (size_t i = 0; ok && i < count; i++)
    ok = keep_going(i) &&
         read_words(PyTuple_GetItem(args[1], (Py_ssize_t)i), nvars, true, "exponents", &terms.exponents);
  for (size_t i = 0; ok && i < integers; i++)
    ok = keep_going(i) && read_limbs(PyTuple_GetItem(args[2], (Py_ssize_t)i), &terms.sizes, &terms.limbs);
  return terms_result(ok, args[0], count, &terms);
}

// Reads a polynomial and a number of its first terms, which may be too many.
static bool read_head(PyObject *const *args, Py_ssize_t nargs, size_t *count) {
  uint64_t word;
  if (!expect("PO", args, nargs) || !read_word(args[1], false, "a count", &word)) return false;
  *count = (size_t)Py_MIN(word, TERMS(args[0]));
  return true;
}

static bool get_exponents(PyObject *f, size_t count, Terms *terms) {
  Call call;
  return words_grow(&terms->exponents, count, NVARS(f)) &&
         RUN(count / CHEAP, spf_poly_exponents(call.ctx, POLY(f), 0, count, SIGNED(terms->exponents)));
}

static bool get_limbs(PyObject *f, size_t count, Terms *terms) {
  Call call;
  size_t limbs;
  return RUN(count / CHEAP, spf_poly_limb_count(call.ctx, POLY(f), 0, count, &limbs)) &&
         words_grow(&terms->sizes, count, spf_ring_coefficient_width(RING(RING_OF(f)))) &&
         words_grow(&terms->limbs, limbs, 1) &&
         RUN(count / CHEAP,
             spf_poly_coefficients_limbs(call.ctx, POLY(f), 0, count, SIGNED(terms->sizes), terms->limbs.data, limbs));
}

FUNCTION(exponents) {
  size_t count;
  if (!read_head(args, nargs, &count)) return NULL;
  Terms terms = {0};
  size_t nvars = NVARS(args[0]);
  PyObject *rows = get_exponents(args[0], count, &terms) ? PyTuple_New((Py_ssize_t)count) : NULL;
  for (size_t i = 0; rows && i < count; i++)
    rows = put(rows, i, keep_going(i) ? words_tuple(terms.exponents.data + i * nvars, nvars, true) : NULL);
  terms_free(&terms);
  return rows;
}

FUNCTION(integers) {
  size_t count;
  if (!read_head(args, nargs, &count)) return NULL;
  Terms terms = {0};
  PyObject *integers = get_limbs(args[0], count, &terms) ? PyTuple_New((Py_ssize_t)terms.sizes.len) : NULL;
  const uint64_t *limbs = terms.limbs.data;
  for (size_t i = 0; integers && i < terms.sizes.len; limbs += magnitude(SIGNED(terms.sizes)[i++]))
    integers = put(integers, i, keep_going(i) ? limbs_integer(SIGNED(terms.sizes)[i], limbs) : NULL);
  terms_free(&terms);
  return integers;
}

FUNCTION(limb_count) {
  Call call;
  size_t count, limbs;
  if (!read_head(args, nargs, &count)) return NULL;
  bool ok = RUN(count / CHEAP, spf_poly_limb_count(call.ctx, POLY(args[0]), 0, count, &limbs));
  return ok ? PyLong_FromSize_t(limbs) : NULL;
}

FUNCTION(coefficient) {
  uint64_t term;
  if (!expect("PO", args, nargs) || !read_word(args[1], false, "the number of a term", &term)) return NULL;
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(0, spf_poly_coefficient(call.ctx, POLY(args[0]), term, &out)), RING_OF(args[0]), &out);
}

FUNCTION(parameter_denominator) {
  if (!expect("P", args, nargs)) return NULL;
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(0, spf_poly_parameter_denominator(call.ctx, POLY(args[0]), &out)), RING_OF(args[0]), &out);
}

static char *store_all(char *bytes, int size, Words words) {
  for (size_t i = 0; i < words.len; i++) bytes = store(bytes, size, words.data[i]);
  return bytes;
}

FUNCTION(pack) {
  if (!expect("P", args, nargs)) return NULL;
  size_t count = TERMS(args[0]);
  Terms terms = {0};
  PyObject *bytes = NULL;
  if (get_exponents(args[0], count, &terms) && get_limbs(args[0], count, &terms))
    bytes = PyBytes_FromStringAndSize(
        NULL, (Py_ssize_t)(8 + 4 * (terms.exponents.len + terms.sizes.len) + 8 * terms.limbs.len));
  if (bytes) {
    char *next = store(PyBytes_AsString(bytes), 8, count);
    next = store_all(next, 4, terms.exponents);
    next = store_all(next, 4, terms.sizes);
    store_all(next, 8, terms.limbs);
  }
  terms_free(&terms);
  return bytes;
}

typedef struct {
  const char *next, *end;
} Cursor;

// Appends count * width numbers of `size` bytes. It checks the count first, so that a damaged one allocates nothing.
static bool take(Cursor *cursor, uint64_t count, size_t width, int size, Words *words) {
  if (width && count > (size_t)(cursor->end - cursor->next) / (size_t)size / width)
    return raise_status(SPF_INVALID_ARGUMENT, "they end too soon", -1);
  if (!words_grow(words, (size_t)count, width)) return false;
  for (size_t i = 0; i < words->len; i++, cursor->next += size)
    words->data[i] = size == 4 ? (uint64_t)(int32_t)load(cursor->next, 4) : load(cursor->next, 8);
  return true;
}

FUNCTION(unpack) {
  uint64_t start, limbs = 0;
  if (!expect("RBO", args, nargs) || !read_word(args[2], false, "an offset", &start)) return NULL;
  const spf_ring *ring = RING(args[0]);
  const char *bytes = PyBytes_AsString(args[1]);
  size_t len = (size_t)PyBytes_Size(args[1]);
  if (start > len || len - start < 8) return raise_status(SPF_INVALID_ARGUMENT, "they end too soon", -1);
  uint64_t count = load(bytes + start, 8);
  Cursor cursor = {bytes + start + 8, bytes + len};
  Terms terms = {0};
  bool ok = take(&cursor, count, spf_ring_nvars(ring), 4, &terms.exponents) &&
            take(&cursor, count, spf_ring_coefficient_width(ring), 4, &terms.sizes);
  for (size_t i = 0; ok && i < terms.sizes.len && limbs <= len; i++) limbs += magnitude(SIGNED(terms.sizes)[i]);
  ok = ok && take(&cursor, limbs, 1, 8, &terms.limbs);
  PyObject *f = terms_result(ok, args[0], (size_t)count, &terms);
  return f ? Py_BuildValue("Nn", f, (Py_ssize_t)(cursor.next - bytes)) : NULL;
}

PyMethodDef term_functions[] = {
    ENTRY(from_terms), ENTRY(exponents), ENTRY(integers), ENTRY(limb_count), ENTRY(coefficient),
    ENTRY(pack), ENTRY(unpack), ENTRY(parameter_denominator), {0},
};
