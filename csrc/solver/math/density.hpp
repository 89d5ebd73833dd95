// The density and its logarithm, as problems for the queues.
#pragma once

#include "density_formulas.hpp"
#include "problem.hpp"

namespace {

// Form::from turns a Factored density into the answer.
template <class Form>
struct Density : Problem {
    // Regime 0 is the power series, and each other is one length of Debye's sum.
    static constexpr int arity = 3, regime_count = 1 + sizeof debye_starts / sizeof(double);

    static ncx2_fault fault(double x, double df, double nc) {
        return fault_of(is_non_negative(x), is_positive(df), is_non_negative(nc));
    }

    template <class V>
    static INLINE auto ordinary(const V& x, const V& df, const V& nc) {
        return (x > 0) & (df > 0) & (nc >= 0) & (w_squared(x, df, nc) < 0x1p1000);
    }
    template <class V>
    static INLINE V regime(const V& x, const V& df, const V& nc) {
        const V size = w_squared(x, df, nc);
        V regime = 0;
#pragma GCC unroll 8
        for (int i = 1; i < regime_count; ++i)
            regime = select(size >= debye_starts[i - 1] * debye_starts[i - 1], V(i), regime);
        return regime;
    }
    template <class V>
    static INLINE V solve(int regime, const V& x, const V& df, const V& nc) {
        return Form::from(regime == 0 ? series_density(x, df, nc)
                                      : debye_density(debye_degrees[regime - 1], x, df, nc, 1));
    }

    // x = 0, or a W so large that its square needs scaling, and Debye's sum is 1.
    static double rare(double x, double df, double nc) {
        if (x > 0) return Form::from(debye_density<Single>(0, x, df, nc, 0x1p-514)).first();
        if (df < 2) return infinity;
        return Form::from(Factored<Single>{0.5, {df == 2 ? -0.5 * nc : -infinity, 0}}).first();
    }
};

struct Pdf : Density<Pdf> {
    template <class V>
    static INLINE V from(const Factored<V>& f) {
        return times_exp(f.factor, f.exponent);
    }
};

struct LogPdf : Density<LogPdf> {
    template <class V>
    static INLINE V from(const Factored<V>& f) {
        // Where the high parts cancel, their sum is exact.
        const Wide<V> log_factor = wide_log(f.factor);
        return (f.exponent.high + log_factor.high) + (f.exponent.low + log_factor.low);
    }
};

}  // namespace
