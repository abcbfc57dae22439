// The module: its types and functions, and the link to the Python half of the package.

#include "native.h"

static PyObject *bases[3];

FUNCTION(connect) {
  if (!expect("OOOOOO", args, nargs)) return NULL;
  PyTypeObject **classes[] = {&package.ring, &package.poly, &package.frac};
  for (int i = 0; i < 3; i++) {
    if (!PyType_Check(args[i]) || !PyType_IsSubtype((PyTypeObject *)args[i], (PyTypeObject *)bases[i]))
      return PyErr_Format(PyExc_TypeError, "expected a subclass of %R", bases[i]);
    *classes[i] = (PyTypeObject *)Py_NewRef(args[i]);
  }
  package.error = Py_NewRef(args[3]);
  package.ratio = Py_NewRef(args[4]);
  package.pool = Py_NewRef(args[5]);
  Py_RETURN_NONE;
}

FUNCTION(set_default_pool) {
  if (!expect("O", args, nargs)) return NULL;
  PyObject *old = package.fallback;
  package.fallback = Py_NewRef(args[0]);
  Py_XDECREF(old);
  Py_RETURN_NONE;
}

FUNCTION(set_main_thread) {
  if (!expect("O", args, nargs)) return NULL;
  package.main_thread = PyLong_AsUnsignedLong(args[0]);
  return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
}

FUNCTION(version) { return expect("", args, nargs) ? PyUnicode_FromString(spf_version()) : NULL; }

FUNCTION(kernel) { return expect("", args, nargs) ? PyUnicode_FromString(spf_kernel()) : NULL; }

static PyMethodDef functions[] = {
    ENTRY(connect), ENTRY(set_default_pool), ENTRY(set_main_thread), ENTRY(version), ENTRY(kernel), {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "sparsefactor._native", .m_size = -1};

static PyObject *add_type(PyObject *module, PyType_Spec *spec) {
  PyObject *type = PyType_FromSpec(spec);
  return type && PyModule_AddType(module, (PyTypeObject *)type) == 0 ? type : NULL;
}

PyMODINIT_FUNC PyInit__native(void) {
  PyMethodDef *tables[] = {functions, value_functions, term_functions, algebra_functions, tool_functions};
  PyType_Spec *specs[] = {&ring_spec, &poly_spec, &frac_spec};
  PyObject *module = PyModule_Create(&definition);
  bool ok = module && (pool_type = (PyTypeObject *)add_type(module, &pool_spec));
  for (size_t i = 0; ok && i < Py_ARRAY_LENGTH(specs); i++) ok = (bases[i] = add_type(module, specs[i]));
  for (size_t i = 0; ok && i < Py_ARRAY_LENGTH(tables); i++) ok = PyModule_AddFunctions(module, tables[i]) == 0;
  if (!ok) Py_CLEAR(module);
  return module;
}
