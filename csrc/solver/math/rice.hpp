// The Rice mode, a function of b alone, from one short polynomial for each small interval.
//
// The intervals are centred where b + 1 has six significant bits. The constant term is held in
// two doubles, and the others add at most 1 / 64 of it. So the error is below 0.55 ulp.
#pragma once

#include "../simd/pairs.hpp"
#include "rice_coefficients.hpp"

namespace {

// For 0 <= b < rice_end.
template <class V>
NOINLINE V tabulated_rice_mode(const V& b) {
    constexpr int dropped_bits = 52 - rice_bits, length = sizeof rice_rows[0] / sizeof(double);
    constexpr uint64_t one = 0x3ff00000'00000000;
    V result;
#pragma GCC unroll 8
    for (int r = 0; r < V::registers; ++r) {
        const RegisterBits rounded =
            RegisterBits(b.part[r] + 1) + (uint64_t{1} << (dropped_bits - 1));
        const RegisterBits index = (rounded - one) >> dropped_bits;
        const Register t = b.part[r] - (Register((index << dropped_bits) + one) - 1);
        const Rows rows(rice_rows[0], index * length);

        auto [even, odd] = rows.columns(length - 2);
        Register total = multiply_add(odd, t, even);
#pragma GCC unroll 8
        for (int j = length - 4; j > 0; j -= 2) {
            const auto [lower, upper] = rows.columns(j);
            total = multiply_add(multiply_add(total, t, upper), t, lower);
        }
        const auto [high, low] = rows.columns(0);
        result.part[r] = high + multiply_add(total, t, low);
    }
    return result;
}

}  // namespace
