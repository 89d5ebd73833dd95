// Runs a problem over arrays, with each element in the regime that it needs.
//
// A batch that lies mostly in the cheapest regime is solved as it streams past. All other elements
// wait in their regime's queue until they fill whole batches, so one hard element never slows its
// neighbours. A result depends on nothing but its own arguments.
#pragma once

#include "column.hpp"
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
INLINE V solve_cheapest(const V& a, const V& b) {
    if constexpr (Problem::has_regimes)
        return Problem::fitted(0, a, b, 1 / Problem::size(a, b));
    else
        return Problem::closed_form(a, b);
}

template <class Problem>
double solve_single(double first, double second) {
    const Single a = first, b = second;
    if (!any(Problem::ordinary(a, b))) return solve_rare<Problem>(first, second);
    if constexpr (Problem::has_regimes) {
        const Single size = Problem::size(a, b);
        for (int band = 0; band < band_count; ++band)
            if (size.first() >= band_starts[band])
                return Problem::fitted(band, a, b, 1 / size).first();
        return Problem::iterated(a, b).first();
    } else {
        return Problem::closed_form(a, b).first();
    }
}

// Solves whole batches that all lie in one regime of the vector code.
template <class Problem>
INLINE void solve_batches(int regime, const double* a, const double* b, int count, double* out) {
    if constexpr (!Problem::has_regimes) {
        for (int i = 0; i < count; i += Batch::lanes)
            Problem::closed_form(Batch::load(a + i), Batch::load(b + i)).store(out + i);
    } else if (regime == iterated_regime) {
        for (int i = 0; i < count; i += Batch::lanes)
            Problem::iterated(Batch::load(a + i), Batch::load(b + i)).store(out + i);
    } else {
        const auto inverse_size = [=](int i) __attribute__((always_inline)) {
            return 1 / Problem::size(Batch::load(a + i), Batch::load(b + i));
        };
        // The divider works a batch ahead, while the polynomial keeps the multipliers busy.
        Batch next = inverse_size(0);
        for (int i = 0; i < count; i += Batch::lanes) {
            const Batch inverse_s = next;
            if (i + Batch::lanes < count) next = inverse_size(i + Batch::lanes);
            Problem::fitted(regime, Batch::load(a + i), Batch::load(b + i), inverse_s).store(out + i);
        }
    }
}

// Elements that wait for their regime, with their places in the output.
struct Queue {
    static constexpr int full = 8 * Batch::lanes;
    static constexpr int capacity = full + Batch::lanes;

    alignas(64) double a[capacity], b[capacity];
    alignas(64) uint64_t place[capacity];
    int count = 0;

    // `start` is the place of the batch's first lane.
    INLINE void push(uint64_t lanes, const Batch& new_a, const Batch& new_b, uint64_t start) {
        const RegisterBits places = lane_numbers() + start;
        ptrdiff_t end = count;
#pragma GCC unroll 8
        for (int r = 0; r < Batch::registers; ++r) {
            const unsigned mask = lanes >> r * register_lanes & first_lanes(register_lanes);
            store(a + end, compress(mask, new_a.part[r]));
            store(b + end, compress(mask, new_b.part[r]));
            store(place + end, compress(mask, Register(places + r * register_lanes)));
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
        for (ptrdiff_t start = 0; start < count; start += Batch::lanes) {
            const int length = batch_length(start, count);
            prefetch(a, start), prefetch(b, start), prefetch({out_, 1}, start);
            take(load_batch(a, start, length), load_batch(b, start, length), start, length);
        }
        for (int regime = 0; regime <= rare_regime; ++regime)
            if (queues_[regime].count) drain(regime, queues_[regime].count);
        return saw_nan_;
    }

private:
    INLINE void take(const Batch& a, const Batch& b, ptrdiff_t start, int length) {
        uint64_t lanes[rare_regime + 1] = {};
        uint64_t unsorted = Problem::ordinary(a, b).bits() & first_lanes(length);
        lanes[rare_regime] = first_lanes(length) & ~unsorted;
        int regime = 0;
        if constexpr (Problem::has_regimes) {
            const Batch size = Problem::size(a, b);
            for (; regime < band_count && unsorted; ++regime) {
                lanes[regime] = unsorted & (size >= band_starts[regime]).bits();
                unsorted &= ~lanes[regime];
            }
        }
        lanes[regime] = unsorted;

        // This fills the other lanes with nonsense, so it comes before any queue can drain.
        if (length == Batch::lanes && __builtin_popcountll(lanes[0]) >= Batch::lanes * 3 / 4) {
            solve_cheapest<Problem>(a, b).store(out_ + start);
            if (lanes[0] == first_lanes(Batch::lanes)) return;
            lanes[0] = 0;
        }
        for (regime = 0; regime <= rare_regime; ++regime)
            if (lanes[regime]) queues_[regime].push(lanes[regime], a, b, start);
        for (regime = 0; regime <= rare_regime; ++regime)
            if (queues_[regime].count >= Queue::full) drain(regime, Queue::full);
    }

    // Solves the last `count` elements of a queue, which leaves the others where they are.
    NOINLINE void drain(int regime, int count) {
        Queue& queue = queues_[regime];
        queue.count -= count;
        double *const a = queue.a + queue.count, *const b = queue.b + queue.count;
        alignas(64) double results[Queue::full];
        if (regime == rare_regime) {
            for (int i = 0; i < count; ++i) results[i] = solve_rare<Problem>(a[i], b[i]);
        } else {
            for (int i = count; i % Batch::lanes; ++i) a[i] = a[0], b[i] = b[0];
            solve_batches<Problem>(regime, a, b, count, results);
        }
        double* const out = out_;
        const uint64_t* const places = queue.place + queue.count;
#pragma GCC unroll 4
        for (int i = 0; i < count; ++i) out[places[i]] = results[i];
        if (regime == rare_regime || (regime == iterated_regime && Problem::iteration_finds_faults))
            for (int i = 0; i < count && !saw_nan_; ++i) saw_nan_ = results[i] != results[i];
    }

    Queue queues_[rare_regime + 1];
    double* out_;
    bool saw_nan_ = false;
};

}  // namespace
