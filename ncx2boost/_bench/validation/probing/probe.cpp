// Calls boost::math::mode for the process that started it. PROBE_REAL is the type under test.
//
// Usage: probe REPLY_FD. Each line of standard input is a request, and gets one line in reply:
//   mode LIMIT NAME POINT      ->  value BITS X  |  throws MESSAGE
//   time LIMIT NAME POINT ...  ->  seconds T     (one call at each point, summed)
// NAME is a distribution's, and a POINT is its parameters. After LIMIT seconds of processor time
// on one point, SIGPROF ends the process. Replies have their own descriptor because the code
// under test may print.

#include <sys/resource.h>
#include <sys/time.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <limits>
#include <string>
#include <utility>
#include <vector>

// Written for each run: it includes the distributions' headers, and defines PROBE_DISTRIBUTIONS.
// It comes last because some commits of Boost.Math include <utility> inside a namespace.
#include <probe_distributions.hpp>

namespace {

using Real = PROBE_REAL;

// Volatile on both sides, so that the compiler can neither hoist nor drop a timed call.
template <class BoostDistribution, int... Index>
Real call_mode(const volatile Real* parameters) {
    const BoostDistribution distribution(parameters[Index]...);
    const volatile Real result = boost::math::mode(distribution);
    return result;
}

struct Distribution {
    const char* name;
    std::size_t parameter_count;
    Real (*mode)(const volatile Real*);
};

const Distribution distributions[] = {PROBE_DISTRIBUTIONS};

using Point = std::vector<Real>;

void limit_processor_time(double seconds) {
    itimerval timer{};
    timer.it_value.tv_sec = static_cast<time_t>(seconds);
    timer.it_value.tv_usec = static_cast<suseconds_t>((seconds - timer.it_value.tv_sec) * 1e6);
    setitimer(ITIMER_PROF, &timer, nullptr);
}

void reply_with_error(std::FILE* replies, std::string message) {
    std::replace(message.begin(), message.end(), '\n', ' ');
    std::fprintf(replies, "throws %s\n", message.c_str());
}

void reply_with_mode(std::FILE* replies, const Distribution& distribution, const Point& point) {
    try {
        const long double value = distribution.mode(point.data());
        std::fprintf(replies, "value %d %.44Le\n", std::numeric_limits<Real>::digits, value);
    } catch (const std::exception& error) {
        reply_with_error(replies, error.what());
    } catch (...) {
        reply_with_error(replies, "an exception that is not a std::exception");
    }
}

// The best of three bursts, each long enough for the clock and too short to be interrupted often.
double seconds_per_call(const Distribution& distribution, const Point& point, double limit) {
    using Clock = std::chrono::steady_clock;
    constexpr double shortest_burst = 1e-5;
    double best = std::numeric_limits<double>::infinity();
    long calls = 1;
    for (int bursts = 0; bursts < 3;) {
        limit_processor_time(limit);
        const auto start = Clock::now();
        for (long call = 0; call < calls; ++call) distribution.mode(point.data());
        const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
        if (seconds < shortest_burst) {
            calls *= 2;
        } else {
            best = std::min(best, seconds / calls);
            ++bursts;
        }
    }
    return best;
}

bool read_point(Point& point) {
    for (Real& parameter : point) {
        double number;
        if (std::getchar() != ' ' || std::scanf("%lf", &number) != 1) return false;
        parameter = static_cast<Real>(number);
    }
    return true;
}

const Distribution& named(const char* name) {
    for (const Distribution& distribution : distributions) {
        if (std::strcmp(distribution.name, name) == 0) return distribution;
    }
    std::exit(EXIT_FAILURE);
}

}  // namespace

int main(int argc, char** argv) {
    std::FILE* const replies = argc == 2 ? fdopen(std::atoi(argv[1]), "w") : nullptr;
    if (replies == nullptr) return EXIT_FAILURE;
    const rlimit no_core_files{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_files);
    std::signal(SIGPROF, SIG_DFL);

    char request[5], name[64];
    double limit;
    while (std::scanf("%4s %lf %63s", request, &limit, name) == 3) {
        const Distribution& distribution = named(name);
        Point point(distribution.parameter_count);
        if (std::strcmp(request, "time") == 0) {
            double seconds = 0;
            while (read_point(point)) seconds += seconds_per_call(distribution, point, limit);
            std::fprintf(replies, "seconds %.9e\n", seconds);
        } else if (read_point(point)) {
            limit_processor_time(limit);
            reply_with_mode(replies, distribution, point);
        }
        limit_processor_time(0);
        std::fflush(replies);
    }
}
