// The queue of elements whose answer lies too near a tie between two doubles to be rounded.
#pragma once

#include "elements.hpp"

namespace {

class Ties {
public:
    // The problem's, if it leaves ties.
    Couple (*settle)(const Couple& first, const Couple& second, const Couple& lower) = nullptr;

    // Takes the lanes whose answers are negative. They belong at places[lane].
    template <class Places>
    NOINLINE void add(const Operands<Batch, 2>& operands, const Batch& answers, Places places) {
        for (uint64_t lanes = (answers < 0).bits(); lanes; lanes &= lanes - 1) {
            const int lane = __builtin_ctzll(lanes);
            first_[count_] = operands.own[0][lane], second_[count_] = operands.own[1][lane];
            lower_[count_] = -answers[lane], results_[count_] = &places[lane];
            if (++count_ == Couple::lanes) flush();
        }
    }

    NOINLINE void flush() {
        if (count_ == 0) return;
        for (int i = count_; i < Couple::lanes; ++i)
            first_[i] = first_[0], second_[i] = second_[0], lower_[i] = lower_[0];
        const Couple answers =
            settle(Couple::load(first_), Couple::load(second_), Couple::load(lower_));
        for (int i = 0; i < count_; ++i) *results_[i] = answers[i];
        count_ = 0;
    }

private:
    double first_[Couple::lanes], second_[Couple::lanes], lower_[Couple::lanes];
    double* results_[Couple::lanes];
    int count_ = 0;
};

}  // namespace
