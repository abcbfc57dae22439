// The objects that take over what the library returns.

#include "native.h"

static PyObject *new_value(PyTypeObject *type, PyObject *ring, void *handle) {
  Value *value = (Value *)PyType_GenericAlloc(type, 0);
  if (value) value->ring = Py_NewRef(ring), value->handle = handle, value->variable = -1;
  return (PyObject *)value;
}

PyObject *ring_result(bool ok, spf_ring **handle) {
  PyObject *ring = ok ? PyType_GenericAlloc(package.ring, 0) : NULL;
  if (ring) RING(ring) = *handle;
  else spf_ring_free(*handle);
  return ring;
}

PyObject *poly_result(bool ok, PyObject *ring, spf_poly **handle) {
  PyObject *value = ok ? new_value(package.poly, ring, *handle) : NULL;
  if (!value) spf_poly_free(*handle);
  return value;
}

PyObject *frac_result(bool ok, PyObject *ring, spf_frac **handle) {
  PyObject *value = ok ? new_value(package.frac, ring, *handle) : NULL;
  if (!value) spf_frac_free(*handle);
  return value;
}

PyObject *polys_result(bool ok, PyObject *ring, spf_poly **handles, Py_ssize_t count) {
  PyObject *tuple = ok ? PyTuple_New(count) : NULL;
  for (Py_ssize_t i = 0; i < count; i++) tuple = put(tuple, (size_t)i, poly_result(tuple, ring, &handles[i]));
  return tuple;
}

PyObject *text_result(bool ok, char **text) {
  PyObject *string = ok ? PyUnicode_FromString(*text) : NULL;
  spf_string_free(*text);
  return string;
}
