// Reading and writing the strided columns of the C interface.
#pragma once

#include "../../ncx2boost.h"
#include "../simd/pack.hpp"

namespace {

INLINE double element(ncx2_column column, ptrdiff_t i) { return column.data[i * column.step]; }

INLINE ncx2_column from(ncx2_column column, ptrdiff_t i) {
    return {column.data + i * column.step, column.step};
}

INLINE bool is_constant(ncx2_column column, double value) {
    return column.step == 0 && *column.data == value;
}

INLINE int batch_length(ptrdiff_t start, ptrdiff_t count) {
    return count - start < Batch::lanes ? count - start : Batch::lanes;
}

INLINE uint64_t first_lanes(int length) { return ~uint64_t{0} >> (64 - length); }

// Asks for a later batch's memory, which then arrives during the arithmetic. The address may lie
// past the array, so it is formed as an integer; a prefetch never faults.
INLINE void prefetch(ncx2_column column, ptrdiff_t start) {
    constexpr int distance = 96, line = 8;
    const uintptr_t stride = column.step * sizeof(double);
    const uintptr_t first = reinterpret_cast<uintptr_t>(column.data) + (start + distance) * stride;
    const auto fetch_from = [=](int offset) INLINED {
#pragma GCC unroll 4
        for (int i = offset; i < Batch::lanes; i += line)
            __builtin_prefetch(reinterpret_cast<const void*>(first + i * stride));
    };
    fetch_from(0);
    if (column.step != 1) fetch_from(line / 2);
}

// Copies `length` elements, and repeats the last to fill a batch.
NOINLINE void gather(ncx2_column column, int length, double* to) {
    const double* data = column.data;
#pragma GCC unroll 8
    for (int lane = 0; lane < length; ++lane, data += column.step) to[lane] = *data;
    for (int lane = length; lane < Batch::lanes; ++lane) to[lane] = to[length - 1];
}

INLINE Batch load_batch(ncx2_column column, ptrdiff_t start, int length) {
    if (column.step == 0) return *column.data;
    const ncx2_column rest = from(column, start);
    if (column.step == 1 && length == Batch::lanes) return Batch::load(rest.data);
    alignas(64) double gathered[Batch::lanes];
    gather(rest, length, gathered);
    return Batch::load(gathered);
}

struct Output {
    double* data;
    ptrdiff_t step;

    INLINE double& operator[](ptrdiff_t i) const { return data[i * step]; }
    INLINE Output from(ptrdiff_t i) const { return {data + i * step, step}; }

    INLINE void store(const Batch& values) const {
        if (step == 1) return values.store(data);
        alignas(64) double lanes[Batch::lanes];
        values.store(lanes);
        for (int lane = 0; lane < Batch::lanes; ++lane) data[lane * step] = lanes[lane];
    }
};

}  // namespace
