// toolchain.py looks for these names in the object file. One for two architectures holds both.
// GCC for Windows cannot align the stack for AVX's registers.
#if defined(__x86_64__) && (defined(__clang__) || !defined(_WIN32))
int targets_avx = 1;
#else
int targets_another = 1;
#endif
