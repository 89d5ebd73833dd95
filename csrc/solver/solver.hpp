// The direct solver as built for one vector path. ncx2boost.h describes the two functions.
#pragma once

#include "../ncx2boost.h"

struct Solver {
    bool (*solve)(ncx2_function, const ncx2_arguments&, size_t count, double* out, ptrdiff_t step);
    bool (*diagnose)(ncx2_function, const ncx2_arguments&, size_t count, uint8_t* faults);
};

extern const Solver baseline_solver, avx2_solver, avx512_solver;
