// What the array code needs to know about a function. A problem has:
//
//   arity, regime_count
//   fault(arguments)          why there is no answer; never given a NaN
//   ordinary(arguments)       the lanes that vector code may take; false for a NaN
//   regime(arguments)         the method that an ordinary lane needs, below regime_count
//   solve(regime, arguments)  the answers, for lanes that are all in that regime
//   rare(arguments)           the answer where there is no fault, yet the lane is not ordinary
#pragma once

#include "../../ncx2boost.h"
#include "../simd/pack.hpp"

namespace {

struct Problem {
    // A regime so cheap that a call would show, and so is compiled into the loop over the array.
    // is_inlined(arguments) marks its lanes.
    static constexpr int inlined_regime = -1;
    // If set, solve gives NaN for the faults among ordinary lanes, and sound(arguments) marks
    // lanes that certainly have none.
    static constexpr bool solving_finds_faults = false;
    // If set, a negative answer -x means x or the next double, and settle(arguments, x) says which.
    static constexpr bool leaves_ties = false;
    // If set, loc and scale place the first argument, not the answer.
    static constexpr bool is_log_density = false;
};

constexpr double not_a_number = __builtin_nan("");
constexpr double infinity = __builtin_inf();

INLINE bool is_positive(double a) { return a > 0 && a < infinity; }
INLINE bool is_non_negative(double a) { return a >= 0 && a < infinity; }

INLINE ncx2_fault fault_of(bool first_is_valid, bool second_is_valid, bool third_is_valid = true) {
    if (!first_is_valid) return NCX2_BAD_FIRST;
    return !second_is_valid ? NCX2_BAD_SECOND : !third_is_valid ? NCX2_BAD_THIRD : NCX2_NO_FAULT;
}

}  // namespace
