// Picks the solver's vector path for the CPU at hand, and routes the C interface to it.
#include <algorithm>
#include <atomic>

#include "float_flags.hpp"
#include "solver/solver.hpp"

namespace {

std::atomic<ncx2_vector_path> current_path{ncx2_best_vector_path()};

const Solver& solver([[maybe_unused]] ncx2_vector_path path) {
#ifdef __x86_64__
    if (path == NCX2_AVX512) return avx512_solver;
    if (path == NCX2_AVX2) return avx2_solver;
#endif
    return baseline_solver;
}

}  // namespace

ncx2_vector_path ncx2_best_vector_path(void) {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
        return wide ? NCX2_AVX512 : NCX2_AVX2;
    }
#endif
    return NCX2_BASELINE;
}

ncx2_vector_path ncx2_current_vector_path(void) { return current_path; }

void ncx2_limit_vector_path(ncx2_vector_path highest) {
    current_path = std::min(highest, ncx2_best_vector_path());
}

int ncx2_solve(ncx2_function function, const ncx2_arguments* arguments, size_t count, double* out,
               ptrdiff_t out_step) {
    const QuietFloatFlags quiet;
    // AVX2 gives the bits of AVX-512 with less latency, and without lowering the clock.
    const ncx2_vector_path path =
        std::min(current_path.load(), count < 8 ? NCX2_AVX2 : NCX2_AVX512);
    return solver(path).solve(function, *arguments, count, out, out_step);
}

int ncx2_diagnose(ncx2_function function, const ncx2_arguments* arguments, size_t count,
                  uint8_t* faults) {
    const QuietFloatFlags quiet;
    return solver(current_path).diagnose(function, *arguments, count, faults);
}
