// Shifts and scales answers: loc + scale * x, with the two roundings that NumPy would make.
#pragma once

#include "column.hpp"
#include "../math/problems.hpp"

namespace {

INLINE ncx2_fault placement_fault(double loc, double scale) {
    if (!__builtin_isfinite(loc)) return NCX2_BAD_LOC;
    return is_positive(scale) ? NCX2_NO_FAULT : NCX2_BAD_SCALE;
}

INLINE Batch::Mask is_finite(const Batch& a) { return (a < infinity) & (a > -infinity); }

// x is the answer for the arguments a and b.
INLINE double place_one(double x, double a, double b, double loc, double scale) {
    if (loc == 0 && scale == 1) return x;
    if (placement_fault(loc, scale)) return not_a_number;
    const double result = loc + scale * x;
    if (!__builtin_isinf(result)) return result;
    // Only a part of the sum may have overflowed. If x itself did, it is a mode, df + nc.
    const double half_x = __builtin_isinf(x) ? a / 2 + b / 2 : x / 2;
    return 2 * (loc / 2 + scale * half_x);
}

// Returns whether any result is NaN.
bool place(const double* answers, const ncx2_arguments& arguments, ptrdiff_t count, double* out) {
    const auto [a, b, loc, scale] = arguments;
    bool saw_nan = false;
    for (ptrdiff_t start = 0; start < count; start += Batch::lanes) {
        const int length = batch_length(start, count);
        const Batch scales = load_batch(scale, start, length);
        const Batch results =
            load_batch(loc, start, length) + scales * load_batch({answers, 1}, start, length);
        if (length == Batch::lanes && all((scales > 0) & is_finite(results))) {
            results.store(out + start);
            continue;
        }
        for (ptrdiff_t i = start; i < start + length; ++i) {
            out[i] = place_one(answers[i], element(a, i), element(b, i), element(loc, i),
                               element(scale, i));
            saw_nan |= out[i] != out[i];
        }
    }
    return saw_nan;
}

}  // namespace
