// Runs a problem over arrays, with each element in the regime that it needs.
//
// The cheapest regime is solved as the elements stream past. The others wait in a queue each
// until they fill whole batches, so one hard element never slows its neighbours, and a result
// depends on nothing but its own arguments.
#pragma once

#include "problems.hpp"

namespace {

// Regimes 0 to band_count - 1 are the fitted bands, the cheapest first.
constexpr int iterated_regime = band_count;
constexpr int rare_regime = band_count + 1;

// The one way out of the vector code: for a NaN, a fault, or arguments that would overflow it.
template <class Problem>
double solve_rare(double a, double b) {
    if constexpr (Problem::has_regimes)
        if (a == a && b == b && !Problem::fault(a, b)) return Problem::huge(a, b);
    return not_a_number;
}

template <class Problem, class V>
NOINLINE V solve_in_regime(int regime, const V& a, const V& b) {
    if constexpr (Problem::has_regimes)
        return regime == iterated_regime ? Problem::iterated(a, b) : Problem::fitted(regime, a, b);
    else
        return Problem::closed_form(a, b);
}

template <class Problem>
double solve_single(double a, double b) {
    if (!any(Problem::ordinary(Single(a), Single(b)))) return solve_rare<Problem>(a, b);
    int regime = 0;
    if constexpr (Problem::has_regimes) {
        const double size = Problem::size(Single(a), Single(b)).first();
        while (regime < band_count && size < band_starts[regime]) ++regime;
    }
    return solve_in_regime<Problem>(regime, Single(a), Single(b)).first();
}

// The first `count` elements of a column; the last is repeated to fill the batch.
NOINLINE Batch load_partial(const double* from, ptrdiff_t step, int count) {
    double padded[Batch::lanes];
    for (int lane = 0; lane < Batch::lanes; ++lane)
        padded[lane] = from[(lane < count ? lane : count - 1) * step];
    return Batch::load(padded);
}

// Elements that wait for their regime, with their places in the output.
struct Queue {
    static constexpr int full = 4 * Batch::lanes;

    // Indices are held as doubles so that they move through the same instructions.
    alignas(64) double a[full + Batch::lanes], b[full + Batch::lanes], index[full + Batch::lanes];
    int count = 0;

    INLINE void push(uint64_t lanes, const Batch& new_a, const Batch& new_b, const Batch& places) {
        int end = count;
#pragma GCC unroll 8
        for (int r = 0; r < Batch::registers; ++r) {
            const unsigned mask = lanes >> r * register_lanes & ((1 << register_lanes) - 1);
            store(a + end, compress(mask, new_a.part[r]));
            store(b + end, compress(mask, new_b.part[r]));
            store(index + end, compress(mask, places.part[r]));
            end += count_bits(mask);
        }
        count = end;
    }
};

template <class Problem>
class Sorter {
public:
    explicit Sorter(double* out) : out_(out) {}

    // Returns whether any result is NaN.
    bool run(ncx2_column a, ncx2_column b, ptrdiff_t count) {
        double offsets[Batch::lanes];
        for (int lane = 0; lane < Batch::lanes; ++lane) offsets[lane] = lane;
        const Batch lane_offsets = Batch::load(offsets);

        ptrdiff_t start = 0;
        for (; start + Batch::lanes <= count; start += Batch::lanes)
            take(Batch::load(a.data + start * a.step, a.step),
                 Batch::load(b.data + start * b.step, b.step), lane_offsets + double(start),
                 every_lane, out_ + start);
        if (const int rest = count - start) {
            take(load_partial(a.data + start * a.step, a.step, rest),
                 load_partial(b.data + start * b.step, b.step, rest), lane_offsets + double(start),
                 every_lane >> (Batch::lanes - rest), nullptr);
        }
        for (int regime = 0; regime <= rare_regime; ++regime) drain(regime, queues_[regime].count);
        return saw_nan_;
    }

private:
    static constexpr uint64_t every_lane = ~uint64_t{0} >> (64 - Batch::lanes);

    // `direct` is where a whole batch may be stored at once, or null for a partial one.
    INLINE void take(const Batch& a, const Batch& b, const Batch& places, uint64_t lanes,
                     double* direct) {
        uint64_t waiting = Problem::ordinary(a, b).bits() & lanes;
        const uint64_t rare = lanes & ~waiting;
        uint64_t cheapest = waiting;
        Batch size = 0;
        if constexpr (Problem::has_regimes) {
            size = Problem::size(a, b);
            cheapest &= (size >= band_starts[0]).bits();
        }
        // This fills the other lanes with nonsense, so it comes before any queue can drain.
        if (!direct)
            enqueue(0, cheapest, a, b, places);
        else if (cheapest)
            solve_cheapest(a, b).store(direct);
        waiting &= ~cheapest;

        enqueue(rare_regime, rare, a, b, places);
        for (int regime = 1; waiting; ++regime) {
            const uint64_t here =
                regime < band_count ? waiting & (size >= band_starts[regime]).bits() : waiting;
            enqueue(regime, here, a, b, places);
            waiting &= ~here;
        }
    }

    static INLINE Batch solve_cheapest(const Batch& a, const Batch& b) {
        if constexpr (Problem::has_regimes)
            return Problem::fitted(0, a, b);
        else
            return Problem::closed_form(a, b);
    }

    INLINE void enqueue(int regime, uint64_t lanes, const Batch& a, const Batch& b,
                        const Batch& places) {
        if (!lanes) return;
        queues_[regime].push(lanes, a, b, places);
        if (queues_[regime].count >= Queue::full) drain(regime, Queue::full);
    }

    // Solves the last `count` elements of a queue, which leaves the others where they are.
    NOINLINE void drain(int regime, int count) {
        Queue& queue = queues_[regime];
        const int end = queue.count;
        queue.count -= count;
        for (int start = queue.count; start < end; start += Batch::lanes) {
            const int lanes = end - start < Batch::lanes ? end - start : Batch::lanes;
            const double *a = queue.a + start, *b = queue.b + start;
            double results[Batch::lanes];
            if (regime == rare_regime)
                for (int i = 0; i < lanes; ++i) results[i] = solve_rare<Problem>(a[i], b[i]);
            else if (lanes == Batch::lanes)
                solve_in_regime<Problem>(regime, Batch::load(a), Batch::load(b)).store(results);
            else
                solve_in_regime<Problem>(regime, load_partial(a, 1, lanes), load_partial(b, 1, lanes))
                    .store(results);
            for (int i = 0; i < lanes; ++i) out_[ptrdiff_t(queue.index[start + i])] = results[i];
            if (regime >= iterated_regime)
                for (int i = 0; i < lanes; ++i) saw_nan_ |= results[i] != results[i];
        }
    }

    Queue queues_[rare_regime + 1];
    double* out_;
    bool saw_nan_ = false;
};

}  // namespace
