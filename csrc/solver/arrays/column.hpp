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

// Asks for a later element's memory, which then arrives during the arithmetic. The address may lie
// past the array, so it is formed as an integer; a prefetch never faults.
INLINE void prefetch(const double* data, ptrdiff_t ahead) {
    const uintptr_t address = reinterpret_cast<uintptr_t>(data) + ahead * sizeof(double);
    __builtin_prefetch(reinterpret_cast<const void*>(address));
}

constexpr int prefetch_distance = 128;

INLINE void prefetch_batch(const double* data) {
#pragma GCC unroll 4
    for (int lane = 0; lane < Batch::lanes; lane += 8) prefetch(data, prefetch_distance + lane);
}

// Copies `length` elements, and repeats the last to fill a batch.
NOINLINE void gather(ncx2_column column, int length, double* to) {
    const double* data = column.data;
#pragma GCC unroll 8
    for (int lane = 0; lane < Batch::lanes; lane += 4)
        prefetch(data, (prefetch_distance + lane) * column.step);
#pragma GCC unroll 8
    for (int lane = 0; lane < length; ++lane, data += column.step) to[lane] = *data;
    for (int lane = length; lane < Batch::lanes; ++lane) to[lane] = to[length - 1];
}

INLINE Batch load_batch(ncx2_column column, ptrdiff_t start, int length) {
    if (__builtin_expect(column.step == 1 && length == Batch::lanes, true)) {
        prefetch_batch(column.data + start);
        return Batch::load(column.data + start);
    }
    if (column.step == 0) return *column.data;
    alignas(64) double gathered[Batch::lanes];
    gather(from(column, start), length, gathered);
    return Batch::load(gathered);
}

struct Output {
    double* data;
    ptrdiff_t step;

    INLINE double& operator[](ptrdiff_t i) const { return data[i * step]; }
    INLINE Output from(ptrdiff_t i) const { return {data + i * step, step}; }

    INLINE void save(ptrdiff_t start, ptrdiff_t length, double* to) const {
        prefetch_batch(to + start);
        if (step == 1 && length == Batch::lanes) return Batch::load(data + start).store(to + start);
        for (ptrdiff_t i = start; i < start + length; ++i) to[i] = data[i * step];
    }

    INLINE void store(const Batch& values) const {
        if (step == 1) return values.store(data);
        alignas(64) double lanes[Batch::lanes];
        values.store(lanes);
        for (int lane = 0; lane < Batch::lanes; ++lane) data[lane * step] = lanes[lane];
    }
};

}  // namespace
