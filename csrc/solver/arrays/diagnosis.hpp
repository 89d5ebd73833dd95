// Says why elements have no answer, without solving for any.
#pragma once

#include "placement.hpp"

namespace {

template <class Problem>
ncx2_fault diagnose_one(double a, double b, double loc, double scale) {
    if (__builtin_isunordered(a, b) || __builtin_isunordered(loc, scale)) return NCX2_NO_FAULT;
    const ncx2_fault fault = Problem::fault(a, b), misplaced = placement_fault(loc, scale);
    // An argument outside the domain is the more basic fault.
    return fault && (fault != NCX2_NO_PEAK || !misplaced) ? fault : misplaced;
}

template <class Problem>
void diagnose_all(const ncx2_arguments& arguments, ptrdiff_t count, uint8_t* faults) {
    __builtin_memset(faults, NCX2_NO_FAULT, count);
    for (ptrdiff_t start = 0; start < count; start += Batch::lanes) {
        const int length = batch_length(start, count);
        const Batch a = load_batch(arguments.first, start, length);
        const Batch b = load_batch(arguments.second, start, length);
        const Batch loc = load_batch(arguments.loc, start, length);
        const Batch scale = load_batch(arguments.scale, start, length);
        auto sound = Problem::ordinary(a, b) & is_finite(loc) & (scale > 0) & (scale < infinity);
        if constexpr (Problem::iteration_finds_faults)
            sound = sound & (Problem::position(a, b).s >= band_starts[0]);

        for (uint64_t doubted = first_lanes(length) & ~sound.bits(); doubted;
             doubted &= doubted - 1) {
            const ptrdiff_t i = start + __builtin_ctzll(doubted);
            faults[i] =
                diagnose_one<Problem>(element(arguments.first, i), element(arguments.second, i),
                                      element(arguments.loc, i), element(arguments.scale, i));
        }
    }
}

}  // namespace
