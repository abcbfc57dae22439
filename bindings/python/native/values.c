// The base classes of rings, polynomials and fractions, which own the handles, and the functions that make and
// describe them. The package's own classes add the methods.

#include "native.h"

#include <stddef.h>
#include <structmember.h>

static void free_object(PyObject *self) {
  PyTypeObject *type = Py_TYPE(self);
  ((freefunc)PyType_GetSlot(type, Py_tp_free))(self);
  Py_DECREF(type);
}

static void ring_free(PyObject *self) {
  spf_ring_free(RING(self));
  free_object(self);
}

static void poly_free(Value *self) {
  spf_poly_free(self->handle);
  Py_DECREF(self->ring);
  free_object((PyObject *)self);
}

static void frac_free(Value *self) {
  spf_frac_free(self->handle);
  Py_DECREF(self->ring);
  free_object((PyObject *)self);
}

static Py_ssize_t poly_length(PyObject *self) { return (Py_ssize_t)TERMS(self); }

static int frac_is_true(PyObject *self) { return !spf_frac_is_zero(FRAC(self)); }

static PyObject *value_positive(PyObject *self) { return Py_NewRef(self); }

static PyObject *value_text(PyObject *self) {
  Call call;
  char *text = NULL;
  if (IS_POLY(self)) return text_result(RUN(TERMS(self), spf_poly_to_string(call.ctx, POLY(self), &text)), &text);
  return text_result(RUN(0, spf_frac_to_string(call.ctx, FRAC(self), &text)), &text);
}

static PyMemberDef value_members[] = {
    {"ring", T_OBJECT_EX, offsetof(Value, ring), READONLY, "The ring that the value belongs to."},
    {0},
};

#define VALUE_SLOTS                                                                                                \
  {Py_nb_add, value_add}, {Py_nb_subtract, value_subtract}, {Py_nb_multiply, value_multiply},                      \
      {Py_nb_true_divide, value_divide}, {Py_nb_power, value_power}, {Py_nb_negative, value_negative},             \
      {Py_nb_positive, value_positive}, {Py_tp_richcompare, value_compare}, {Py_tp_repr, value_text},              \
      {Py_tp_members, value_members}

static PyType_Slot ring_slots[] = {{Py_tp_dealloc, ring_free}, {0}};
static PyType_Slot poly_slots[] = {{Py_tp_dealloc, poly_free}, {Py_mp_length, poly_length}, VALUE_SLOTS, {0}};
static PyType_Slot frac_slots[] = {{Py_tp_dealloc, frac_free}, {Py_nb_bool, frac_is_true}, VALUE_SLOTS, {0}};

#define BASE_FLAGS (Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE | Py_TPFLAGS_DISALLOW_INSTANTIATION)

PyType_Spec ring_spec = {"sparsefactor._native.RingBase", sizeof(Ring), 0, BASE_FLAGS, ring_slots};
PyType_Spec poly_spec = {"sparsefactor._native.PolyBase", sizeof(Value), 0, BASE_FLAGS, poly_slots};
PyType_Spec frac_spec = {"sparsefactor._native.FracBase", sizeof(Value), 0, BASE_FLAGS, frac_slots};

FUNCTION(ring_new) {
  if (!expect("BTO", args, nargs)) return NULL;
  size_t count = (size_t)PyTuple_Size(args[1]);
  const char *domain = PyBytes_AsString(args[0]), **names = PyMem_Calloc(count + 1, sizeof *names);
  if (!names) return PyErr_NoMemory();
  bool ok = true;
  for (size_t i = 0; ok && i < count; i++) ok = (names[i] = PyBytes_AsString(PyTuple_GetItem(args[1], (Py_ssize_t)i)));
  Call call;
  spf_ring *handle = NULL;
  bool laurent = args[2] == Py_True;
  ok = ok && RUN(0, (laurent ? spf_ring_new_laurent : spf_ring_new)(call.ctx, domain, names, count, &handle));
  PyMem_Free(names);
  return ring_result(ok, &handle);
}

static PyObject *names_tuple(const spf_ring *ring, size_t count, const char *(*name)(const spf_ring *, size_t)) {
  PyObject *names = PyTuple_New((Py_ssize_t)count);
  for (size_t i = 0; names && i < count; i++) names = put(names, i, PyUnicode_FromString(name(ring, i)));
  return names;
}

FUNCTION(ring_facts) {
  if (!expect("R", args, nargs)) return NULL;
  const spf_ring *ring = RING(args[0]);
  Words limbs = {0};
  if (!words_grow(&limbs, spf_ring_characteristic_len(ring), 1)) return NULL;
  for (size_t i = 0; i < limbs.len; i++) limbs.data[i] = spf_ring_characteristic(ring, i);
  PyObject *characteristic = limbs_integer((int64_t)limbs.len, limbs.data);
  PyMem_Free(limbs.data);
  size_t count = spf_ring_ngenerators(ring);
  PyObject *names = characteristic ? names_tuple(ring, spf_ring_nvars(ring), spf_ring_name) : NULL;
  PyObject *parameters = names ? names_tuple(ring, spf_ring_nparameters(ring), spf_ring_parameter_name) : NULL;
  PyObject *generators = parameters ? names_tuple(ring, count, spf_ring_generator_name_at) : NULL;
  PyObject *degrees = generators ? PyTuple_New((Py_ssize_t)count) : NULL;
  for (size_t i = 0; degrees && i < count; i++)
    degrees = put(degrees, i, PyLong_FromSize_t(spf_ring_generator_degree(ring, i)));
  return Py_BuildValue("sNNiNnznNNNs", spf_ring_domain(ring), names, PyBool_FromLong(spf_ring_is_laurent(ring)),
                       (int)spf_ring_domain_kind(ring), characteristic, (Py_ssize_t)spf_ring_extension_degree(ring),
                       spf_ring_generator_name(ring), (Py_ssize_t)spf_ring_coefficient_width(ring), generators,
                       degrees, parameters, spf_ring_constant_domain(ring));
}

FUNCTION(ring_equal) {
  return expect("RR", args, nargs) ? PyBool_FromLong(spf_ring_equal(RING(args[0]), RING(args[1]))) : NULL;
}

typedef spf_status (*Numbered)(spf_ctx *, const spf_ring *, size_t, spf_poly **);

// The variable, generator or parameter that a ring and a number name.
static PyObject *numbered(PyObject *const *args, Py_ssize_t nargs, Numbered make) {
  uint64_t index;
  if (!expect("RO", args, nargs) || !read_word(args[1], false, "an index", &index)) return NULL;
  Call call;
  spf_poly *out = NULL;
  PyObject *value = poly_result(RUN(0, make(call.ctx, RING(args[0]), index, &out)), args[0], &out);
  if (value && make == spf_poly_variable) ((Value *)value)->variable = (Py_ssize_t)index;
  return value;
}

FUNCTION(variable) { return numbered(args, nargs, spf_poly_variable); }

FUNCTION(generator_at) { return numbered(args, nargs, spf_poly_generator_at); }

FUNCTION(parameter) { return numbered(args, nargs, spf_poly_parameter); }

FUNCTION(generator) {
  if (!expect("R", args, nargs)) return NULL;
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(0, spf_poly_generator(call.ctx, RING(args[0]), &out)), args[0], &out);
}

FUNCTION(poly_parse) {
  if (!expect("RB", args, nargs)) return NULL;
  const char *text = PyBytes_AsString(args[1]);
  size_t len = (size_t)PyBytes_Size(args[1]);
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(len / 8, spf_poly_parse(call.ctx, RING(args[0]), text, len, &out)), args[0], &out);
}

FUNCTION(frac_parse) {
  if (!expect("RB", args, nargs)) return NULL;
  const char *text = PyBytes_AsString(args[1]);
  size_t len = (size_t)PyBytes_Size(args[1]);
  Call call;
  spf_frac *out = NULL;
  return frac_result(RUN(len / 8, spf_frac_parse(call.ctx, RING(args[0]), text, len, &out)), args[0], &out);
}

FUNCTION(to_poly) { return expect("RO", args, nargs) ? as_poly(args[0], args[1]) : NULL; }

FUNCTION(to_operand) { return expect("RO", args, nargs) ? as_operand(args[0], args[1]) : NULL; }

FUNCTION(to_frac) { return expect("RO", args, nargs) ? as_frac(args[0], args[1]) : NULL; }

FUNCTION(poly_hash) {
  return expect("P", args, nargs) ? PyLong_FromUnsignedLongLong(spf_poly_hash(POLY(args[0]))) : NULL;
}

FUNCTION(frac_hash) {
  return expect("F", args, nargs) ? PyLong_FromUnsignedLongLong(spf_frac_hash(FRAC(args[0]))) : NULL;
}

FUNCTION(frac_bytes) { return expect("F", args, nargs) ? PyLong_FromSize_t(spf_frac_bytes(FRAC(args[0]))) : NULL; }

FUNCTION(numerator) {
  if (!expect("F", args, nargs)) return NULL;
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(0, spf_frac_numerator(call.ctx, FRAC(args[0]), &out)), RING_OF(args[0]), &out);
}

FUNCTION(denominator) {
  if (!expect("F", args, nargs)) return NULL;
  Call call;
  spf_poly *out = NULL;
  return poly_result(RUN(0, spf_frac_denominator(call.ctx, FRAC(args[0]), &out)), RING_OF(args[0]), &out);
}

PyMethodDef value_functions[] = {
    ENTRY(ring_new),   ENTRY(ring_facts), ENTRY(ring_equal), ENTRY(variable),    ENTRY(generator),
    ENTRY(poly_parse), ENTRY(frac_parse), ENTRY(to_poly),    ENTRY(to_frac),     ENTRY(poly_hash),
    ENTRY(frac_hash),  ENTRY(frac_bytes), ENTRY(numerator),  ENTRY(denominator), ENTRY(to_operand),
    ENTRY(parameter),  ENTRY(generator_at), {0},
};
