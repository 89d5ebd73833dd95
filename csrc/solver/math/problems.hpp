// The modes and their inverses, as problems: see problem.hpp.
#pragma once

#include "fitted.hpp"
#include "iterated.hpp"
#include "problem.hpp"

namespace {

// Nothing overflows below this, and above it the deficit is far below the last place.
constexpr double largest_ordinary = 0x1p900;

template <class V>
INLINE V flushed(const V& a) {
    return select(a > negligible, a, 0);
}

// Regimes 0 to top_cell are the fitted cells.
constexpr int iterated_regime = top_cell + 1;

template <class P>
struct WithCells : Problem {
    static constexpr int arity = 2, regime_count = iterated_regime + 1, inlined_regime = top_cell;

    template <class V>
    static INLINE V regime(const V& a, const V& b) {
        const Position<V> at = P::position(a, b);
        if (all(at.s >= band_starts[band_count - 1])) return top_cell;
        return select(at.s >= band_starts[0], cell_of(at), iterated_regime);
    }
    template <class V>
    static INLINE V solve(int regime, const V& a, const V& b) {
        if (regime == iterated_regime) return P::iterated(a, b);
        return P::fitted(regime, a, b, 1 / P::position(a, b).s);
    }
    template <class V>
    static INLINE auto sound(const V& a, const V& b) {
        return P::position(a, b).s >= band_starts[0];
    }
};

template <int Arity>
struct WithOneFormula : Problem {
    static constexpr int arity = Arity, regime_count = 1;

    template <class V, class... Rest>
    static INLINE V regime(const V&, const Rest&...) {
        return 0;
    }
    template <class... Arguments>
    static double rare(Arguments...) {
        return not_a_number;
    }
};

struct Mode : WithCells<Mode> {
    static ncx2_fault fault(double df, double nc) {
        const ncx2_fault fault = fault_of(is_positive(df), is_non_negative(nc));
        return !fault && df < 2 ? NCX2_NO_PEAK : fault;
    }
    static double rare(double df, double nc) { return df + nc; }

    template <class V>
    static INLINE auto ordinary(const V& df, const V& nc) {
        return (df >= 2) & (nc >= 0) & (position(df, nc).s < largest_ordinary);
    }
    template <class V>
    static INLINE Position<V> position(const V& df, const V& nc) {
        return position_of(df, nc);
    }
    template <class V>
    static INLINE V fitted(int cell, const V& df, const V& nc, const V& inverse_s) {
        const V d = deficit(mode_deficit[cell], nc, inverse_s);
        return fitted_peak(exact_sum(df, nc), 2, d).rounded();
    }
    template <class V>
    static INLINE V iterated(const V& df, const V& nc) {
        return iterated_peak(df, 2, {flushed(nc), 0}).rounded();
    }
};

struct LocalMode : Mode {
    static constexpr bool solving_finds_faults = true;

    static ncx2_fault fault(double df, double nc) {
        const ncx2_fault fault = Mode::fault(df, nc);
        if (fault != NCX2_NO_PEAK) return fault;
        // No threshold reaches 5.
        return nc > 5 || nc > fold_of(Single(df)).nc.first() ? NCX2_NO_FAULT : NCX2_NO_PEAK;
    }

    template <class V>
    static INLINE auto ordinary(const V& df, const V& nc) {
        return (df > 0) & (nc >= 0) & (position(df, nc).s < largest_ordinary);
    }
    template <class V>
    static INLINE V solve(int regime, const V& df, const V& nc) {
        if (regime != iterated_regime) return Mode::solve(regime, df, nc);
        const V only = any(df >= 2) ? Mode::iterated(max(df, 2), nc) : 0;
        const V interior = any(df < 2) ? iterated_interior_peak(min(df, 2), nc) : 0;
        return select(df < 2, interior, only);
    }
};

// The square root of the root for m = df - 1 and nc = b^2.
struct ChiMode : WithCells<ChiMode> {
    static ncx2_fault fault(double df, double b) {
        const ncx2_fault fault = fault_of(is_positive(df), is_non_negative(b));
        return !fault && df < 1 ? NCX2_NO_PEAK : fault;
    }
    static double rare(double df, double b) { return __builtin_hypot(__builtin_sqrt(df), b); }

    template <class V>
    static INLINE auto ordinary(const V& df, const V& b) {
        return (df >= 1) & (b >= 0) & (position(df, b).s < largest_ordinary);
    }
    template <class V>
    static INLINE Position<V> position(const V& df, const V& b) {
        return position_of(df, b * b);
    }
    template <class V>
    static INLINE V fitted(int cell, const V& df, const V& b, const V& inverse_s) {
        const Wide<V> nc = square(b);
        const V d = deficit(chi_deficit[cell], nc.high, inverse_s);
        return rounded_sqrt(fitted_peak(nc + df, 1, d));
    }
    template <class V>
    static INLINE V iterated(const V& df, const V& b) {
        return rounded_sqrt(iterated_peak(df, 1, square(b)));
    }

private:
    template <class V>
    static INLINE Wide<V> square(const V& b) {
        const V kept = flushed(b);
        return exact_product(kept, kept);
    }
};

// nc = rise + d, where the rise x - (df - 2) takes the place of nc in s and u.
struct NcFromMode : WithCells<NcFromMode> {
    static constexpr bool solving_finds_faults = true;

    static ncx2_fault fault(double x, double df) {
        const ncx2_fault fault = fault_of(__builtin_isfinite(x), is_positive(df));
        if (fault) return fault;
        // df - 2 is rounded, as the mode at nc = 0 is. No fold lies as far out as 2.
        const bool reached = df >= 2 ? x >= df - 2 : x > 2 || x > fold_of(Single(df)).x.first();
        return reached ? NCX2_NO_FAULT : NCX2_NO_PEAK;
    }
    static double rare(double x, double df) { return (x - df) + 2; }

    template <class V>
    static INLINE auto ordinary(const V& x, const V& df) {
        return (df > 0) & (x >= 0) & (x >= df - 2) & (x + df < largest_ordinary);
    }
    template <class V>
    static INLINE Position<V> position(const V& x, const V& df) {
        return position_of(df, (x - df) + 2);
    }
    template <class V>
    static INLINE V fitted(int cell, const V& x, const V& df, const V& inverse_s) {
        const Wide<V> rise = rise_of(x, df);
        const V d = deficit(inverse_deficit[cell], rise.rounded(), inverse_s);
        return max(rise.high + (rise.low + d), 0);
    }
    template <class V>
    static INLINE V iterated(const V& x, const V& df) {
        // Below these, x no longer moves nc by a last place, and the residual is mostly noise.
        const V safe_x = max(x, select(df < 2, V(0x1p-50), 0x1p-52));
        const V safe_df = max(df, negligible);
        const V found = iterated_nc(safe_df, safe_x, rise_of(safe_x, safe_df).rounded());
        const V nc = select(x > df - 2, found, 0);
        if (!any(df < 2)) return nc;
        // Rounding must not land on the threshold, where there is no peak yet.
        const Fold<V> fold = fold_of(min(df, 2));
        const V past_threshold = mul_add(fold.nc, 0x1.01p-53, fold.nc);
        return select(df < 2, select(x > fold.x, max(nc, past_threshold), not_a_number), nc);
    }

private:
    template <class V>
    static INLINE Wide<V> rise_of(const V& x, const V& df) {
        return exact_sum(x, -df) + V(2);
    }
};

struct BimodalThreshold : WithOneFormula<1> {
    static ncx2_fault fault(double df) { return fault_of(df > 0 && df <= 2, true); }

    template <class V>
    static INLINE auto ordinary(const V& df) {
        return (df > 0) & (df <= 2);
    }
    template <class V>
    static INLINE V solve(int, const V& df) {
        return fold_of(df).nc;
    }
};

// The paper's expansion: nc + df - 3 + (df - 3) / (2 nc) - (df - 3)(df - 5) / (4 nc^2).
template <int Order>
struct ApproxMode : WithOneFormula<2> {
    static ncx2_fault fault(double df, double nc) {
        return fault_of(is_positive(df), Order == 0 ? is_non_negative(nc) : is_positive(nc));
    }

    template <class V>
    static INLINE auto ordinary(const V& df, const V& nc) {
        return (df > 0) & (df < infinity) & (Order == 0 ? nc >= 0 : nc > 0) & (nc < infinity);
    }
    template <class V>
    static INLINE V solve(int, const V& df, const V& nc) {
        const V line = nc + df - 3;
        if constexpr (Order == 0) return line;
        // Grouped so that an overflow never meets a zero, or an overflow of the other sign.
        const V half_excess = 0.5 * (df - 3);
        if constexpr (Order == 1) return line + half_excess / nc;
        const V damping = 1 - 0.5 * (df - 5) / nc;
        return line + select(max(half_excess, -half_excess) > 0, half_excess / nc * damping, 0);
    }
};

}  // namespace
