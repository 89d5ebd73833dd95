// The direct solver as built for one vector path. ncx2boost.h describes the two functions.
#pragma once

#include "../ncx2boost.h"

// Flags that change how doubles are rounded, and that the build cannot undo.
static_assert(__FLT_EVAL_METHOD__ >= 0 && __FLT_EVAL_METHOD__ != 2,
              "ncx2boost needs IEEE doubles: remove -mfpmath=387, or add -msse2 -mfpmath=sse");
static_assert(sizeof 0.1 == 8, "ncx2boost needs IEEE doubles: remove -fsingle-precision-constant");

struct Solver {
    bool (*solve)(ncx2_function, const ncx2_arguments&, size_t count, double* out, ptrdiff_t step);
    void (*diagnose)(ncx2_function, const ncx2_arguments&, size_t count, ncx2_findings&);
};

extern const Solver baseline_solver, avx2_solver, avx512_solver;
