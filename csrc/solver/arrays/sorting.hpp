// Runs a problem over arrays, with each element in the regime that it needs.
//
// A batch that lies in one regime is solved as it streams past. The elements of any other wait in
// their regimes' queues until those are full, so one hard element never slows its neighbours. A
// result depends on nothing but its own arguments.
#pragma once

#include "../simd/pairs.hpp"
#include "ties.hpp"

namespace {

template <class P>
class Sorter {
    static constexpr int rare_regime = P::regime_count, planes = (P::arity + 1) / 2;
    // Regime r's queue has the slots from r * room to ends_[r]. After each `period` new elements,
    // the queues that are `full` are solved.
    static constexpr size_t full = 64, period = 128, room = full + period;
    static constexpr size_t slots = (rare_regime + 1) * room;
    using Lanes = Operands<Batch, P::arity>;

public:
    // About 100 kB: too much for a thread's stack.
    struct alignas(64) Queues {
        Pair operands[planes][slots];
        double* results[slots];
    };

    explicit Sorter(Queues& queues) : queues_(queues) {
        for (size_t regime = 0; regime <= rare_regime; ++regime) ends_[regime] = regime * room;
    }

    // Returns whether any result is NaN.
    NOINLINE bool run(const ncx2_column* given, ptrdiff_t count, Output out) {
        // A copy that no store can change.
        const auto columns = operands_from<P::arity>([&](int n) { return given[n]; });
        for (ptrdiff_t start = 0; start < count; start += Batch::lanes) {
            const int length = batch_length(start, count);
#pragma GCC unroll 3
            for (const ncx2_column column : columns.own) prefetch(column, start);
            prefetch({out.data, out.step}, start);
            take(batch_at<P>(columns.own, start, length), length, out.from(start));
        }
        for (int regime = 0; regime <= rare_regime; ++regime)
            if (waiting(regime)) drain(regime, waiting(regime));
        if constexpr (P::leaves_ties) ties_.settle();
        return saw_nan_;
    }

private:
    INLINE size_t waiting(size_t regime) const { return ends_[regime] - regime * room; }

    INLINE void take(const Lanes& operands, int length, Output out) {
        const Batch regimes =
            select(operands.into(CALL(P::ordinary)), operands.into(CALL(P::regime)), rare_regime);
        const double first = regimes.first();
        if (length < Batch::lanes || !all(regimes == first))
            return enqueue(operands, regimes, length, out);

        const auto place = [=](int lane) { return &out[lane]; };
        if constexpr (P::inlined_regime >= 0) {
            if (first == P::inlined_regime) {
                const Batch answers = operands.into(CALL(P::solve), P::inlined_regime);
                out.store(answers);
                return inspect(operands, answers, place);
            }
        }
        const Batch answers = solve(first, Lanes(operands));
        out.store(answers);
        inspect(operands, answers, place);
    }

    static NOINLINE Batch solve(int regime, const Lanes& operands) {
        if (regime != rare_regime) return operands.into(CALL(P::solve), regime);
        alignas(64) double answers[Batch::lanes];
        for (int lane = 0; lane < Batch::lanes; ++lane)
            answers[lane] = solve_rare<P>(
                operands_from<P::arity>([&](int n) { return operands.own[n][lane]; }));
        return Batch::load(answers);
    }

    // Notes the NaNs and the ties among answers that have been written.
    template <class Place>
    INLINE void inspect(const Lanes& operands, const Batch& answers, Place place) {
        if constexpr (P::leaves_ties) {
            if (__builtin_expect(all(answers >= 0), true)) return;
            ties_.add(Lanes(operands), Batch(answers), place);
        }
        saw_nan_ |= !all(answers == answers);
    }

    INLINE void enqueue(const Lanes& operands, const Batch& regimes, int length, Output out) {
        alignas(64) Pair pairs[planes][Batch::lanes];
        store_pairs(operands.own[0], operands.own[P::arity > 1], pairs[0]);
        if constexpr (planes > 1) store_pairs(operands.own[2], operands.own[2], pairs[1]);
        alignas(64) uint64_t numbers[Batch::lanes];
        regimes.store_integers(numbers);

        Queues& queues = queues_;
        const auto fill = [&](size_t slot, int base, int lane) INLINED {
            for (int plane = 0; plane < planes; ++plane)
                queues.operands[plane][slot] = pairs[plane][base + pair_of(lane)];
            queues.results[slot] = out.data, out.data += out.step;
        };
        if (length < Batch::lanes) {
            for (int lane = 0; lane < length; ++lane) fill(ends_[numbers[lane]]++, 0, lane);
            return;
        }
        for (int base = 0; base < Batch::lanes; base += 8) {
            // Slots first: a load of ends_ waits for the address of every store before it.
            size_t taken[8];
#pragma GCC unroll 8
            for (int i = 0; i < 8; ++i) taken[i] = ends_[numbers[base + i]]++;
#pragma GCC unroll 8
            for (int i = 0; i < 8; ++i) fill(taken[i], base, i);
        }

        if ((unchecked_ += Batch::lanes) < period) return;
        unchecked_ = 0;
#pragma GCC unroll 32
        for (int regime = 0; regime <= rare_regime; ++regime)
            if (waiting(regime) >= full)
                drain(regime, waiting(regime) / Batch::lanes * Batch::lanes);
    }

    // Solves the last `count` elements of a queue, which leaves the others where they are.
    NOINLINE void drain(int regime, size_t count) {
        const size_t first = ends_[regime] -= count;
        for (; count % Batch::lanes; ++count) {
            for (auto& plane : queues_.operands) plane[first + count] = plane[first];
            queues_.results[first + count] = queues_.results[first];
        }
        for (size_t start = first; start < first + count; start += Batch::lanes) {
            const Lanes operands = operands_from<P::arity>(
                [&](int n) INLINED { return load_side(queues_.operands[n / 2] + start, n % 2); });
            const Batch answers = solve(regime, operands);
            double* const* const results = queues_.results + start;
#pragma GCC unroll 32
            for (int lane = 0; lane < Batch::lanes; ++lane) *results[pair_of(lane)] = answers[lane];
            inspect(operands, answers, [=](int lane) { return results[pair_of(lane)]; });
        }
    }

    Queues& queues_;
    size_t ends_[rare_regime + 1];
    size_t unchecked_ = 0;
    bool saw_nan_ = false;
    Ties<P> ties_;
};

}  // namespace
