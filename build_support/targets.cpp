// toolchain.py looks for these names in the object file. One for two architectures holds both.
#ifdef __x86_64__
int targets_x86_64 = 1;
#else
int targets_another = 1;
#endif
