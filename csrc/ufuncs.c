// The direct solver as NumPy ufuncs. ncx2boost/special.py names and documents the public ones.
#include <Python.h>
#include <numpy/arrayobject.h>
#include <numpy/ufuncobject.h>

#include <fenv.h>
#include <stdbool.h>

#include "ncx2boost.h"

enum { SLOTS = 5, WIDTH = sizeof(double) };

// What to compute, and the slot that each argument fills: 0 to 2 are the function's own, 3 is loc
// and 4 is scale. Python writes a form as bytes: the function, then the slots.
typedef struct {
    ncx2_function function;
    int count;
    unsigned char slots[SLOTS];
} Form;

static bool read_form(PyObject* bytes, Form* form) {
    char* text;
    Py_ssize_t size;
    if (PyBytes_AsStringAndSize(bytes, &text, &size) < 0) return false;
    bool is_sound = size > 1 && size <= 1 + SLOTS;
    *form = (Form){.function = text[0], .count = size - 1};
    for (int i = 0; is_sound && i < form->count; ++i)
        is_sound = (form->slots[i] = text[1 + i]) < SLOTS;
    if (!is_sound) PyErr_SetString(PyExc_ValueError, "not a form");
    return is_sound;
}

static ncx2_arguments arguments_of(const Form* form, const ncx2_column* given) {
    static const double zero = 0, one = 1, rice_df = 2;
    ncx2_column all[SLOTS] = {{&rice_df, 0}, {&zero, 0}, {&zero, 0}, {&zero, 0}, {&one, 0}};
    for (int i = 0; i < form->count; ++i) all[form->slots[i]] = given[i];
    return (ncx2_arguments){{all[0], all[1], all[2]}, all[3], all[4], NULL};
}

// ---- The inner loops ----

static ncx2_arguments arguments_at(const Form* form, char** data, const npy_intp* steps,
                                   npy_intp start) {
    ncx2_column given[SLOTS];
    for (int i = 0; i < form->count; ++i)
        given[i] = (ncx2_column){(double*)(data[i] + start * steps[i]), steps[i] / WIDTH};
    return arguments_of(form, given);
}

// Whether writing one result can change another element's argument, as in reduce and accumulate.
static bool is_entangled(const char* in, npy_intp step, const char* out, npy_intp out_step,
                         npy_intp count) {
    if (out_step == 0) return true;
    const npy_intp offset = (intptr_t)in - (intptr_t)out;
    const npy_intp span = step * (count - 1), out_span = out_step * (count - 1);
    const bool is_apart = offset + Py_MIN(span, 0) >= Py_MAX(out_span, 0) + WIDTH ||
                          offset + Py_MAX(span, 0) + WIDTH <= Py_MIN(out_span, 0);
    if (is_apart || (offset == 0 && step == out_step)) return false;
    // Two columns of one table interleave, yet share nothing.
    return step % out_step != 0 || offset % out_step == 0;
}

// Returns 0 if there is certainly no fault.
static int solve(char** data, npy_intp count, const npy_intp* steps, const Form* form) {
    char* const out = data[form->count];
    const npy_intp out_step = steps[form->count];
    // The solver finishes elements in any order, so entangled ones must go to it singly.
    npy_intp run = count;
    for (int i = 0; run > 1 && i < form->count; ++i)
        if (steps[i] % WIDTH || out_step % WIDTH ||
            is_entangled(data[i], steps[i], out, out_step, count))
            run = 1;
    int doubt = 0;
    for (npy_intp start = 0; start < count; start += run) {
        const ncx2_arguments arguments = arguments_at(form, data, steps, start);
        double* const results = (double*)(out + start * out_step);
        doubt |= ncx2_solve(form->function, &arguments, run, results, out_step / WIDTH);
    }
    return doubt;
}

static void quiet_loop(char** data, const npy_intp* count, const npy_intp* steps, void* form) {
    solve(data, *count, steps, form);
}

// Reports a possible fault as NumPy's own loops do, so that numpy.errstate can hear of it.
static void flagging_loop(char** data, const npy_intp* count, const npy_intp* steps, void* form) {
    if (solve(data, *count, steps, form)) feraiseexcept(FE_INVALID);
}

static void diagnosing_loop(char** data, const npy_intp* count, const npy_intp* steps,
                            void* untyped) {
    const Form* form = untyped;
    const npy_intp out_step = steps[form->count];
    npy_intp run = out_step == 1 ? *count : 1;
    for (int i = 0; i < form->count; ++i)
        if (steps[i] % WIDTH) run = 1;
    for (npy_intp start = 0; start < *count; start += run) {
        const ncx2_arguments arguments = arguments_at(form, data, steps, start);
        uint8_t* const faults = (uint8_t*)data[form->count] + start * out_step;
        ncx2_diagnose(form->function, &arguments, run, faults);
    }
}

enum { QUIET, FLAGGING, DIAGNOSING };
static PyUFuncGenericFunction loops[] = {quiet_loop, flagging_loop, diagnosing_loop};

// make(form, loop, name, doc)
static PyObject* make(PyObject* Py_UNUSED(module), PyObject* args) {
    PyObject* bytes;
    unsigned char loop;
    const char *name, *doc;
    Form form;
    if (!PyArg_ParseTuple(args, "Obss", &bytes, &loop, &name, &doc) || !read_form(bytes, &form))
        return NULL;
    if (loop > DIAGNOSING) return PyErr_Format(PyExc_ValueError, "not a loop");

    // A ufunc borrows all of this, and the strings, for as long as the process lives.
    struct {
        Form form;
        void* data;
        char types[SLOTS + 1];
    }* kept = PyMem_Malloc(sizeof *kept);
    if (!kept) return PyErr_NoMemory();
    Py_INCREF(args);
    kept->form = form;
    kept->data = &kept->form;
    memset(kept->types, NPY_DOUBLE, sizeof kept->types);
    if (loop == DIAGNOSING) kept->types[form.count] = NPY_UINT8;
    return PyUFunc_FromFuncAndData(&loops[loop], &kept->data, kept->types, 1, form.count, 1,
                                   PyUFunc_None, name, doc, 0);
}

// ---- The short cut, for plain calls, which need none of the set-up in Python ----

enum { WORTH_CONVERTING = 4096, WORTH_RELEASING_THE_GIL = 500 };

// Whether this is a bare array or list that is dense doubles, or is soon made so.
static bool is_plain(PyObject* value, npy_intp longest) {
    if (PyList_CheckExact(value) && PyList_Size(value) <= WORTH_CONVERTING) {
        for (Py_ssize_t i = 0; i < PyList_Size(value); ++i) {
            PyObject* item = PyList_GetItem(value, i);
            if (!item || !(PyFloat_CheckExact(item) || PyLong_CheckExact(item))) return false;
        }
        return true;
    }
    if (!PyArray_CheckExact(value)) return false;
    PyArrayObject* array = (PyArrayObject*)value;
    const bool is_double = PyArray_TYPE(array) == NPY_DOUBLE;
    if (is_double && PyArray_ISCARRAY_RO(array)) return PyArray_SIZE(array) <= longest;
    return (is_double || PyArray_ISINTEGER(array)) && PyArray_NDIM(array) <= 1 &&
           PyArray_SIZE(array) <= WORTH_CONVERTING;
}

// Returns whether it refuses a fault. It then puts back what out held, if given room to save that.
static bool solve_or_undo(const Form* form, ncx2_column* given, npy_intp count, double* out,
                          bool refuse_faults, double* replaced) {
    ncx2_arguments arguments = arguments_of(form, given);
    arguments.replaced = replaced;
    if (!ncx2_solve(form->function, &arguments, count, out, 1) || !refuse_faults) return false;
    for (int i = 0; replaced && i < form->count; ++i)
        if (given[i].data == out) given[i].data = replaced;
    arguments = arguments_of(form, given);
    if (!ncx2_diagnose(form->function, &arguments, count, NULL)) return false;
    if (replaced) memcpy(out, replaced, count * WIDTH);
    return true;
}

// solve_plain(form, arguments, out, refuse_faults, longest, number_types)
//
// The result, if the arguments and out are numbers and plain arrays of one shape. Else None.
static PyObject* solve_plain(PyObject* Py_UNUSED(module), PyObject* const* args, Py_ssize_t nargs) {
    Form form;
    if (nargs != 6) return PyErr_Format(PyExc_TypeError, "solve_plain takes 6 arguments");
    if (!read_form(args[0], &form)) return NULL;
    PyArrayObject* const out = args[2] == Py_None ? NULL : (PyArrayObject*)args[2];
    const bool refuse_faults = args[3] == Py_True;
    const npy_intp longest = PyLong_AsSsize_t(args[4]);

    double numbers[SLOTS], number, *replaced = NULL;
    ncx2_column given[SLOTS];
    PyArrayObject *arrays[SLOTS] = {NULL}, *like = out;
    PyObject* result = NULL;
    if (out && !(PyArray_CheckExact(args[2]) && PyArray_TYPE(out) == NPY_DOUBLE &&
                 PyArray_ISCARRAY(out) && PyArray_SIZE(out) <= longest))
        goto finish;
    for (int i = 0; i < form.count; ++i) {
        PyObject* value = PyTuple_GetItem(args[1], i);
        if (!value) goto finish;
        if (PyFloat_Check(value) || PyLong_Check(value) ||
            PySet_Contains(args[5], (PyObject*)Py_TYPE(value)) > 0) {
            if ((numbers[i] = PyFloat_AsDouble(value)) == -1 && PyErr_Occurred()) goto finish;
            given[i] = (ncx2_column){&numbers[i], 0};
            continue;
        }
        if (!is_plain(value, longest)) goto finish;
        arrays[i] = (void*)PyArray_FROM_OTF(value, NPY_DOUBLE, NPY_ARRAY_IN_ARRAY);
        if (!arrays[i] || (like && !PyArray_SAMESHAPE(arrays[i], like))) goto finish;
        like = arrays[i];
        if (out &&
            is_entangled(PyArray_DATA(like), WIDTH, PyArray_DATA(out), WIDTH, PyArray_SIZE(out)))
            goto finish;
        given[i] = (ncx2_column){PyArray_DATA(like), 1};
    }

    const npy_intp count = like ? PyArray_SIZE(like) : 1;
    // To save what out held, on the way, costs less than to look for faults beforehand.
    if (out && refuse_faults && !(replaced = PyMem_Malloc(count * WIDTH))) goto finish;
    if (like) {
        result = out ? Py_NewRef(args[2])
                     : PyArray_SimpleNew(PyArray_NDIM(like), PyArray_DIMS(like), NPY_DOUBLE);
        if (!result) goto finish;
    }
    double* const results = like ? PyArray_DATA((PyArrayObject*)result) : &number;
    PyThreadState* const thread = count > WORTH_RELEASING_THE_GIL ? PyEval_SaveThread() : NULL;
    const bool is_refused = solve_or_undo(&form, given, count, results, refuse_faults, replaced);
    if (thread) PyEval_RestoreThread(thread);
    if (is_refused)
        Py_CLEAR(result);
    else if (!like)
        result = PyFloat_FromDouble(number);

finish:
    PyMem_Free(replaced);
    for (int i = 0; i < form.count; ++i) Py_XDECREF((PyObject*)arrays[i]);
    return result || PyErr_Occurred() ? result : Py_NewRef(Py_None);
}

// ---- The module ----

static PyObject* current_vector_path(PyObject* Py_UNUSED(module), PyObject* Py_UNUSED(none)) {
    return PyLong_FromLong(ncx2_current_vector_path());
}

static PyObject* limit_vector_path(PyObject* Py_UNUSED(module), PyObject* args) {
    unsigned char highest;
    if (!PyArg_ParseTuple(args, "b", &highest)) return NULL;
    ncx2_limit_vector_path(highest);
    return Py_NewRef(Py_None);
}

static int set_up(PyObject* module) {
    import_array1(-1);
    import_umath1(-1);
#define ADD(name) (PyModule_AddIntConstant(module, #name, NCX2_##name) < 0)
    const bool failed =
        ADD(MODE) || ADD(LOCAL_MODE) || ADD(CHI_MODE) || ADD(NC_FROM_MODE) || ADD(B_FROM_MODE) ||
        ADD(BIMODAL_THRESHOLD) || ADD(APPROX_MODE_0) || ADD(PDF) || ADD(LOGPDF) ||
        ADD(MODE_ESTIMATE) || ADD(BAD_FIRST) || ADD(NO_PEAK) ||
        PyModule_AddIntMacro(module, QUIET) || PyModule_AddIntMacro(module, FLAGGING) ||
        PyModule_AddIntMacro(module, DIAGNOSING) ||
        PyModule_AddIntConstant(module, "BEST_VECTOR_PATH", ncx2_best_vector_path());
    return failed ? -1 : 0;
}

static PyMethodDef functions[] = {
    {"make", make, METH_VARARGS, NULL},
    {"solve_plain", (PyCFunction)(void (*)(void))solve_plain, METH_FASTCALL, NULL},
    {"current_vector_path", current_vector_path, METH_NOARGS, NULL},
    {"limit_vector_path", limit_vector_path, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef_Slot slots[] = {
    {Py_mod_exec, set_up},
#ifdef Py_GIL_DISABLED
    {Py_mod_gil, Py_MOD_GIL_NOT_USED},
#endif
    {0, NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_ncx2boost_ufuncs",
                                 .m_methods = functions, .m_slots = slots};

PyMODINIT_FUNC PyInit__ncx2boost_ufuncs(void) { return PyModuleDef_Init(&definition); }
