// Several registers that act as one number. The solver's formulas are long dependency chains;
// running a few side by side keeps the arithmetic units busy.
#pragma once

#include "register.hpp"

// Builds `result`, of the given type, from an expression in the register's index r.
#define RETURN_EACH(Type, expression)                                                            \
    Type result;                                                                                 \
    _Pragma("GCC unroll 8") for (int r = 0; r < Registers; ++r) { result.part[r] = expression; } \
    return result

namespace {

template <int Registers>
struct Condition {
    Flags part[Registers];

    friend INLINE Condition operator&(const Condition& a, const Condition& b) {
        RETURN_EACH(Condition, a.part[r] & b.part[r]);
    }
    INLINE uint64_t bits() const {
        uint64_t mask = 0;
#pragma GCC unroll 8
        for (int r = 0; r < Registers; ++r)
            mask |= uint64_t{bit_mask(part[r])} << r * register_lanes;
        return mask;
    }
    friend INLINE bool any(const Condition& a) { return a.bits() != 0; }
    friend INLINE bool all(const Condition& a) {
        return a.bits() == ~uint64_t{0} >> (64 - Registers * register_lanes);
    }
};

template <int Registers>
struct Pack {
    static constexpr int registers = Registers;
    static constexpr int lanes = Registers * register_lanes;
    using Mask = Condition<Registers>;
    using Arg = const Pack&;

    Register part[Registers];

    Pack() = default;
    INLINE Pack(double value) {
#pragma GCC unroll 8
        for (int r = 0; r < Registers; ++r) part[r] = broadcast(value);
    }
    static INLINE Pack load(const double* from) {
        RETURN_EACH(Pack, ::load(from + r * register_lanes));
    }
    INLINE void store(double* to) const {
#pragma GCC unroll 8
        for (int r = 0; r < Registers; ++r) ::store(to + r * register_lanes, part[r]);
    }
    // For whole numbers from 0 to 2^52: adding 2^52 leaves one in the low bits.
    INLINE void store_integers(uint64_t* to) const {
#pragma GCC unroll 8
        for (int r = 0; r < Registers; ++r)
            ::store(to + r * register_lanes,
                    Register(RegisterBits(part[r] + 0x1p52) ^ RegisterBits(broadcast(0x1p52))));
    }
    INLINE double first() const { return part[0][0]; }
    INLINE double operator[](unsigned lane) const {
        double value;
        __builtin_memcpy(&value, reinterpret_cast<const char*>(part) + 8 * lane, sizeof value);
        return value;
    }

    friend INLINE Pack operator-(Arg a) { RETURN_EACH(Pack, -a.part[r]); }
    friend INLINE Pack operator+(Arg a, Arg b) { RETURN_EACH(Pack, a.part[r] + b.part[r]); }
    friend INLINE Pack operator-(Arg a, Arg b) { RETURN_EACH(Pack, a.part[r] - b.part[r]); }
    friend INLINE Pack operator*(Arg a, Arg b) { RETURN_EACH(Pack, a.part[r] * b.part[r]); }
    friend INLINE Pack operator/(Arg a, Arg b) { RETURN_EACH(Pack, a.part[r] / b.part[r]); }
    friend INLINE Pack sqrt(Arg a) { RETURN_EACH(Pack, square_root(a.part[r])); }
    friend INLINE Pack mul_add(Arg a, Arg b, Arg c) {
        RETURN_EACH(Pack, multiply_add(a.part[r], b.part[r], c.part[r]));
    }

    friend INLINE Mask operator<(Arg a, Arg b) { RETURN_EACH(Mask, less(a.part[r], b.part[r])); }
    friend INLINE Mask operator<=(Arg a, Arg b) {
        RETURN_EACH(Mask, at_most(a.part[r], b.part[r]));
    }
    friend INLINE Mask operator==(Arg a, Arg b) { RETURN_EACH(Mask, equal(a.part[r], b.part[r])); }
    friend INLINE Mask operator>(Arg a, Arg b) { return b < a; }
    friend INLINE Mask operator>=(Arg a, Arg b) { return b <= a; }

    friend INLINE Pack select(const Mask& where, Arg a, Arg b) {
        RETURN_EACH(Pack, choose(where.part[r], a.part[r], b.part[r]));
    }
    friend INLINE Pack max(Arg a, Arg b) { return select(a > b, a, b); }
    friend INLINE Pack min(Arg a, Arg b) { return select(a < b, a, b); }

    // The cube root to within 4%, for a positive normal number: a third of the bit pattern is
    // nearly a third of the logarithm. 0x55555555 is 2^32 / 3, and the sum restores the bias.
    friend INLINE Pack rough_cbrt(Arg a) {
        RETURN_EACH(Pack,
                    Register((RegisterBits(a.part[r]) >> 32) * 0x55555555 + 0x2a9f7893'00000000));
    }
};

using Batch = Pack<4>;
using Couple = Pack<2>;
using Single = Pack<1>;

}  // namespace

#undef RETURN_EACH
