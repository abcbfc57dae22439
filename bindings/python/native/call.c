// The way into every call: a context to run it in, the GIL, signals and callbacks.
//
// A `Pool` holds the settings of a Python `Context`, and as many library contexts as have ever been needed at once. A
// call borrows an idle one while it holds the GIL. So threads, callbacks and signal handlers never meet in one, and
// there is no lock for a `fork` to leave held.

#include "native.h"

#include <math.h>
#include <time.h>
#ifndef _WIN32
#include <pthread.h>
#include <unistd.h>
#endif

// A call on this many terms releases the GIL at once. A smaller one does so at its first poll, if it lasts that long:
// beside a busy thread, getting the GIL back takes 5 ms.
#define TERMS_TO_RELEASE 200
#define SECONDS_BETWEEN_SIGNAL_CHECKS 0.02

struct Worker {
  spf_ctx *ctx;
  Call *call;  // NULL while it is idle
  Worker *next;
};

struct Pool {
  PyObject_HEAD
  unsigned long long threads, seed, milliseconds, bytes, terms, bits;
  PyObject *methods, *poll, *progress, *report;
  bool seeded, cancelled;
  Worker *workers;
};

PyTypeObject *pool_type;

static void release(Call *call) {
  if (!call->released) call->released = PyEval_SaveThread();
}

static void acquire(Call *call) {
  if (call->released) PyEval_RestoreThread(call->released);
  call->released = NULL;
}

#ifndef _WIN32
// An interpreter that is exiting ends a daemon thread by unwinding it, which must not cross the library's frames.
static void park(void *Py_UNUSED(argument)) {
  for (;;) pause();
}
#endif

bool call_python(Call *call, bool (*body)(Call *, void *), void *argument) {
  if (call->raised) return false;
#ifndef _WIN32
  pthread_cleanup_push(park, NULL);
#endif
  bool was_released = call->released;
  acquire(call);
  call->raised = !body(call, argument);
  if (was_released) release(call);
#ifndef _WIN32
  pthread_cleanup_pop(0);
#endif
  return !call->raised;
}

// Python runs signal handlers on its main thread alone, so no other has to take the GIL for them.
static bool signals_are_due(Call *call) {
  struct timespec time;
  if (PyThread_get_thread_ident() != package.main_thread || !timespec_get(&time, TIME_UTC)) return false;
  double now = (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
  if (call->checked == 0) call->checked = now;
  if (fabs(now - call->checked) < SECONDS_BETWEEN_SIGNAL_CHECKS) return false;
  call->checked = now;
  return true;
}

static bool ask_to_stop(Call *call, void *stop) {
  if (PyErr_CheckSignals() < 0) return false;
  if (call->pool->poll == Py_None) return true;
  PyObject *answer = PyObject_CallNoArgs(call->pool->poll);
  *(int *)stop = answer ? PyObject_IsTrue(answer) : -1;
  Py_XDECREF(answer);
  return *(int *)stop >= 0;
}

static int on_poll(void *worker) {
  Call *call = ((Worker *)worker)->call;
  int stop = 0;
  if (call->pool->poll != Py_None || signals_are_due(call)) call_python(call, ask_to_stop, &stop);
  release(call);
  return stop || call->raised;
}

static bool tell_stage(Call *call, void *stage) {
  PyObject *answer = PyObject_CallFunction(call->pool->progress, "s", spf_stage_name(*(spf_stage *)stage));
  Py_XDECREF(answer);
  return answer;
}

static void on_progress(void *worker, spf_stage stage) { call_python(((Worker *)worker)->call, tell_stage, &stage); }

static spf_status configure(const Pool *pool, Worker *worker) {
  spf_ctx *ctx = worker->ctx;
  spf_status status = spf_ctx_set_threads(ctx, pool->threads < UINT32_MAX ? (uint32_t)pool->threads : UINT32_MAX);
  if (!status && pool->seeded) status = spf_ctx_set_seed(ctx, pool->seed);
  if (!status) status = spf_ctx_set_time_limit_ms(ctx, pool->milliseconds);
  if (!status) status = spf_ctx_set_memory_limit(ctx, pool->bytes);
  if (!status) status = spf_ctx_set_interpolation_limits(ctx, pool->terms, pool->bits);
  if (!status) status = spf_ctx_set_poll(ctx, on_poll, worker);
  if (!status && pool->progress != Py_None) status = spf_ctx_set_progress(ctx, on_progress, worker);
  for (Py_ssize_t i = 0; !status && i < PyTuple_Size(pool->methods); i++)
    status = spf_ctx_set_method(ctx, PyBytes_AsString(PyTuple_GetItem(pool->methods, i)));
  if (pool->cancelled) spf_ctx_cancel(ctx);
  return status;
}

static Worker *idle_worker(Pool *pool) {
  Worker *worker = pool->workers;
  while (worker && worker->call) worker = worker->next;
  if (worker) return worker;
  if (!(worker = PyMem_Calloc(1, sizeof *worker))) return (Worker *)PyErr_NoMemory();
  spf_status status = spf_ctx_new(&worker->ctx);
  if (status || (status = configure(pool, worker))) {
    raise_status(status, spf_ctx_error(worker->ctx), -1);
    spf_ctx_free(worker->ctx);
    PyMem_Free(worker);
    return NULL;
  }
  worker->next = pool->workers;
  return pool->workers = worker;
}

bool call_begin(Call *call, size_t terms) {
  PyObject *pool = PyObject_CallNoArgs(package.pool);
  if (!pool) return false;
  if (pool == Py_None) {
    Py_DECREF(pool);
    pool = Py_NewRef(package.fallback);
  }
  Worker *worker = Py_IS_TYPE(pool, pool_type) ? idle_worker((Pool *)pool) : raise_type("a Pool", pool);
  if (!worker) {
    Py_DECREF(pool);
    return false;
  }
  *call = (Call){.ctx = worker->ctx, .pool = (Pool *)pool, .worker = worker};
  worker->call = call;
  if (terms >= TERMS_TO_RELEASE) release(call);
  return true;
}

static bool tell_report(const Call *call, const spf_report *report) {
  size_t stages = 0, entries = spf_report_weight_len(report);
  while (spf_stage_name((int32_t)stages)) stages++;
  PyObject *weight = PyTuple_New((Py_ssize_t)entries), *times = PyTuple_New((Py_ssize_t)stages), *answer = NULL;
  for (size_t i = 0; weight && i < entries; i++)
    weight = put(weight, i, PyLong_FromLongLong(spf_report_weight(report, i)));
  for (int32_t i = 0; weight && times && (size_t)i < stages; i++)
    times = put(times, (size_t)i, Py_BuildValue("sd", spf_stage_name(i), (double)spf_report_time_ns(report, i) * 1e-9));
  if (weight && times)
    answer = PyObject_CallFunction(call->pool->report, "sOKKKKO", spf_report_method(report), weight,
                                   (unsigned long long)spf_report_primes(report),
                                   (unsigned long long)spf_report_points(report),
                                   (unsigned long long)spf_report_lifts(report),
                                   (unsigned long long)spf_report_retries(report), times);
  Py_XDECREF(weight);
  Py_XDECREF(times);
  Py_XDECREF(answer);
  return answer;
}

bool call_end(Call *call, spf_status status) {
  acquire(call);
  if (status && !call->raised) raise_status(status, spf_ctx_error(call->ctx), spf_ctx_error_offset(call->ctx));
  bool ok = !status && !call->raised;
  spf_report *report;
  if (call->pool->report != Py_None && spf_ctx_report(call->ctx, &report) == SPF_OK) {
    PyObject *type, *error, *traceback;
    PyErr_Fetch(&type, &error, &traceback);
    ok = tell_report(call, report) && ok;
    if (type) PyErr_Restore(type, error, traceback);
    spf_report_free(report);
  }
  call->worker->call = NULL;
  Py_DECREF(call->pool);
  return ok;
}

static PyObject *pool_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
  unsigned long long threads, seed, milliseconds, bytes, terms, bits;
  int seeded;
  PyObject *methods, *poll, *progress, *report;
  if (!PyArg_ParseTuple(args, "KpKKKKKO!OOO", &threads, &seeded, &seed, &milliseconds, &bytes, &terms, &bits,
                        &PyTuple_Type, &methods, &poll, &progress, &report))
    return NULL;
  Pool *pool = (Pool *)PyType_GenericAlloc(type, 0);
  if (!pool) return NULL;
  pool->threads = threads, pool->seeded = seeded, pool->seed = seed;
  pool->milliseconds = milliseconds, pool->bytes = bytes, pool->terms = terms, pool->bits = bits;
  pool->methods = Py_NewRef(methods), pool->poll = Py_NewRef(poll);
  pool->progress = Py_NewRef(progress), pool->report = Py_NewRef(report);
  // The first worker shows whether the library accepts the settings.
  if (!idle_worker(pool)) Py_CLEAR(pool);
  return (PyObject *)pool;
}

static int pool_traverse(Pool *pool, visitproc visit, void *arg) {
  Py_VISIT(Py_TYPE((PyObject *)pool));
  Py_VISIT(pool->poll);
  Py_VISIT(pool->progress);
  Py_VISIT(pool->report);
  return 0;
}

static void pool_free(Pool *pool) {
  PyObject_GC_UnTrack(pool);
  for (Worker *worker = pool->workers, *next; worker; worker = next) {
    next = worker->next;
    spf_ctx_free(worker->ctx);
    PyMem_Free(worker);
  }
  Py_DECREF(pool->methods);
  Py_DECREF(pool->poll);
  Py_DECREF(pool->progress);
  Py_DECREF(pool->report);
  PyObject_GC_Del(pool);
  Py_DECREF(pool_type);
}

static PyObject *pool_set_cancelled(PyObject *self, PyObject *flag) {
  Pool *pool = (Pool *)self;
  pool->cancelled = flag == Py_True;
  for (Worker *worker = pool->workers; worker; worker = worker->next)
    pool->cancelled ? spf_ctx_cancel(worker->ctx) : spf_ctx_reset_cancel(worker->ctx);
  Py_RETURN_NONE;
}

static PyMethodDef pool_methods[] = {{"set_cancelled", pool_set_cancelled, METH_O, NULL}, {0}};

static PyType_Slot pool_slots[] = {
    {Py_tp_new, pool_new}, {Py_tp_dealloc, pool_free}, {Py_tp_traverse, pool_traverse}, {Py_tp_methods, pool_methods},
    {0},
};

PyType_Spec pool_spec = {
    "sparsefactor._native.Pool", sizeof(Pool), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC, pool_slots,
};
