// Asks an x86-64 processor which of the solver's vector paths it can run.
//
// __builtin_cpu_supports rests on the compiler's run-time library, and Zig's says no to everything.
#pragma once

#include <cpuid.h>

#include "ncx2boost.h"

namespace cpu {

inline bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

// The registers that the system saves when it switches threads. Needs OSXSAVE.
inline unsigned saved_registers() {
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

inline ncx2_vector_path best_vector_path() {
    constexpr unsigned xmm_and_ymm = 0x06, masks_and_zmm = 0xe0;
    unsigned eax, ebx, ecx, edx;
    if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || !has_all(ecx, bit_OSXSAVE | bit_AVX | bit_FMA))
        return NCX2_BASELINE;
    if (!__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx)) return NCX2_BASELINE;

    const unsigned saved = saved_registers();
    if (!has_all(ebx, bit_AVX2) || !has_all(saved, xmm_and_ymm)) return NCX2_BASELINE;
    if (!has_all(ebx, bit_AVX512F | bit_AVX512DQ) || !has_all(saved, masks_and_zmm))
        return NCX2_AVX2;
    return NCX2_AVX512;
}

}  // namespace cpu
