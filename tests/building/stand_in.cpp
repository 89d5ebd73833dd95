// Takes solver.cpp's place in test_setup.py. It compiles at once, and tells how it was compiled.
#include "solver.hpp"

const Solver NCX2_SOLVER = {};

#define JOINED(first, second) first##second
#define NAMED(solver) JOINED(solver, _arithmetic)

namespace {

double unknown(double value) {
    const volatile double hidden = value;
    return hidden;
}

}  // namespace

extern "C" __attribute__((visibility("default"))) const char* NAMED(NCX2_SOLVER)() {
    const double one = unknown(1), small = unknown(0x1p-60), near_one = unknown(1 + 0x1p-30);
    if (unknown((one + small) - one) != 0) return "sums are reordered";
    if (unknown(near_one * near_one - one) != 0x1p-29) return "products are fused";
    if (unknown(unknown(5) / 3) != unknown(5) / unknown(3)) return "quotients are products";
    if (__builtin_signbit(unknown(unknown(-0.0) + 0.0))) return "zeros lose their sign";
    if (!__builtin_isnan(unknown(0) / unknown(0))) return "NaN is ignored";
    if (unknown(0x1p-1022) / unknown(2) == 0) return "subnormals are flushed to zero";
    return "exact";
}
