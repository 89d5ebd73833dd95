// Reading and writing the strided columns of the C interface.
#pragma once

#include "../../ncx2boost.h"
#include "../simd/pack.hpp"

namespace {

constexpr ptrdiff_t dense = sizeof(double);

// Formed as an integer, because the address to prefetch may lie past the array.
template <class Double>
INLINE Double* moved(Double* data, ptrdiff_t bytes) {
    return reinterpret_cast<Double*>(reinterpret_cast<uintptr_t>(data) + bytes);
}

INLINE double element(ncx2_column column, ptrdiff_t i) {
    return *moved(column.data, i * column.step);
}

INLINE ncx2_column from(ncx2_column column, ptrdiff_t i) {
    return {moved(column.data, i * column.step), column.step};
}

INLINE bool is_constant(ncx2_column column, double value) {
    return column.step == 0 && *column.data == value;
}

INLINE int batch_length(ptrdiff_t start, ptrdiff_t count) {
    return count - start < Batch::lanes ? count - start : Batch::lanes;
}

INLINE uint64_t first_lanes(int length) { return ~uint64_t{0} >> (64 - length); }

// Asked for this many elements ahead, memory arrives during the arithmetic.
constexpr int prefetch_distance = 128;

INLINE void prefetch_batch(const double* data) {
#pragma GCC unroll 4
    for (int lane = 0; lane < Batch::lanes; lane += 8)
        __builtin_prefetch(moved(data, (prefetch_distance + lane) * dense));
}

// Copies `length` elements, and repeats the last to fill a batch.
NOINLINE void gather(ncx2_column column, int length, double* to) {
    const double* data = column.data;
#pragma GCC unroll 8
    for (int lane = 0; lane < Batch::lanes; lane += 4)
        __builtin_prefetch(moved(data, (prefetch_distance + lane) * column.step));
#pragma GCC unroll 8
    for (int lane = 0; lane < length; ++lane, data = moved(data, column.step)) to[lane] = *data;
    for (int lane = length; lane < Batch::lanes; ++lane) to[lane] = to[length - 1];
}

INLINE Batch load_batch(ncx2_column column, ptrdiff_t start, int length) {
    if (__builtin_expect(column.step == dense && length == Batch::lanes, true)) {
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

    INLINE double& operator[](ptrdiff_t i) const { return *moved(data, i * step); }
    INLINE Output from(ptrdiff_t i) const { return {moved(data, i * step), step}; }

    INLINE void store(const Batch& values) const {
        if (step == dense) return values.store(data);
        alignas(64) double lanes[Batch::lanes];
        values.store(lanes);
        for (int lane = 0; lane < Batch::lanes; ++lane) (*this)[lane] = lanes[lane];
    }
};

}  // namespace
