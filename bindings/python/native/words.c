// Python's integers as words and as limbs. Long ones pass as bytes, in linear time.

#include "native.h"

#include <stdio.h>

bool words_grow(Words *words, size_t count, size_t width) {
  size_t most = (size_t)PY_SSIZE_T_MAX / 32;
  if (width && count > (most - words->len) / width) return PyErr_NoMemory();
  size_t len = words->len + count * width;
  if (len > words->capacity || !words->data) {
    size_t capacity = Py_MAX(Py_MAX(len, 2 * words->capacity), 16);
    uint64_t *data = PyMem_Realloc(words->data, capacity * sizeof *data);
    if (!data) return PyErr_NoMemory();
    words->data = data, words->capacity = capacity;
  }
  words->len = len;
  return true;
}

static PyObject *as_integer(PyObject *value) {
  if (PyLong_CheckExact(value)) return Py_NewRef(value);
  return PyIndex_Check(value) ? PyNumber_Index(value) : raise_type("an integer", value);
}

bool read_word(PyObject *value, bool is_signed, const char *what, uint64_t *out) {
  PyObject *integer = as_integer(value);
  if (!integer) return false;
  *out = is_signed ? (uint64_t)PyLong_AsLongLong(integer) : PyLong_AsUnsignedLongLong(integer);
  Py_DECREF(integer);
  if (*out != UINT64_MAX || !PyErr_Occurred()) return true;
  PyErr_Clear();
  char message[120];
  snprintf(message, sizeof message, "%s must lie between %s", what,
           is_signed ? "-2^63 and 2^63 - 1" : "0 and 2^64 - 1");
  return raise_status(is_signed ? SPF_TOO_LARGE : SPF_INVALID_ARGUMENT, message, -1);
}

bool read_words(PyObject *values, size_t count, bool is_signed, const char *what, Words *words) {
  if (!PySequence_Check(values)) return raise_type("a sequence of integers", values);
  PyObject *tuple = PySequence_Tuple(values);
  if (!tuple) return false;
  size_t start = words->len, found = (size_t)PyTuple_Size(tuple);
  bool ok = found == count && words_grow(words, count, 1);
  if (found != count) {
    char message[120];
    snprintf(message, sizeof message, "expected %zu integers as %s, found %zu", count, what, found);
    raise_status(SPF_INVALID_ARGUMENT, message, -1);
  }
  for (size_t i = 0; ok && i < count; i++)
    ok = read_word(PyTuple_GetItem(tuple, (Py_ssize_t)i), is_signed, what, &words->data[start + i]);
  Py_DECREF(tuple);
  return ok;
}

// Appends the magnitude of `integer`, and gives the number of its limbs, or -1.
static Py_ssize_t read_magnitude(PyObject *integer, Words *limbs) {
  PyObject *absolute = PyNumber_Absolute(integer);
  PyObject *bits = absolute ? PyObject_CallMethod(absolute, "bit_length", NULL) : NULL;
  Py_ssize_t count = bits ? (PyLong_AsSsize_t(bits) + 63) / 64 : 0;
  PyObject *bytes = count ? PyObject_CallMethod(absolute, "to_bytes", "ns", 8 * count, "little") : NULL;
  size_t start = limbs->len;
  bool ok = bytes && words_grow(limbs, (size_t)count, 1);
  const char *data = ok ? PyBytes_AsString(bytes) : NULL;
  for (Py_ssize_t i = 0; ok && i < count; i++) limbs->data[start + (size_t)i] = load(data + 8 * i, 8);
  Py_XDECREF(absolute);
  Py_XDECREF(bits);
  Py_XDECREF(bytes);
  return ok ? count : -1;
}

bool read_limbs(PyObject *value, Words *sizes, Words *limbs) {
  PyObject *integer = as_integer(value);
  if (!integer) return false;
  int sign;
  long long word = PyLong_AsLongLongAndOverflow(integer, &sign);
  Py_ssize_t count = sign ? read_magnitude(integer, limbs) : words_grow(limbs, 1, 1) ? 1 : -1;
  Py_DECREF(integer);
  if (count < 0 || !words_grow(sizes, 1, 1)) return false;
  if (!sign) limbs->data[limbs->len - 1] = magnitude(word);
  SIGNED(*sizes)[sizes->len - 1] = (sign ? sign : word) < 0 ? -count : count;
  return true;
}

PyObject *words_tuple(const uint64_t *words, size_t count, bool is_signed) {
  PyObject *tuple = PyTuple_New((Py_ssize_t)count);
  for (size_t i = 0; tuple && i < count; i++)
    tuple = put(tuple, i, is_signed ? PyLong_FromLongLong((int64_t)words[i]) : PyLong_FromUnsignedLongLong(words[i]));
  return tuple;
}

PyObject *limbs_integer(int64_t size, const uint64_t *limbs) {
  size_t count = (size_t)magnitude(size);
  if (count == 0) return PyLong_FromLong(0);
  if (count == 1 && limbs[0] <= INT64_MAX) return PyLong_FromLongLong(size * (int64_t)limbs[0]);
  PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(8 * count));
  if (!bytes) return NULL;
  char *data = PyBytes_AsString(bytes);
  for (size_t i = 0; i < count; i++) data = store(data, 8, limbs[i]);
  PyObject *absolute = PyObject_CallMethod((PyObject *)&PyLong_Type, "from_bytes", "Os", bytes, "little");
  Py_DECREF(bytes);
  if (!absolute || size > 0) return absolute;
  PyObject *negative = PyNumber_Negative(absolute);
  Py_DECREF(absolute);
  return negative;
}
