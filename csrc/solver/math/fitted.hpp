// The master equation for s = df + 2 nc >= 24, from fitted polynomials.
//
// The root is x = m + nc - d, and the deficit d = u P(1 / s, u), with u = 2 nc / s, is of order 1
// while x is at least s / 2 - 3. So P's rounding errors barely reach the last place of x.
#pragma once

#include "coefficients.hpp"
#include "../simd/wide.hpp"

namespace {

// The cells, each with its own P, are the slices in u of each band in s. The top band is one cell.
constexpr int top_cell = (band_count - 1) * slice_count;

template <class V>
struct Position {
    V s, twice_nc;
};

template <class V>
INLINE Position<V> position_of(const V& df, const V& nc) {
    return {df + (nc + nc), nc + nc};
}

template <class V>
INLINE V cell_of(const Position<V>& at) {
    V band = 0, slice = 0;
#pragma GCC unroll 8
    for (int i = 1; i < band_count - 1; ++i)
        band = select(at.s >= band_starts[i], i * slice_count, band);
#pragma GCC unroll 8
    for (int i = 1; i < slice_count; ++i)
        slice = select(at.twice_nc >= slice_starts[i] * at.s, i, slice);
    return select(at.s >= band_starts[band_count - 1], top_cell, band + slice);
}

template <class V>
INLINE V deficit(const Surface& surface, const V& nc, const V& inverse_s) {
    const V u = (nc + nc) * inverse_s;
    return u * evaluate(surface, inverse_s, u);
}

// x = (df + nc) - shift - d, given the sum df + nc.
template <class V>
INLINE Wide<V> fitted_peak(const Wide<V>& sum, double shift, const V& d) {
    const Wide<V> shifted = exact_ordered_sum(sum.high, V(-shift));
    return {shifted.high, (shifted.low + sum.low) - d};
}

}  // namespace
