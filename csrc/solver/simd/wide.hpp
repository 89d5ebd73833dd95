// Numbers held as an unevaluated sum of two doubles, from the error-free transformations of
// Knuth (sum) and Dekker (ordered sum, product). They rely on -ffp-contract=off.
#pragma once

#include "pack.hpp"

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__
#error "ncx2boost needs IEEE arithmetic: remove -ffast-math or -Ofast from the compiler's flags"
#endif

namespace {

template <class V>
struct Wide;
template <class V>
INLINE Wide<V> exact_sum(const V& a, const V& b);

template <class V>
struct Wide {
    V high, low;

    INLINE V rounded() const { return high + low; }
    INLINE Wide operator-() const { return {-high, -low}; }
    // After a cancellation, makes `low` small beside `high` again.
    INLINE Wide normalised() const { return exact_sum(high, low); }
};

template <class V>
INLINE Wide<V> exact_sum(const V& a, const V& b) {
    const V sum = a + b;
    const V b_share = sum - a;
    return {sum, (a - (sum - b_share)) + (b - b_share)};
}

// The same at half the cost, where `coarse` is a multiple of the last place of `fine`: for
// instance where it is the larger, or both are moderate and it is an integer.
template <class V>
INLINE Wide<V> exact_ordered_sum(const V& coarse, const V& fine) {
    const V sum = coarse + fine;
    return {sum, fine - (sum - coarse)};
}

template <class V>
INLINE Wide<V> halves(const V& a) {
    const V scaled = a * (0x1p27 + 1);
    const V high = scaled - (scaled - a);
    return {high, a - high};
}

template <class V>
INLINE Wide<V> exact_product(const V& a, const V& b) {
    const V product = a * b;
    if constexpr (has_fma) return {product, mul_add(a, b, -product)};
    const Wide<V> x = halves(a), y = halves(b);
    return {product, x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low};
}

// a + b c, where the sum is from half of a to twice it.
template <class V>
INLINE Wide<V> plus_smaller_product(const V& a, const V& b, const V& c) {
    if constexpr (has_fma) {
        const V sum = mul_add(b, c, a);
        return {sum, mul_add(b, c, a - sum)};
    }
    const Wide<V> product = exact_product(b, c), sum = exact_ordered_sum(a, product.high);
    return {sum.high, sum.low + product.low};
}

// a - b c, where the two nearly cancel.
template <class V>
INLINE V remainder_of(const V& a, const V& b, const V& c) {
    if constexpr (has_fma) return mul_add(-b, c, a);
    const Wide<V> product = exact_product(b, c);
    return (a - product.high) - product.low;
}

template <class V>
INLINE Wide<V> operator*(const Wide<V>& a, const V& b) {
    const Wide<V> product = exact_product(a.high, b);
    return {product.high, mul_add(a.low, b, product.low)};
}

template <class V>
INLINE Wide<V> operator*(const Wide<V>& a, const Wide<V>& b) {
    const Wide<V> product = a * b.high;
    return {product.high, mul_add(a.high, b.low, product.low)};
}

template <class V>
INLINE Wide<V> operator+(const Wide<V>& a, const V& b) {
    const Wide<V> sum = exact_sum(a.high, b);
    return {sum.high, sum.low + a.low};
}

template <class V>
INLINE Wide<V> operator+(const Wide<V>& a, const Wide<V>& b) {
    const Wide<V> sum = a + b.high;
    return {sum.high, sum.low + b.low};
}

// b is normalised.
template <class V>
INLINE Wide<V> operator/(const Wide<V>& a, const Wide<V>& b) {
    const V inverse = 1 / b.high, quotient = a.high * inverse;
    const V rest = mul_add(-quotient, b.low, remainder_of(a.high, quotient, b.high) + a.low);
    return {quotient, rest * inverse};
}

// The sum as one double. Where the high parts cancel, their sum is exact.
template <class V>
INLINE V cancelling_sum(const Wide<V>& a, const Wide<V>& b) {
    return (a.high + b.high) + (a.low + b.low);
}

// For formulas that take a number in one double or in two.
template <class V>
INLINE const V& high_part(const V& a) {
    return a;
}
template <class V>
INLINE const V& high_part(const Wide<V>& a) {
    return a.high;
}
template <class V>
INLINE Wide<V> wide_product(const V& a, const V& b) {
    return exact_product(a, b);
}
template <class V>
INLINE Wide<V> wide_product(const Wide<V>& a, const V& b) {
    return a * b;
}

template <class V>
INLINE V rounded_sqrt(const Wide<V>& a) {
    const V root = sqrt(a.rounded());
    const Wide<V> square = exact_product(root, root);
    const V shortfall = (a.high - square.high) + (a.low - square.low);
    return select(root > 0, root + shortfall / (root + root), 0);
}

}  // namespace
