// What the files of the extension module `sparsefactor._native` share. It uses only Python's stable ABI.
//
// A function that returns an object or a bool gives NULL or false with an exception set. Objects are new references.

#ifndef SPARSEFACTOR_NATIVE_H
#define SPARSEFACTOR_NATIVE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <sparsefactor.h>
#include <string.h>

// A function of the module. Only the package calls it, and `_native.pyi` declares it.
#define FUNCTION(name) static PyObject *py_##name(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t nargs)
#define ENTRY(name) {#name, (PyCFunction)(void (*)(void))py_##name, METH_FASTCALL, NULL}

// Sets an item of a new tuple, which it frees if the item is NULL.
static inline PyObject *put(PyObject *tuple, size_t index, PyObject *item) {
  if (item) PyTuple_SetItem(tuple, (Py_ssize_t)index, item);
  else Py_CLEAR(tuple);
  return tuple;
}

// package.c

// What the Python half of the package hands over as it is imported.
typedef struct {
  PyTypeObject *ring, *poly, *frac;
  PyObject *error;     // error(status name, message, offset) makes an exception
  PyObject *ratio;     // ratio(value) is a numerator and a denominator, or None
  PyObject *pool;      // pool() is the Pool of the current context, or None
  PyObject *fallback;  // the Pool for None
  unsigned long main_thread;
} Package;
extern Package package;

// Checks the arguments, with a letter for each: a Ring, a Poly, a Frac, Bytes, a Tuple, or any Object.
bool expect(const char *kinds, PyObject *const *args, Py_ssize_t nargs);
void *raise_status(spf_status status, const char *message, int64_t offset);
void *raise_type(const char *expected, PyObject *found);

// call.c

typedef struct Pool Pool;
typedef struct Worker Worker;

// One call into the library. It lives on the stack of the calling thread.
typedef struct {
  spf_ctx *ctx;
  Pool *pool;
  Worker *worker;
  PyThreadState *released;  // NULL while the thread holds the GIL
  double checked;           // when signals were last looked for
  bool raised;              // a callback or a signal handler has set an exception
} Call;

bool call_begin(Call *call, size_t terms);
bool call_end(Call *call, spf_status status);
// Runs `body` with the GIL from inside a callback, unless an exception is pending. False if one is afterwards.
bool call_python(Call *call, bool (*body)(Call *, void *), void *argument);

// Evaluates `function`, which may use `call.ctx` and must not touch Python. `terms` is the size of its input.
// Outputs can be set even if this is false, since a callback may raise after the work is done.
#define RUN(terms, function) (call_begin(&call, terms) && call_end(&call, function))

// A call that only copies or adds terms counts as this many times smaller than its input.
#define CHEAP 32

extern PyType_Spec pool_spec;
extern PyTypeObject *pool_type;

// results.c

typedef struct {
  PyObject_HEAD
  spf_ring *handle;
} Ring;

// A polynomial or a fraction.
typedef struct {
  PyObject_HEAD
  PyObject *ring;
  void *handle;
  Py_ssize_t variable;  // its number if it was made as a variable, and else -1
} Value;

#define RING(object) (((Ring *)(object))->handle)
#define POLY(object) ((const spf_poly *)((Value *)(object))->handle)
#define FRAC(object) ((const spf_frac *)((Value *)(object))->handle)
#define RING_OF(object) (((Value *)(object))->ring)
#define NVARS(object) spf_ring_nvars(RING(RING_OF(object)))
#define TERMS(object) spf_poly_len(POLY(object))
#define IS_POLY(object) Py_IS_TYPE(object, package.poly)
#define IS_FRAC(object) Py_IS_TYPE(object, package.frac)

// These take over `*handle`, and free it unless `ok`.
PyObject *ring_result(bool ok, spf_ring **handle);
PyObject *poly_result(bool ok, PyObject *ring, spf_poly **handle);
PyObject *frac_result(bool ok, PyObject *ring, spf_frac **handle);
PyObject *text_result(bool ok, char **text);
// A tuple of `count` polynomials.
PyObject *polys_result(bool ok, PyObject *ring, spf_poly **handles, Py_ssize_t count);

// operators.c

// `value` as a polynomial: itself, or a number as a constant of `ring`.
PyObject *as_poly(PyObject *ring, PyObject *value);
// Likewise as a polynomial, or as a fraction if it is none of the ring.
PyObject *as_operand(PyObject *ring, PyObject *value);
// Likewise as a fraction.
PyObject *as_frac(PyObject *ring, PyObject *value);

PyObject *value_add(PyObject *a, PyObject *b);
PyObject *value_subtract(PyObject *a, PyObject *b);
PyObject *value_multiply(PyObject *a, PyObject *b);
PyObject *value_divide(PyObject *a, PyObject *b);
PyObject *value_power(PyObject *a, PyObject *exponent, PyObject *modulus);
PyObject *value_negative(PyObject *a);
PyObject *value_compare(PyObject *a, PyObject *b, int relation);

// words.c

// A growing array. It starts as {0}, and `PyMem_Free(words.data)` ends it.
typedef struct {
  uint64_t *data;
  size_t len, capacity;
} Words;

#define SIGNED(words) ((int64_t *)(words).data)

// Appends count * width words, which are not initialized.
bool words_grow(Words *words, size_t count, size_t width);
// Reads an integer that has to fit a word. `what` names it in a message.
bool read_word(PyObject *value, bool is_signed, const char *what, uint64_t *out);
// Appends a sequence that has to hold `count` such integers.
bool read_words(PyObject *values, size_t count, bool is_signed, const char *what, Words *words);
// Appends an integer of any size, in the form of `spf_poly_from_terms_limbs`.
bool read_limbs(PyObject *value, Words *sizes, Words *limbs);
PyObject *words_tuple(const uint64_t *words, size_t count, bool is_signed);
PyObject *limbs_integer(int64_t size, const uint64_t *limbs);

static inline uint64_t magnitude(int64_t value) { return value < 0 ? 0 - (uint64_t)value : (uint64_t)value; }

// Little-endian numbers of `size` bytes.
static inline uint64_t load(const char *bytes, int size) {
  uint64_t word = 0;
  for (int i = 0; i < size; i++) word |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
  return word;
}

static inline char *store(char *bytes, int size, uint64_t word) {
  for (int i = 0; i < size; i++) bytes[i] = (char)(word >> 8 * i);
  return bytes + size;
}

// values.c, terms.c, algebra.c and tools.c, which module.c gathers

extern PyType_Spec ring_spec, poly_spec, frac_spec;
extern PyMethodDef value_functions[], term_functions[], algebra_functions[], tool_functions[];

#endif
