// Which method an element needs, and that method for one element or for whole batches.
#pragma once

#include "../simd/pairs.hpp"
#include "../math/problems.hpp"

namespace {

// Regimes 0 to top_cell are the fitted cells. A closed form counts as the top cell.
constexpr int iterated_regime = top_cell + 1;
constexpr int rare_regime = top_cell + 2;

template <class Problem, class V>
INLINE V regime_of(const V& a, const V& b) {
    V regime = top_cell;
    if constexpr (Problem::has_regimes) {
        const Position<V> at = Problem::position(a, b);
        if (!all(at.s >= band_starts[band_count - 1]))
            regime = select(at.s >= band_starts[0], cell_of(at), iterated_regime);
    }
    return select(Problem::ordinary(a, b), regime, rare_regime);
}

// The one way out of the vector code: for a NaN, a fault, or arguments that would overflow it.
template <class Problem>
double solve_rare(double a, double b) {
    if constexpr (Problem::has_regimes)
        if (a == a && b == b && !Problem::fault(a, b)) return Problem::huge(a, b);
    return not_a_number;
}

template <class Problem, class V>
INLINE V solve_in_cell(int cell, const V& a, const V& b) {
    if constexpr (Problem::has_regimes)
        return Problem::fitted(cell, a, b, 1 / Problem::position(a, b).s);
    else
        return Problem::closed_form(a, b);
}

template <class Problem>
double solve_single(double first, double second) {
    const Single a = first, b = second;
    const int regime = regime_of<Problem>(a, b).first();
    if (regime == rare_regime) return solve_rare<Problem>(first, second);
    if constexpr (Problem::has_regimes)
        if (regime == iterated_regime) return Problem::iterated(a, b).first();
    return solve_in_cell<Problem>(regime, a, b).first();
}

template <class Problem>
NOINLINE void solve_fitted_batch(int cell, const Pair* pairs, double* out) {
    const auto [a, b] = Operands::load(pairs);
    solve_in_cell<Problem>(cell, a, b).store(out);
}

template <class Problem>
NOINLINE void solve_hard_batch(int regime, const Pair* pairs, double* out) {
    if (regime == rare_regime) {
        for (int i = 0; i < Batch::lanes; ++i)
            out[i] = solve_rare<Problem>(pairs[pair_of(i)].a, pairs[pair_of(i)].b);
    } else if constexpr (Problem::has_regimes) {
        const auto [a, b] = Operands::load(pairs);
        Problem::iterated(a, b).store(out);
    }
}

// Writes a batch's answers, and returns whether any is NaN.
template <class Problem>
INLINE bool solve_batch(int regime, const Pair* pairs, double* out) {
    if (regime <= top_cell) {
        solve_fitted_batch<Problem>(regime, pairs, out);
        return false;
    }
    solve_hard_batch<Problem>(regime, pairs, out);
    const Batch answers = Batch::load(out);
    return !all(answers == answers);
}

}  // namespace
