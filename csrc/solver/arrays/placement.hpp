// Shifts and scales answers: loc + scale * x, with the two roundings that NumPy would make.
#pragma once

#include "elements.hpp"

namespace {

INLINE ncx2_fault placement_fault(double loc, double scale) {
    if (!__builtin_isfinite(loc)) return NCX2_BAD_LOC;
    return is_positive(scale) ? NCX2_NO_FAULT : NCX2_BAD_SCALE;
}

INLINE bool is_placed(const ncx2_arguments& arguments) {
    return !is_constant(arguments.loc, 0) || !is_constant(arguments.scale, 1);
}

INLINE Batch::Mask is_finite(const Batch& a) { return (a < infinity) & (a > -infinity); }

// x is the answer for element i. Returns whether the result is NaN.
bool place_one(double x, const ncx2_arguments& arguments, ptrdiff_t i, Output out) {
    const double loc = element(arguments.loc, i), scale = element(arguments.scale, i);
    double result = placement_fault(loc, scale) ? not_a_number : loc + scale * x;
    if (loc == 0 && scale == 1) {
        result = x;
    } else if (__builtin_isinf(result)) {
        // Only a part of the sum may have overflowed. If x itself did, it is a mode, df + nc.
        const auto half = [&](int n) { return element(arguments.own[n], i) / 2; };
        const double half_x = __builtin_isinf(x) ? half(0) + half(1) : x / 2;
        result = 2 * (loc / 2 + scale * half_x);
    }
    out[i] = result;
    return result != result;
}

// Places the answers for `count` elements from `first` on. Returns whether any result is NaN.
bool place(const double* answers, const ncx2_arguments& arguments, ptrdiff_t first, ptrdiff_t count,
           Output out) {
    bool saw_nan = false;
    for (ptrdiff_t start = first; start < first + count; start += Batch::lanes) {
        const int length = batch_length(start, first + count);
        const Batch scales = load_batch(arguments.scale, start, length);
        const Batch results = load_batch(arguments.loc, start, length) +
                              scales * load_batch({answers, dense}, start - first, length);
        if (length == Batch::lanes && all((scales > 0) & is_finite(results))) {
            out.from(start).store(results);
            continue;
        }
        for (ptrdiff_t i = start; i < start + length; ++i)
            saw_nan |= place_one(answers[i - first], arguments, i, out);
    }
    return saw_nan;
}

}  // namespace
