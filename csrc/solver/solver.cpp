// The direct solver's entry points.
//
// This file is compiled once for each vector path, with NCX2_SOLVER naming the result. All that
// it includes has internal linkage, and it instantiates nothing from the standard library:
// otherwise the linker could hand one path's instructions to another.
#include "solver.hpp"

#include "arrays/diagnosis.hpp"
#include "arrays/solving.hpp"
#include "math/density.hpp"
#include "math/inverses.hpp"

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
        case NCX2_B_FROM_MODE:
            return action(BFromMode{});
        case NCX2_BIMODAL_THRESHOLD:
            return action(BimodalThreshold{});
        case NCX2_APPROX_MODE_0:
            return action(ApproxMode<0>{});
        case NCX2_APPROX_MODE_1:
            return action(ApproxMode<1>{});
        case NCX2_APPROX_MODE_2:
            return action(ApproxMode<2>{});
        case NCX2_PDF:
            return action(Pdf{});
        case NCX2_LOGPDF:
            return action(LogPdf{});
        case NCX2_CHI_LOGPDF:
            return action(ChiLogPdf{});
        default:
            return action(Mode{});
    }
}

bool solve(ncx2_function function, const ncx2_arguments& arguments, size_t count, double* out,
           ptrdiff_t step) {
    if (function == NCX2_MODE_ESTIMATE) {
        const auto& [df, nc, part] = arguments.own;
        for (ptrdiff_t i = 0; i < ptrdiff_t(count); ++i)
            *moved(out, i * step) =
                part_of_estimate(element(df, i), element(nc, i), element(part, i));
        return false;
    }
    return with_problem(function, [&](auto problem) {
        return solve_all<decltype(problem)>(arguments, count, {out, step});
    });
}

void diagnose(ncx2_function function, const ncx2_arguments& arguments, size_t count,
              ncx2_findings& findings) {
    with_problem(function, [&](auto problem) {
        diagnose_all<decltype(problem)>(arguments, count, findings);
    });
}

}  // namespace

const Solver NCX2_SOLVER = {solve, diagnose};
