// A function of one variable, from one short polynomial for each small interval.
#pragma once

#include "wide.hpp"

namespace {

// The intervals are centred where the argument plus `offset` has `bits` bits after its first. So
// they narrow towards -offset, which may be a zero or a branch point. A row holds the rising
// powers of the distance from the centre; the first WideTerms of them take two doubles each.
template <int Rows, int Length, int WideTerms>
struct Table {
    static constexpr int length = Length, wide_terms = WideTerms;
    double offset, start, end;
    int bits;
    // Bounds the relative error of look_up's two doubles.
    double error;
    alignas(64) double rows[Rows][Length];
};

// A row of a table for each lane of one register, read two columns at a time.
class Rows {
public:
    INLINE Rows(const double* table, RegisterBits offsets) {
#pragma GCC unroll 8
        for (int lane = 0; lane < register_lanes; ++lane) rows_[lane] = table + offsets[lane];
    }

    struct Columns {
        Single first, second;
    };
    INLINE Columns columns(int first) const {
        const Register even = load_pairs(rows_, first), odd = load_pairs(rows_ + 1, first);
        Columns result;
        result.first.part[0] = even_lanes(even, odd), result.second.part[0] = odd_lanes(even, odd);
        return result;
    }

private:
    const double* rows_[register_lanes];
};

template <const auto& table>
INLINE Wide<Single> look_up_register(Register a) {
    constexpr int dropped_bits = 52 - table.bits;
    const RegisterBits first = RegisterBits(broadcast(table.start + table.offset));
    const RegisterBits rounded =
        RegisterBits(a + table.offset) + (uint64_t{1} << (dropped_bits - 1));
    const RegisterBits index = (rounded - first) >> dropped_bits;
    const Rows rows(table.rows[0], index * table.length);
    Single t;
    t.part[0] = a - (Register((index << dropped_bits) + first) - table.offset);

    const auto [below_top, top] = rows.columns(table.length - 2);
    Single total = mul_add(top, t, below_top);
#pragma GCC unroll 8
    for (int j = table.length - 4; j >= 2 * table.wide_terms; j -= 2) {
        const auto [lower, upper] = rows.columns(j);
        total = mul_add(mul_add(total, t, upper), t, lower);
    }
    if constexpr (table.wide_terms == 0) return {total, 0};
    const auto [high, low] = rows.columns(0);
    if constexpr (table.wide_terms == 1) return {high, mul_add(total, t, low)};
    const auto [slope, slope_low] = rows.columns(2);
    const Wide<Single> line = plus_smaller_product(high, slope, t);
    return {line.high, mul_add(mul_add(total, t, slope_low), t, low) + line.low};
}

// For start <= a <= end.
template <const auto& table, class V>
INLINE Wide<V> look_up(const V& a) {
    Wide<V> result;
#pragma GCC unroll 8
    for (int r = 0; r < V::registers; ++r) {
        const Wide<Single> value = look_up_register<table>(a.part[r]);
        result.high.part[r] = value.high.part[0], result.low.part[r] = value.low.part[0];
    }
    return result;
}

}  // namespace
