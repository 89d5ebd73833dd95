// The master equation for s = df + 2 nc >= 24, from fitted polynomials.
//
// The root is x = m + nc - d, and the deficit d = u P(1 / s, u), with u = 2 nc / s, is of order 1
// while x is at least s / 2 - 3. So P's rounding errors barely reach the last place of x.
#pragma once

#include "coefficients.hpp"
#include "wide.hpp"

namespace {

template <class V>
INLINE V size_of(const V& df, const V& nc) {
    return df + (nc + nc);
}

template <class V>
INLINE V deficit(const Surface& surface, const V& nc, const V& inverse_s) {
    const V u = (nc + nc) * inverse_s;
    return u * evaluate(surface, inverse_s, mul_add(u, 2, -1));
}

// x = (df + nc) - shift - d, given the sum df + nc.
template <class V>
INLINE Wide<V> fitted_peak(const Wide<V>& sum, double shift, const V& d) {
    const Wide<V> shifted = exact_ordered_sum(sum.high, V(-shift));
    return {shifted.high, (shifted.low + sum.low) - d};
}

}  // namespace
