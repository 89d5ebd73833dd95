// The direct solver's entry points: the choice of problem, loc and scale, and the diagnosis.
//
// This file is compiled once for each vector path, with NCX2_SOLVER naming the result. All that
// it includes has internal linkage, and it instantiates nothing from the standard library:
// otherwise the linker could hand one path's instructions to another.
#include "solver.hpp"

#include "sorting.hpp"

namespace {

template <class Action>
INLINE auto with_problem(ncx2_function function, Action action) {
    switch (function) {
        case NCX2_LOCAL_MODE: return action(LocalMode{});
        case NCX2_CHI_MODE: return action(ChiMode{});
        case NCX2_NC_FROM_MODE: return action(NcFromMode{});
        case NCX2_BIMODAL_THRESHOLD: return action(BimodalThreshold{});
        case NCX2_APPROX_MODE_0: return action(ApproxMode<0>{});
        case NCX2_APPROX_MODE_1: return action(ApproxMode<1>{});
        case NCX2_APPROX_MODE_2: return action(ApproxMode<2>{});
        default: return action(Mode{});
    }
}

INLINE double element(ncx2_column column, ptrdiff_t i) { return column.data[i * column.step]; }

INLINE ncx2_column from(ncx2_column column, ptrdiff_t i) {
    return {column.data + i * column.step, column.step};
}

INLINE bool is_constant(ncx2_column column, double value) {
    return column.step == 0 && *column.data == value;
}

INLINE ncx2_fault placement_fault(double loc, double scale) {
    return !__builtin_isfinite(loc) ? NCX2_BAD_LOC
           : !is_positive(scale)    ? NCX2_BAD_SCALE
                                    : NCX2_NO_FAULT;
}

// loc + scale * x, where x is the answer for (a, b).
INLINE double placed(double x, double a, double b, double loc, double scale) {
    if (placement_fault(loc, scale)) return not_a_number;
    if (loc == 0 && scale == 1) return x;
    const double result = loc + scale * x;
    if (!__builtin_isinf(result)) return result;
    // Only a part of the sum may have overflowed. If x itself did, it is a mode, df + nc.
    const double half_x = __builtin_isinf(x) ? a / 2 + b / 2 : x / 2;
    return 2 * (loc / 2 + scale * half_x);
}

bool solve_unplaced(ncx2_function function, ncx2_column a, ncx2_column b, ptrdiff_t count,
                    double* out) {
    return with_problem(function, [&](auto problem) {
        return Sorter<decltype(problem)>(out).run(a, b, count);
    });
}

bool solve(ncx2_function function, const ncx2_arguments& arguments, size_t count, double* out) {
    const auto [a, b, loc, scale] = arguments;
    if (count == 0) return false;
    if (is_constant(loc, 0) && is_constant(scale, 1))
        return solve_unplaced(function, a, b, count, out);

    // Through a buffer, because out may be any of the arguments.
    constexpr size_t block = 2048;
    double unplaced[block];
    bool saw_nan = false;
    for (size_t start = 0; start < count; start += block) {
        const size_t length = count - start < block ? count - start : block;
        solve_unplaced(function, from(a, start), from(b, start), length, unplaced);
        for (size_t i = start; i < start + length; ++i) {
            out[i] = placed(unplaced[i - start], element(a, i), element(b, i), element(loc, i),
                            element(scale, i));
            saw_nan |= out[i] != out[i];
        }
    }
    return saw_nan;
}

double solve_one(ncx2_function function, double a, double b, double loc, double scale) {
    const double x = with_problem(
        function, [&](auto problem) { return solve_single<decltype(problem)>(a, b); });
    return placed(x, a, b, loc, scale);
}

template <class Problem>
INLINE ncx2_fault diagnose_one(double a, double b, double loc, double scale) {
    const ncx2_fault fault = Problem::fault(a, b), misplaced = placement_fault(loc, scale);
    // An argument outside the domain is the more basic fault.
    return fault && (fault != NCX2_NO_PEAK || !misplaced) ? fault : misplaced;
}

bool diagnose(ncx2_function function, const ncx2_arguments& arguments, size_t count,
              uint8_t* faults) {
    return with_problem(function, [arguments, count, faults](auto problem) {
        bool found = false;
        for (size_t i = 0; i < count; ++i) {
            const double a = element(arguments.first, i), b = element(arguments.second, i);
            const double loc = element(arguments.loc, i), scale = element(arguments.scale, i);
            const bool has_nan = __builtin_isunordered(a, b) || __builtin_isunordered(loc, scale);
            faults[i] = has_nan ? NCX2_NO_FAULT : diagnose_one<decltype(problem)>(a, b, loc, scale);
            found |= faults[i] != NCX2_NO_FAULT;
        }
        return found;
    });
}

}  // namespace

const Solver NCX2_SOLVER = {solve, solve_one, diagnose};
