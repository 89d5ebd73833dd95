/* The direct solver without Python: `solve FUNCTION`, for test_platforms.py.
 * Reads three doubles a point, and writes the answers of each vector path, the lowest first. */
#include <stdio.h>
#include <string.h>

#include "ncx2boost.h"

static const char* const names[] = {
    [NCX2_MODE] = "mode",
    [NCX2_LOCAL_MODE] = "local_mode",
    [NCX2_CHI_MODE] = "chi_mode",
    [NCX2_NC_FROM_MODE] = "nc_from_mode",
    [NCX2_B_FROM_MODE] = "b_from_mode",
    [NCX2_BIMODAL_THRESHOLD] = "bimodal_threshold",
    [NCX2_PDF] = "pdf",
    [NCX2_LOGPDF] = "logpdf",
};

enum { most_points = 1 << 16 };
static double points[3 * most_points], answers[most_points];

static void solve(ncx2_function function) {
    const size_t count = fread(points, 3 * sizeof(double), most_points, stdin);
    const double loc = 0, scale = 1;
    const ncx2_arguments arguments = {.own = {{points, 3}, {points + 1, 3}, {points + 2, 3}},
                                      .loc = {&loc, 0},
                                      .scale = {&scale, 0}};
    for (ncx2_vector_path path = NCX2_BASELINE; path <= ncx2_best_vector_path(); ++path) {
        ncx2_limit_vector_path(path);
        ncx2_solve(function, &arguments, count, answers, 1);
        fwrite(answers, sizeof(double), count, stdout);
    }
}

int main(int argc, char** argv) {
    for (size_t i = 0; argc == 2 && i < sizeof names / sizeof *names; ++i) {
        if (names[i] && strcmp(names[i], argv[1]) == 0) {
            solve((ncx2_function)i);
            return 0;
        }
    }
    fputs("usage: solve FUNCTION\n", stderr);
    return 2;
}
