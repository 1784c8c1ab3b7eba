/* The hardware that the figures belong to. */

#ifndef BENCH_MACHINE_H
#define BENCH_MACHINE_H

#include <stdbool.h>

bool has_avx2(void);
bool has_avx512(void);

/* Prints items of a Markdown list: the hardware, and the compilers. */
void print_machine(const char *rustc_version);

#endif
