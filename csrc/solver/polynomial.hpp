// Evaluates the polynomials of coefficients.hpp.
#pragma once

#include "pack.hpp"

namespace {

// The sum of rows[i][j] v^i t^j, where v = v_scale / s + v_offset. No row is longer than the one
// before it, and what lies past a row's length, or past the last row, is zero.
struct Surface {
    double v_scale, v_offset;
    int row_count;
    int lengths[18];
    double rows[18][28];
};

template <class V>
INLINE V evaluate(const Surface& surface, const V& inverse_s, const V& t) {
    const V v = mul_add(inverse_s, surface.v_scale, surface.v_offset);
    V total = 0;
    // Two rows at a time, because one Horner chain would wait on its own latency.
    for (int i = (surface.row_count - 1) & ~1; i >= 0; i -= 2) {
        int j = surface.lengths[i] - 1;
        V lower = surface.rows[i][j], upper = surface.rows[i + 1][j];
        while (j-- > 0) {
            lower = mul_add(lower, t, surface.rows[i][j]);
            upper = mul_add(upper, t, surface.rows[i + 1][j]);
        }
        total = mul_add(mul_add(total, v, upper), v, lower);
    }
    return total;
}

template <class V, int Length>
INLINE V evaluate(const double (&coefficients)[Length], const V& t) {
    V total = coefficients[Length - 1];
    for (int j = Length - 2; j >= 0; --j) total = mul_add(total, t, coefficients[j]);
    return total;
}

}  // namespace
