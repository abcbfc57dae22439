// Degrees, maps between rings, weights, evaluation and interpolation.

#include "native.h"

FUNCTION(degrees) {
  if (!expect("P", args, nargs)) return NULL;
  PyObject *f = args[0], *result = NULL;
  size_t nvars = NVARS(f);
  Call call;
  Words ends = {0};
  if (words_grow(&ends, nvars, 2) && RUN(0, spf_poly_degrees(call.ctx, POLY(f), SIGNED(ends), SIGNED(ends) + nvars)))
    result = PyTuple_New(2);
  for (size_t i = 0; result && i < 2; i++) result = put(result, i, words_tuple(ends.data + i * nvars, nvars, true));
  PyMem_Free(ends.data);
  return result;
}

FUNCTION(total_degree) {
  if (!expect("P", args, nargs)) return NULL;
  Call call;
  int64_t degree;
  return RUN(0, spf_poly_total_degree(call.ctx, POLY(args[0]), &degree)) ? PyLong_FromLongLong(degree) : NULL;
}

FUNCTION(change_ring) {
  if (!expect("PR", args, nargs)) return NULL;
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(0, spf_poly_change_ring(call.ctx, POLY(args[0]), RING(args[1]), &out)), args[1], &out);
}

FUNCTION(monomial_map) {
  if (!expect("PRT", args, nargs)) return NULL;
  PyObject *f = args[0];
  size_t rows = spf_ring_nvars(RING(args[1]));
  if ((size_t)PyTuple_Size(args[2]) != rows)
    return raise_status(SPF_INVALID_ARGUMENT, "the matrix needs a row for each variable of the new ring", -1);
  Call call;
  Words matrix = {0};
  spf_poly *out = NULL;
  bool ok = true;
  for (size_t i = 0; ok && i < rows; i++)
    ok = read_words(PyTuple_GetItem(args[2], (Py_ssize_t)i), NVARS(f), true, "a row of the matrix", &matrix);
  ok = ok && RUN(0, spf_poly_monomial_map(call.ctx, POLY(f), RING(args[1]), SIGNED(matrix), &out));
  PyMem_Free(matrix.data);
  return poly_result(ok, args[1], &out);
}

FUNCTION(regularizing_weight) {
  if (!expect("P", args, nargs)) return NULL;
  PyObject *f = args[0];
  Call call;
  Words weight = {0};
  bool ok = words_grow(&weight, NVARS(f), 1) &&
            RUN(TERMS(f), spf_regularizing_weight(call.ctx, POLY(f), SIGNED(weight)));
  PyObject *result = ok ? words_tuple(weight.data, weight.len, true) : NULL;
  PyMem_Free(weight.data);
  return result;
}

FUNCTION(extreme_part) {
  if (!expect("POO", args, nargs)) return NULL;
  PyObject *f = args[0];
  Call call;
  Words weight = {0};
  spf_poly *out = NULL;
  bool ok = read_words(args[1], NVARS(f), true, "a weight", &weight) &&
            RUN(0, (args[2] == Py_True ? spf_poly_leading_part : spf_poly_trailing_part)(call.ctx, POLY(f),
                                                                                         SIGNED(weight), &out));
  PyMem_Free(weight.data);
  return poly_result(ok, RING_OF(f), &out);
}

FUNCTION(evaluate_progression) {
  if (!expect("POOOO", args, nargs)) return NULL;
  PyObject *f = args[0];
  size_t nvars = NVARS(f);
  uint64_t prime, count;
  Call call;
  Words points = {0}, values = {0};
  bool ok = read_word(args[1], false, "the prime", &prime) && read_words(args[2], nvars, false, "the start", &points) &&
            read_words(args[3], nvars, false, "the ratio", &points) && read_word(args[4], false, "the count", &count) &&
            words_grow(&values, (size_t)count, 1) &&
            RUN(TERMS(f), spf_evaluate_progression(call.ctx, POLY(f), prime, points.data, points.data + nvars,
                                                   values.len, values.data));
  PyObject *result = ok ? words_tuple(values.data, values.len, false) : NULL;
  PyMem_Free(points.data);
  PyMem_Free(values.data);
  return result;
}

// A black box, and the request that it is answering.
typedef struct {
  Call *call;
  PyObject *function;
  size_t nvars, count;
  uint64_t prime, *values;
  const uint64_t *points;
  bool declined;
} Box;

static bool ask_box(Call *Py_UNUSED(call), void *argument) {
  Box *box = argument;
  PyObject *points = PyTuple_New((Py_ssize_t)box->count);
  for (size_t i = 0; points && i < box->count; i++)
    points = put(points, i, words_tuple(box->points + i * box->nvars, box->nvars, false));
  PyObject *answer = points ? PyObject_CallFunction(box->function, "KN", (unsigned long long)box->prime, points) : NULL;
  if (!answer) return false;
  Words values = {0};
  box->declined = answer == Py_None;
  bool ok = box->declined || read_words(answer, box->count, false, "the values of a black box", &values);
  if (ok && !box->declined) memcpy(box->values, values.data, box->count * sizeof *values.data);
  PyMem_Free(values.data);
  Py_DECREF(answer);
  return ok;
}

static int on_box(void *user, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
  Box *box = user;
  box->prime = prime, box->points = points, box->count = count, box->values = values;
  return call_python(box->call, ask_box, box) ? box->declined : -1;
}

FUNCTION(interpolate) {
  if (!expect("ROO", args, nargs)) return NULL;
  Call call;
  Box box = {.call = &call, .function = args[1], .nvars = spf_ring_nvars(RING(args[0]))};
  Words bounds = {0};
  spf_poly *out = NULL;
  bool ok = (args[2] == Py_None || read_words(args[2], box.nvars, false, "bounds on the degrees", &bounds)) &&
            RUN(0, spf_interpolate(call.ctx, RING(args[0]), on_box, &box, bounds.data, &out));
  PyMem_Free(bounds.data);
  return poly_result(ok, args[0], &out);
}

PyMethodDef tool_functions[] = {
    ENTRY(degrees),      ENTRY(total_degree),         ENTRY(change_ring), ENTRY(monomial_map),
    ENTRY(extreme_part), ENTRY(evaluate_progression), ENTRY(interpolate), ENTRY(regularizing_weight),
    {0},
};
