// Numbers held as an unevaluated sum of N doubles, each about 2^-53 of the one before.
//
// Only the last limb is ever rounded. So an operation is off by a few 2^-53N of its terms, not of
// its result, and the limbs drift up by a few units with each one until they are normalised.
#pragma once

#include "wide.hpp"

namespace {

template <class V, int N>
struct Long {
    V limb[N];

    INLINE Long(const V& value) {
#pragma GCC unroll 4
        for (int i = 0; i < N; ++i) limb[i] = i ? V(0) : value;
    }
    // Drops limbs, or adds empty ones.
    template <int M>
    explicit INLINE Long(const Long<V, M>& other) {
#pragma GCC unroll 4
        for (int i = 0; i < N; ++i) limb[i] = i < M ? other.limb[i] : V(0);
    }

    // The term is no larger than the limb that it starts at.
    INLINE Long& add(V term, int first = 0) {
#pragma GCC unroll 4
        for (int i = first; i < N - 1; ++i) {
            const Wide<V> sum = exact_sum(limb[i], term);
            limb[i] = sum.high, term = sum.low;
        }
        limb[N - 1] = limb[N - 1] + term;
        return *this;
    }

    // Exact, for a power of 2 or for 0.
    INLINE Long scaled(const V& factor) const {
        Long result = *this;
#pragma GCC unroll 4
        for (V& part : result.limb) part = part * factor;
        return result;
    }

    // After a cancellation, moves what is left to the first limbs (Ogita, Rump and Oishi's SumK).
    NOINLINE Long normalised() const {
        Long result = *this;
        for (int pass = 1; pass < N; ++pass) {
            for (int i = N - 1; i > 0; --i) {
                const Wide<V> sum = exact_sum(result.limb[i - 1], result.limb[i]);
                result.limb[i - 1] = sum.high, result.limb[i] = sum.low;
            }
        }
        return result;
    }
};

// a b + c
template <class V, int N, int M>
INLINE Long<V, N> unrolled_mul_add(const Long<V, M>& a, const Long<V, N>& b, Long<V, N> c) {
#pragma GCC unroll 4
    for (int i = 0; i < M; ++i) {
#pragma GCC unroll 4
        for (int j = 0; i + j < N - 1; ++j) {
            const Wide<V> product = exact_product(a.limb[i], b.limb[j]);
            c.add(product.high, i + j).add(product.low, i + j + 1);
        }
        c.limb[N - 1] = mul_add(a.limb[i], b.limb[N - 1 - i], c.limb[N - 1]);
    }
    return c;
}

template <class V, int N, int M>
NOINLINE Long<V, N> called_mul_add(const Long<V, M>& a, const Long<V, N>& b, const Long<V, N>& c) {
    return unrolled_mul_add(a, b, c);
}

template <class V, int N, int M>
INLINE Long<V, N> mul_add(const Long<V, M>& a, const Long<V, N>& b, const Long<V, N>& c) {
    if constexpr (N > 2) return called_mul_add(a, b, c);
    return unrolled_mul_add(a, b, c);
}

template <class V, int N, int M>
INLINE Long<V, N> operator*(const Long<V, M>& a, const Long<V, N>& b) {
    if constexpr (N == 2 && M == 2) {
        const Wide<V> product = Wide<V>{a.limb[0], a.limb[1]} * Wide<V>{b.limb[0], b.limb[1]};
        Long<V, N> result = product.high;
        result.limb[1] = product.low;
        return result;
    }
    return mul_add(a, b, Long<V, N>(0));
}

// Each of Newton's steps supplies one limb.
template <class V, int N>
Long<V, N> sqrt(const Long<V, N>& a) {
    Long<V, N> root = sqrt(a.limb[0]);
    const V slope = 0.5 / root.limb[0];
    for (int i = 1; i < N; ++i)
        root.limb[i] = slope * mul_add(root.scaled(-1), root, a).normalised().limb[0];
    return root;
}

}  // namespace
