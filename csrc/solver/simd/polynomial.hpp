// Evaluates the polynomials of coefficients.hpp.
#pragma once

#include "pack.hpp"

namespace {

struct Line {
    double scale, offset;
};

// The sum of c[i][j] v^i t^j, where v is a line in 1 / s and t one in u. The rows of c go two at
// a time, because one Horner chain would wait on its own latency.
struct Surface {
    Line v, t;
    // Of each pair of rows, from the highest i down; a 0 ends the list.
    int lengths[8];
    // c[i][j], c[i + 1][j], for each pair of rows, from the highest j down.
    double terms[160];
};

template <class V>
INLINE V evaluate(const Surface& surface, const V& inverse_s, const V& u) {
    const V v = mul_add(inverse_s, surface.v.scale, surface.v.offset);
    const V t = mul_add(u, surface.t.scale, surface.t.offset);
    const double* term = surface.terms;
    V total = 0;
    for (const int* length = surface.lengths; *length; ++length) {
        const double* const end = term + 2 * ptrdiff_t{*length};
        V lower = term[0], upper = term[1];
        for (term += 2; term != end; term += 2)
            lower = mul_add(lower, t, term[0]), upper = mul_add(upper, t, term[1]);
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
