#pragma once

#include <fenv.h>

// Clears the floating-point exception flags that its scope raised. NumPy would otherwise report
// them as warnings in a caller that it wraps, such as numpy.vectorize.
class QuietFloatFlags {
public:
    QuietFloatFlags() = default;
    QuietFloatFlags(const QuietFloatFlags&) = delete;
    ~QuietFloatFlags() {
        if (const int raised = fetestexcept(reported) & ~before_) feclearexcept(raised);
    }

private:
    static constexpr int reported = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW;
    const int before_ = fetestexcept(reported);
};
