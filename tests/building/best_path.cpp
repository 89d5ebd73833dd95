// For test_platforms.py: its exit status is the number of the path that the processor is given.
#include "cpu.hpp"

int main() { return cpu::best_vector_path(); }
