// Written by scripts/tables/make_density_coefficients.py. Do not edit.
#pragma once

namespace {

// The high part has 32 bits, so its product with an exponent is exact.
constexpr double ln2_high = 0.6931471806019545, ln2_low = -4.2009150726810846e-11;
// (2 atanh(u) - 2u) / u^3 in powers of u^2, for |u| <= 3 - sqrt(8).
constexpr double atanh_tail[] = {0.666666666666667, 0.39999999999899505, 0.28571428625975487,
    0.2222221113479508, 0.18182889125261723, 0.15331721600556042, 0.14616449685043406};
// (exp(r) - 1) / r, for |r| <= log(2) / 2.
constexpr double exp_tail[] = {1.0, 0.5000000000000006, 0.1666666666666667, 0.04166666666657314,
    0.008333333333326141, 0.0013888888932488599, 0.00019841269874800493, 2.4801504346997686e-05,
    2.7557255425746435e-06, 2.7626357241447223e-07, 2.510520637395701e-08};

}  // namespace
