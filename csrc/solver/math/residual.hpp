// The residual of the master equation, for df + 2 nc up to a little over 24:
//
//     f = x - m - R(q),    q = nc x,    R(q) = q / (df + q / (df + 2 + q / (df + 4 + ...)))
//
// R is z I_{df/2}(z) / I_{df/2-1}(z) at z = sqrt(q) (DLMF 10.33.1). It needs no division as
// q P(1) / P(0), where P(k) = (df + 2k) P(k+1) + q P(k+2) runs down from a fixed depth. Then
//
//     f P(0) = x ((df - nc) P(1) + q P(2)) - m P(0),
//
// which keeps its digits in the corner m = 0, nc = df, where x - R would cancel.
#pragma once

#include "../simd/wide.hpp"

namespace {

// Depths at which the fraction is good to 1e-6 and 1e-18 for the largest q, about 130.
constexpr int rough_depth = 13;
constexpr int fine_depth = 24;
// Each level damps the errors of those below it, so only the top ones need a second double.
constexpr int wide_levels = 6;

template <class V>
struct Equation {
    V df;
    Wide<V> m, nc;
};

// P(k) and P(k+1).
template <class Number>
struct Levels {
    Number upper, lower;
};

template <class V>
INLINE Levels<V> descend(const V& df, const V& q, int depth, int last) {
    Levels<V> p = {df + 2 * depth, 1};
#pragma GCC unroll 32
    for (int k = depth - 1; k >= last; --k)
        p = {mul_add(df + 2 * k, p.upper, q * p.lower), p.upper};
    return p;
}

template <class V>
INLINE V rough_residual(const Equation<V>& equation, const V& x) {
    const auto& [df, m, nc] = equation;
    const V q = nc.high * x;
    const Levels<V> p = descend(df, q, rough_depth, 1);
    const V tail = q * p.lower;
    const V excess = mul_add((df - nc.high) - nc.low, p.upper, tail);
    return mul_add(x, excess / mul_add(df, p.upper, tail), -m.high);
}

template <class V>
NOINLINE V fine_residual(const Equation<V>& equation, const V& x) {
    const auto& [df, m, nc] = equation;
    const Wide<V> q = nc * x;
    const Levels<V> deep = descend(df, q.high, fine_depth, wide_levels);
    Levels<Wide<V>> p = {{deep.upper, 0}, {deep.lower, 0}};
    for (int k = wide_levels - 1; k >= 1; --k)
        p = {exact_ordered_sum(V(2 * k), df) * p.upper + q * p.lower, p.upper};
    const Wide<V> tail = q * p.lower;
    const Wide<V> top = p.upper * df + tail;
    const Wide<V> excess = (-nc + df) * p.upper + tail;
    return (excess * x + -m * top).rounded() / top.high;
}

}  // namespace
