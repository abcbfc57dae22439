// The classes and exceptions of the Python half of the package, and the checks of arguments against them.

#include "native.h"

Package package;

static void *raise_named(const char *name, PyObject *message, int64_t offset) {
  PyObject *error = message ? PyObject_CallFunction(package.error, "sOL", name, message, (long long)offset) : NULL;
  if (error) PyErr_SetObject((PyObject *)Py_TYPE(error), error);
  Py_XDECREF(error);
  Py_XDECREF(message);
  return NULL;
}

void *raise_status(spf_status status, const char *message, int64_t offset) {
  return raise_named(spf_status_name(status), PyUnicode_FromString(message), offset);
}

void *raise_type(const char *expected, PyObject *found) {
  PyObject *name = PyObject_GetAttrString((PyObject *)Py_TYPE(found), "__name__");
  if (name) raise_named("type", PyUnicode_FromFormat("expected %s, found %S", expected, name), -1);
  Py_XDECREF(name);
  return NULL;
}

bool expect(const char *kinds, PyObject *const *args, Py_ssize_t nargs) {
  if ((size_t)nargs != strlen(kinds)) {
    PyErr_Format(PyExc_TypeError, "expected %zu arguments, found %zd", strlen(kinds), nargs);
    return false;
  }
  for (Py_ssize_t i = 0; i < nargs; i++) {
    if (kinds[i] == 'R' && !Py_IS_TYPE(args[i], package.ring)) return raise_type("a Ring", args[i]);
    if (kinds[i] == 'P' && !IS_POLY(args[i])) return raise_type("a Poly", args[i]);
    if (kinds[i] == 'F' && !IS_FRAC(args[i])) return raise_type("a Frac", args[i]);
    if (kinds[i] == 'B' && !PyBytes_Check(args[i])) return raise_type("bytes", args[i]);
    if (kinds[i] == 'T' && !PyTuple_Check(args[i])) return raise_type("a tuple", args[i]);
  }
  return true;
}
