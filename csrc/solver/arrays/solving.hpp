// Solves a problem over columns, and places the answers.
#pragma once

#include <stdlib.h>

#include "placement.hpp"
#include "sorting.hpp"

namespace {

// Returns whether any result is NaN.
template <class P>
bool solve_all(const ncx2_arguments& arguments, ptrdiff_t count, Output out) {
    constexpr ptrdiff_t fewest_worth_sorting = 8, block = 4096;
    struct Workspace {
        typename Sorter<P::arity>::Queues queues;
        // Answers wait here to be placed, because out may be any of the arguments.
        double answers[block];
    };
    bool saw_nan = false;
    void* memory = nullptr;
    if (count < fewest_worth_sorting || posix_memalign(&memory, 64, sizeof(Workspace))) {
        if (arguments.replaced) out.save(0, count, arguments.replaced);
        for (ptrdiff_t i = 0; i < count; ++i)
            saw_nan |=
                place_one(solve_single<P>(element_at<P>(arguments.own, i)), arguments, i, out);
        return saw_nan;
    }

    auto& [queues, answers] = *static_cast<Workspace*>(memory);
    if (!is_placed(arguments)) {
        saw_nan =
            Sorter<P::arity>(queues).template run<P>(arguments.own, count, out, arguments.replaced);
    } else {
        for (ptrdiff_t start = 0; start < count; start += block) {
            const ptrdiff_t length = count - start < block ? count - start : block;
            ncx2_column rest[P::arity];
            for (int n = 0; n < P::arity; ++n) rest[n] = from(arguments.own[n], start);
            Sorter<P::arity>(queues).template run<P>(rest, length, {answers, 1}, nullptr);
            if (arguments.replaced) out.save(start, length, arguments.replaced);
            saw_nan |= place(answers, arguments, start, length, out);
        }
    }
    free(memory);
    return saw_nan;
}

}  // namespace
