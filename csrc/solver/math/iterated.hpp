// The master equation for df + 2 nc < 24, in a fixed number of steps from a closed-form start.
//
// A step moves to the root of the residual's second-order Taylor polynomial. That triples the
// digits, as Halley's step does, and stays exact where two roots meet: in the corner and at the
// fold. The derivatives come from the Riccati equation 2 q R' = q - (df - 2) R - R^2.
#pragma once

#include "fold.hpp"
#include "residual.hpp"

namespace {

// Smaller arguments change no digit of a result, and would slow the CPU with subnormals.
constexpr double negligible = 0x1p-200;

// The root of value + slope h + curvature h^2 / 2 at which it rises; its vertex if it has none.
template <class V>
INLINE V rising_root(const V& value, const V& slope, const V& curvature) {
    const V twice_value = value + value;
    const V discriminant = mul_add(slope, slope, -twice_value * curvature);
    const V root = sqrt(max(discriminant, 0));
    const auto would_cancel = (slope > 0) & (discriminant > 0);
    return select(would_cancel, -twice_value, root - slope) /
           select(would_cancel, root + slope, curvature);
}

// What to add to x, given the residual f there. With m = df - shift, the Riccati equation is
//     2 x f' = x p + (2 - shift) m - f (w - f),   p = x - nc + shift - m,   w = 2x - m + shift - 2.
template <class V>
INLINE V step_in_x(const Equation<V>& equation, double shift, const V& x, const V& f) {
    const V& m = equation.m.high;
    const V p = (x - (equation.nc.high - shift)) - m;
    const V w = (x + x) - (m + (2 - shift));
    const V slope = 0.5 * mul_add(x, p, mul_add(f, f - w, (2 - shift) * m));
    const V curvature = x * mul_add(0.5, p + x, -f) - slope * mul_add(0.5, w, 1 - f);
    return x * rising_root(f, slope, curvature);
}

// The only root, for m = df - shift >= 0.
template <class V>
NOINLINE Wide<V> iterated_peak(const V& df, double shift, const Wide<V>& nc) {
    const V m = df - shift;
    const Equation<V> equation = {df, {m, 0}, nc};

    // R solves a R^2 + (df - nc) R - nc m = 0, where a = 1 - 2 / (df + 2) at R = 0, and
    // a -> 1 - 1 / R as R grows. The start takes a = n / (n + 2), with n tuned between those
    // limits so that the first step comes within 2e-6.
    const V gap = (df - nc.high) - nc.low;
    const V reach = max(mul_add(1.5, m, -gap), 0);
    const V n = df + max(1.4 * reach, mul_add(1.9, reach, -0.7));
    V x = m + rising_root(-(n + 2) * nc.high * m, (n + 2) * gap, n + n);

    const auto off_boundary = x > 0;
    x = select(off_boundary, x, 1);
    x = x + step_in_x(equation, shift, x, rough_residual(equation, x));
    const V last_step = step_in_x(equation, shift, x, fine_residual(equation, x));
    return {select(off_boundary, x, 0), select(off_boundary, last_step, 0)};
}

// The larger root, for df < 2; NaN at or below the threshold.
template <class V>
NOINLINE V iterated_interior_peak(const V& df, const V& nc) {
    const Fold<V> fold = fold_of(df);
    const V safe_df = max(df, negligible);
    const Equation<V> equation = {
        safe_df, exact_ordered_sum(V(-2), safe_df), {max(nc, fold.nc), 0}};

    // x = df + nc - 4 + p. By the paper's ODE, p^2 nc begins as `growth`, and p tends to 1.
    const V beyond = equation.nc.high - fold.nc;
    const V growth = beyond * mul_add(beyond, mul_add(0.5, safe_df, 1), 4 * fold.x);
    V x = max(fold.x + beyond + sqrt(growth / (growth + equation.nc.high)), 0x1p-60);

    // Every step is a fine one: as df falls to 0 the residual cancels to second order.
    for (int step = 0; step < 3; ++step)
        x = x + step_in_x(equation, 2, x, fine_residual(equation, x));
    return select(nc > fold.nc, x, __builtin_nan(""));
}

// nc = rise (df + T) / x, where the fraction's tail T is rise df / (df + 2) to first order.
template <class V>
INLINE V nc_for_tiny_rise(const V& df, const V& x, const V& rise) {
    const Wide<V> product = exact_product(rise, df);
    const V nc = product.high / x;
    const V remainder = (product + -exact_product(nc, x)).rounded();
    return nc + mul_add(nc, rise / (df + 2), remainder / x);
}

// The nc at which x is a root, given rise = x - (df - 2) > 0.
template <class V>
NOINLINE V iterated_nc(const V& df, const V& x, const V& rise) {
    const V least = min(x, rise);
    V nc = rise + (least + least) / mul_add(least, least / (least + 4), x);
    for (int step = 0; step < 3; ++step) {
        const Equation<V> equation = {df, exact_ordered_sum(V(-2), df), {nc, 0}};
        const V f = fine_residual(equation, x);
        const V q = nc * x, quotient = rise - f;
        const V slope = 0.5 * mul_add(quotient, f - x, q);
        const V curvature = 0.5 * mul_add(-slope, df + (quotient + quotient), q);
        nc = mul_add(nc, rising_root(-f, slope, curvature), nc);
    }
    // The residual's noise is in proportion to x, and would swamp a rise of a few last places.
    const auto is_tiny = rise < 0x1p-40 * x;
    return any(is_tiny) ? select(is_tiny, nc_for_tiny_rise(df, x, rise), nc) : nc;
}

}  // namespace
