// Runs Boost.Math's own search for the mode, and records what it did.

// MinGW's long double has 80 bits, which Windows' own C library does not know. So Boost computes in
// double there, as it does under MSVC.
#if defined(_WIN32) && !defined(BOOST_MATH_PROMOTE_DOUBLE_POLICY)
#define BOOST_MATH_PROMOTE_DOUBLE_POLICY false
#endif

#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/distributions/detail/generic_mode.hpp>
#ifndef BOOST_MATH_STANDALONE
#include <boost/version.hpp>
#endif

#include <chrono>
#include <cmath>
#include <cstdio>
#include <limits>
#include <stdexcept>

#include "float_mode.h"
#include "ncx2boost.h"

namespace {

namespace math = boost::math;
using Clock = std::chrono::steady_clock;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

template <class Policy>
using Distribution = math::non_central_chi_squared_distribution<double, Policy>;
using DefaultPolicy = math::policies::policy<>;
using UnpromotedPolicy = math::policies::policy<math::policies::promote_double<false>>;

// The default policy under a name of ours. Boost calls pdf unqualified, so argument-dependent
// lookup hands every evaluation to the overload below, even inside boost::math::mode.
struct CountingPolicy : DefaultPolicy {};

thread_local ncx2_record* record_in_progress;

[[maybe_unused]] double pdf(const Distribution<CountingPolicy>& counted, const double& x) {
    if (record_in_progress->evaluations++ == 0) record_in_progress->guess = x;
    return math::pdf(
        Distribution<DefaultPolicy>(counted.degrees_of_freedom(), counted.non_centrality()), x);
}

double starting_guess(ncx2_strategy strategy, double df, double nc) {
    return strategy == NCX2_IMPROVED && df < nc / 4 ? df + nc - 3 : df + 1;
}

template <class Policy>
double search(ncx2_strategy strategy, double df, double nc) {
    const Distribution<Policy> distribution(df, nc);
    if (strategy == NCX2_INSTALLED) return math::mode(distribution);
    // The name under which Boost's mode reports errors, so that the messages match too.
    const char* name = "mode(non_central_chi_squared_distribution<%1%> const&)";
    return math::detail::generic_find_mode(distribution, starting_guess(strategy, df, nc), name);
}

// In double, a power inside Boost's formula can overflow unnoticed, as it does for a tiny nc.
double finite_pdf(double x, double df, double nc) {
    const double density = math::pdf(Distribution<DefaultPolicy>(df, nc), x);
    if (!std::isfinite(density)) throw math::evaluation_error("its result is not finite");
    return density;
}

template <class Call>
void record_call(ncx2_record& record, Call call) {
    const auto finish = [&](ncx2_outcome outcome, const char* message) {
        record.outcome = outcome;
        std::snprintf(record.message, sizeof record.message, "%s", message);
    };
    record.value = not_a_number;
    try {
        record.value = call();
        finish(NCX2_RETURNED, "");
    } catch (const std::domain_error& error) {
        finish(NCX2_DOMAIN_ERROR, error.what());
    } catch (const math::evaluation_error& error) {
        finish(NCX2_EVALUATION_ERROR, error.what());
    } catch (const std::overflow_error& error) {
        finish(NCX2_OVERFLOW_ERROR, error.what());
    } catch (const math::rounding_error& error) {
        finish(NCX2_ROUNDING_ERROR, error.what());
    } catch (const std::exception& error) {
        finish(NCX2_OTHER_ERROR, error.what());
    } catch (...) {
        finish(NCX2_OTHER_ERROR, "an exception of unknown type");
    }
}

template <class Work>
size_t run_briefly(size_t count, Work work) {
    const FloatMode callers = enter_default_float_mode();
    const auto deadline = Clock::now() + std::chrono::milliseconds(50);
    size_t done = 0;
    while (done < count) {
        work(done++);
        if (Clock::now() > deadline) break;
    }
    restore_float_mode(callers);
    return done;
}

}  // namespace

size_t ncx2_boost_search(ncx2_strategy strategy, const double* df, const double* nc, size_t count,
                         ncx2_record* records) {
    return run_briefly(count, [&](size_t i) {
        records[i].guess = not_a_number;
        records[i].evaluations = 0;
        record_in_progress = &records[i];
        record_call(records[i], [&] { return search<CountingPolicy>(strategy, df[i], nc[i]); });
    });
}

size_t ncx2_boost_pdf(const double* x, const double* df, const double* nc, size_t count,
                      ncx2_record* records) {
    return run_briefly(count, [&](size_t i) {
        record_call(records[i], [&] { return finite_pdf(x[i], df[i], nc[i]); });
    });
}

size_t ncx2_boost_time(ncx2_strategy strategy, int promote_double, const double* df,
                       const double* nc, size_t count, double* values, double* seconds) {
    const auto timed = promote_double ? search<DefaultPolicy> : search<UnpromotedPolicy>;
    return run_briefly(count, [&](size_t i) {
        const auto start = Clock::now();
        try {
            values[i] = timed(strategy, df[i], nc[i]);
        } catch (...) {
            values[i] = not_a_number;
        }
        seconds[i] = std::chrono::duration<double>(Clock::now() - start).count();
    });
}

int ncx2_boost_version(void) {
#ifdef BOOST_MATH_STANDALONE
    return 0;
#else
    return BOOST_VERSION;
#endif
}

int ncx2_boost_precision(void) {
    return std::numeric_limits<math::policies::evaluation<double, DefaultPolicy>::type>::digits;
}

const char* ncx2_boost_origin(void) { return NCX2_BOOST_ORIGIN; }

const char* ncx2_compiler(void) {
#ifdef __clang__
    return "Clang " __clang_version__;
#else
    return "GCC " __VERSION__;
#endif
}
