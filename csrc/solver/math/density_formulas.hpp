// The density at x > 0, on either side of W = 20, where W^2 = nu^2 + nc x and nu = df/2 - 1.
// docs/method.md derives both formulas. Errors are of log f over max(1, |log f|), at (x, df, nc).
#pragma once

#include "../simd/elementary.hpp"
#include "density_coefficients.hpp"

namespace {

// f = factor exp(exponent). The factor is a normal double even where f is not.
template <class V>
struct Factored {
    V factor;
    Wide<V> exponent;
};

template <class V>
INLINE V w_squared(const V& x, const V& df, const V& nc) {
    const V nu = mul_add(0.5, df, -1);
    return mul_add(nu, nu, nc * x);
}

// For W < 20, the power series of I_nu (DLMF 10.25.2) to degree n, over one denominator:
//
//     f = x^nu exp(-(x + nc)/2) S / (2^(df/2) 4^n n! Gamma(df/2 + n)),
//     S = the sum over k <= n of (nc x)^k d(k) d(k+1) ... d(n-1),    d(k) = 2 (k + 1) (df + 2k).
//
// The exponent needs two doubles: for df < 2, nu log x can cancel nc / 2 at sizes up to 745.
// Worst error seen: 1.7e-15, at (9.686202304058485e-24, 1.6979106467742877, 16.00811956730801).
template <class V>
NOINLINE Factored<V> series_density(const V& x, const V& df, const V& nc) {
    const V q = nc * x;
    V product = 1, sum = 1;
#pragma GCC unroll 64
    for (int k = series_degree - 1; k >= 1; --k) {
        product = product * mul_add(df, 2 * (k + 1), 4 * k * (k + 1));
        sum = mul_add(q, sum, product);
    }
    // Beside a tiny df, q counts even where it has underflowed.
    sum = mul_add(min(nc, x) * sum, max(nc, x), (df + df) * product);

    const Wide<V> nu = exact_ordered_sum(V(-1), 0.5 * df), log_x = wide_log(x);
    const Wide<V> power = nu * exact_sum(log_x.high - divisor_slope, log_x.low);
    const Wide<V> decay = exact_sum(-0.5 * x, -0.5 * nc) + V(-divisor_offset);
    return {sum, power + decay + -evaluate(divisor_bend, df)};
}

// The sum over k <= degree of U_k(p) / nu^k, which is a polynomial in p^2 and 1 / W.
template <class V>
INLINE V debye_sum(int degree, const V& p_squared, const V& inverse_w) {
    V sum = 0;
    for (int k = degree; k >= 0; --k) {
        const double* const terms = debye_terms + k * (k + 1) / 2;
        V row = terms[k];
        for (int j = k - 1; j >= 0; --j) row = mul_add(row, p_squared, terms[j]);
        sum = mul_add(sum, inverse_w, row);
    }
    return sum;
}

// For W >= 20, Debye's expansion of I_nu (DLMF 10.41.3), with p = nu / W:
//
//     f = exp(-nc t^2 / 2 - nu (t - log y)) debye_sum / sqrt(8 pi W),
//     y = x / (nu + W),    t = y - 1 = (x - 2 nu - nc) / (nu + W + nc).
//
// The sizes are multiplied by `scale`, a power of 2 that must keep W^2 finite.
// Worst error seen: 1.3e-15, at (1917.116869332692, 2634.243796330986, 111.67886242511445).
template <class V>
NOINLINE Factored<V> debye_density(int degree, const V& given_x, const V& df, const V& given_nc,
                                   double scale) {
    const V x = given_x * scale, nc = given_nc * scale, nu = mul_add(0.5 * scale, df, -scale);
    const V w = sqrt(mul_add(nu, nu, nc * x)), inverse_w = 1 / w, p = nu * inverse_w;
    const Wide<V> mean = exact_sum(df * scale, nc);
    const V y = x / (nu + w), t = (((x - mean.high) - mean.low) + 2 * scale) / (nu + w + nc);

    // t - log y. Near y = 1 it needs the digits of t; elsewhere the rounding of y must cancel.
    const auto [k, fraction] = binary(y);
    V shortfall = mul_add(k, -(ln2_high + ln2_low), (y - 1) - fraction) +
                  log1p_shortfall(select(k == 0, t, fraction));
    if (const auto underflows = y < 0x1p-1000; any(underflows)) {
        const V log_y = wide_log(given_x).rounded() - wide_log((nu + w) / scale).rounded();
        shortfall = select(underflows, -1 - log_y, shortfall);
    }

    constexpr double pi = 3.141592653589793;
    const V height = sqrt(inverse_w) * __builtin_sqrt(scale / (8 * pi));
    return {height * debye_sum(degree, p * p, inverse_w * scale),
            {mul_add(0.5 * t * nc, t, nu * shortfall) * (-1 / scale), 0}};
}

}  // namespace
