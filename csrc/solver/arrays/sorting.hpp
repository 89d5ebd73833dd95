// Runs a problem over arrays, with each element in the regime that it needs.
//
// A batch that lies in one regime is solved as it streams past. The elements of any other wait in
// their regimes' queues until those are full, so one hard element never slows its neighbours. A
// result depends on nothing but its own arguments.
#pragma once

#include "column.hpp"
#include "regimes.hpp"

namespace {

template <class Problem>
class Sorter {
public:
    explicit Sorter(double* out) : out_(out) {
        for (size_t regime = 0; regime <= rare_regime; ++regime) ends_[regime] = regime * room;
    }

    // Returns whether any result is NaN.
    bool run(ncx2_column a, ncx2_column b, ptrdiff_t count) {
        for (ptrdiff_t start = 0; start < count; start += Batch::lanes) {
            const int length = batch_length(start, count);
            prefetch(a, start), prefetch(b, start), prefetch({out_, 1}, start);
            take({load_batch(a, start, length), load_batch(b, start, length)}, length,
                 out_ + start);
        }
        for (int regime = 0; regime <= rare_regime; ++regime)
            if (waiting(regime)) drain(regime, waiting(regime));
        return saw_nan_;
    }

private:
    // Regime r's queue has the slots from r * room to ends_[r]. After each `period` new elements,
    // the queues that are `full` are solved. They take about 90 kB of stack.
    static constexpr size_t full = 64, period = 128, room = full + period;

    INLINE size_t waiting(size_t regime) const { return ends_[regime] - regime * room; }

    INLINE void take(const Operands& operands, int length, double* out) {
        const Batch regimes = regime_of<Problem>(operands.a, operands.b);
        const double first = regimes.first();
        const bool is_uniform = length == Batch::lanes && all(regimes == first);
        // The top cell is so cheap that a detour through memory would show.
        if (is_uniform && first == top_cell)
            return solve_in_cell<Problem>(top_cell, operands.a, operands.b).store(out);

        alignas(64) Pair pairs[Batch::lanes];
        operands.store(pairs);
        if (is_uniform) {
            saw_nan_ |= solve_batch<Problem>(first, pairs, out);
            return;
        }

        alignas(64) uint64_t numbers[Batch::lanes];
        regimes.store_integers(numbers);
        if (length == Batch::lanes) {
            for (int i = 0; i < Batch::lanes; i += 8)
                enqueue_eight(numbers + i, pairs + i, out + i);
        } else {
            for (int i = 0; i < length; ++i) fill(ends_[numbers[i]]++, pairs[pair_of(i)], out + i);
        }

        if ((unchecked_ += Batch::lanes) < period) return;
        unchecked_ = 0;
#pragma GCC unroll 32
        for (int regime = 0; regime <= rare_regime; ++regime)
            if (waiting(regime) >= full)
                drain(regime, waiting(regime) / Batch::lanes * Batch::lanes);
    }

    INLINE void fill(size_t slot, const Pair& pair, double* result) {
        pairs_[slot] = pair, results_[slot] = result;
    }

    INLINE void enqueue_eight(const uint64_t* regimes, const Pair* pairs, double* out) {
        // Slots first: a load of ends_ waits for the address of every store before it.
        size_t slots[8];
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) slots[i] = ends_[regimes[i]]++;
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) fill(slots[i], pairs[pair_of(i)], out + i);
    }

    // Solves the last `count` elements of a queue, which leaves the others where they are.
    NOINLINE void drain(int regime, size_t count) {
        const size_t first = ends_[regime] -= count;
        for (; count % Batch::lanes; ++count) fill(first + count, pairs_[first], results_[first]);

        for (size_t start = first; start < first + count; start += Batch::lanes) {
            alignas(64) double answers[Batch::lanes];
            saw_nan_ |= solve_batch<Problem>(regime, pairs_ + start, answers);
            double* const* const results = results_ + start;
#pragma GCC unroll 32
            for (int lane = 0; lane < Batch::lanes; ++lane) *results[pair_of(lane)] = answers[lane];
        }
    }

    size_t ends_[rare_regime + 1];
    size_t unchecked_ = 0;
    double* out_;
    bool saw_nan_ = false;
    alignas(64) Pair pairs_[(rare_regime + 1) * room];
    double* results_[(rare_regime + 1) * room];
};

}  // namespace
