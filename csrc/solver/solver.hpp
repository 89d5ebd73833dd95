// The direct solver as built for one vector path. ncx2boost.h describes the three functions.
#pragma once

#include "../ncx2boost.h"

struct Solver {
    bool (*solve)(ncx2_function, const ncx2_arguments&, size_t count, double* out);
    double (*solve_one)(ncx2_function, double first, double second, double loc, double scale);
    void (*diagnose)(ncx2_function, const ncx2_arguments&, size_t count, uint8_t* faults);
};

extern const Solver baseline_solver, avx2_solver, avx512_solver;
