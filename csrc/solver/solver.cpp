// The direct solver's entry points.
//
// This file is compiled once for each vector path, with NCX2_SOLVER naming the result. All that
// it includes has internal linkage, and it instantiates nothing from the standard library:
// otherwise the linker could hand one path's instructions to another.
#include "solver.hpp"

#include "arrays/diagnosis.hpp"
#include "arrays/placement.hpp"
#include "arrays/sorting.hpp"

namespace {

template <class Action>
INLINE auto with_problem(ncx2_function function, Action action) {
    switch (function) {
        case NCX2_LOCAL_MODE:
            return action(LocalMode{});
        case NCX2_CHI_MODE:
            return action(ChiMode{});
        case NCX2_NC_FROM_MODE:
            return action(NcFromMode{});
        case NCX2_BIMODAL_THRESHOLD:
            return action(BimodalThreshold{});
        case NCX2_APPROX_MODE_0:
            return action(ApproxMode<0>{});
        case NCX2_APPROX_MODE_1:
            return action(ApproxMode<1>{});
        case NCX2_APPROX_MODE_2:
            return action(ApproxMode<2>{});
        default:
            return action(Mode{});
    }
}

bool solve_unplaced(ncx2_function function, ncx2_column a, ncx2_column b, ptrdiff_t count,
                    double* out) {
    return with_problem(
        function, [&](auto problem) { return Sorter<decltype(problem)>(out).run(a, b, count); });
}

bool solve(ncx2_function function, const ncx2_arguments& arguments, size_t count, double* out) {
    const auto [a, b, loc, scale] = arguments;
    if (count == 0) return false;
    if (is_constant(loc, 0) && is_constant(scale, 1))
        return solve_unplaced(function, a, b, count, out);

    // Through a buffer, because out may be any of the arguments.
    constexpr size_t block = 4096;
    double unplaced[block];
    bool saw_nan = false;
    for (size_t start = 0; start < count; start += block) {
        const size_t length = count - start < block ? count - start : block;
        const ncx2_arguments part = {from(a, start), from(b, start), from(loc, start),
                                     from(scale, start)};
        solve_unplaced(function, part.first, part.second, length, unplaced);
        saw_nan |= place(unplaced, part, length, out + start);
    }
    return saw_nan;
}

double solve_one(ncx2_function function, double a, double b, double loc, double scale) {
    const double x =
        with_problem(function, [&](auto problem) { return solve_single<decltype(problem)>(a, b); });
    return place_one(x, a, b, loc, scale);
}

void diagnose(ncx2_function function, const ncx2_arguments& arguments, size_t count,
              uint8_t* faults) {
    with_problem(function,
                 [&](auto problem) { diagnose_all<decltype(problem)>(arguments, count, faults); });
}

}  // namespace

const Solver NCX2_SOLVER = {solve, solve_one, diagnose};
