// Runs a stretch of code in IEEE's default mode: rounding to nearest, with subnormals and no traps.
//
// Leaving it restores the caller's mode, and its exception flags, which NumPy would report as
// warnings. Where it can, this works on the registers: <fenv.h> is slow, knows nothing of
// flush-to-zero, and on Windows misses some flags. A register is written only if it must change.
#pragma once

#include <stdint.h>

#if defined(__x86_64__)

// MXCSR rules doubles. The x87's two words rule long doubles.
typedef struct {
    uint32_t mxcsr;
    uint16_t x87_control, x87_flags;
} FloatMode;

static inline FloatMode current_float_mode(void) {
    FloatMode mode;
    __asm__ volatile("stmxcsr %0; fnstcw %1; fnstsw %2"
                     : "=m"(mode.mxcsr), "=m"(mode.x87_control), "=m"(mode.x87_flags)::"memory");
    mode.x87_flags &= 0x3f;
    return mode;
}

static inline void change_float_mode(FloatMode from, FloatMode to) {
    if (to.mxcsr != from.mxcsr) __asm__ volatile("ldmxcsr %0" ::"m"(to.mxcsr) : "memory");
    if (to.x87_control == from.x87_control && to.x87_flags == from.x87_flags) return;
    // Flags can be written only as a part of the whole environment. fnclex keeps fldenv from
    // trapping on one that is pending.
    uint16_t x87[14];
    __asm__ volatile("fnstenv %0; fnclex" : "=m"(x87)::"memory");
    x87[0] = to.x87_control, x87[2] = (x87[2] & 0x7f00) | to.x87_flags;
    __asm__ volatile("fldenv %0" ::"m"(x87) : "memory");
}

static inline FloatMode enter_default_float_mode(void) {
    const FloatMode callers = current_float_mode();
    FloatMode wanted = callers;
    wanted.mxcsr = 0x1f80 | (callers.mxcsr & 0x3f);
    wanted.x87_control = (callers.x87_control & ~0x0c00) | 0x3f;
    change_float_mode(callers, wanted);
    return callers;
}

static inline void restore_float_mode(FloatMode callers) {
    change_float_mode(current_float_mode(), callers);
}

#elif defined(__aarch64__)

typedef struct {
    uint64_t control, flags;
} FloatMode;

static inline FloatMode enter_default_float_mode(void) {
    FloatMode callers;
    __asm__ volatile("mrs %0, fpcr\nmrs %1, fpsr"
                     : "=r"(callers.control), "=r"(callers.flags)::"memory");
    if (callers.control) __asm__ volatile("msr fpcr, xzr" ::: "memory");
    return callers;
}

static inline void restore_float_mode(FloatMode callers) {
    if (callers.control) __asm__ volatile("msr fpcr, %0" ::"r"(callers.control) : "memory");
    __asm__ volatile("msr fpsr, %0" ::"r"(callers.flags) : "memory");
}

#else

#include <fenv.h>

typedef fenv_t FloatMode;

static inline FloatMode enter_default_float_mode(void) {
    FloatMode callers;
    fegetenv(&callers);
    fesetenv(FE_DFL_ENV);
    return callers;
}

static inline void restore_float_mode(FloatMode callers) { fesetenv(&callers); }

#endif
