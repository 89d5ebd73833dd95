// Written by scripts/tables/make_coefficients.py. Do not edit.
#pragma once

namespace {

// The high part has 32 bits, so its product with an exponent is exact.
constexpr double ln2_high = 0.6931471806019545, ln2_low = -4.2009150726810846e-11;
// (2 atanh(u) - 2u) / u^3 in powers of u^2, for |u| <= 3 - sqrt(8).
constexpr double atanh_tail[] = {0.666666666666667, 0.39999999999899005, 0.28571428626173057,
 0.2222221110612709, 0.1818289100504977, 0.15331664799306263, 0.14617093237558204};
// (exp(r) - 1) / r, for |r| <= log(2) / 2.
constexpr double exp_tail[] = {1.0, 0.5000000000000006, 0.1666666666666668, 0.041666666666573135,
 0.0083333333333196, 0.001388888893249112, 0.00019841269890049292, 2.4801504344197185e-05,
 2.7557240916504747e-06, 2.76263582777068e-07, 2.5110038296727245e-08};

}  // namespace
