#include "machine.h"

#include "library.h"
#include <stdio.h>
#include <stdlib.h>
#include <sys/utsname.h>
#include <unistd.h>

#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

#if defined(__x86_64__) || defined(__i386__)
#define X86_HAS(feature) __builtin_cpu_supports(feature)
#else
#define X86_HAS(feature) false
#endif

#ifdef __clang__
#define COMPILER __VERSION__
#else
#define COMPILER "GCC " __VERSION__
#endif

bool has_avx2(void) { return X86_HAS("avx2"); }

bool has_avx512(void) { return X86_HAS("avx512bw"); }

static void print_cpu(void) {
    char name[128] = "an unnamed CPU";
#ifdef __APPLE__
    sysctlbyname("machdep.cpu.brand_string", name, &(size_t){sizeof name}, NULL, 0);
#endif
    /* A virtual machine may give the generation only by these numbers. */
    int family = -1, model = -1;
    FILE *file = fopen("/proc/cpuinfo", "r");
    for (char line[256]; file && fgets(line, sizeof line, file) && *line != '\n';) {
        sscanf(line, "model name : %127[^\n]", name);
        sscanf(line, "cpu family : %d", &family);
        sscanf(line, "model : %d", &model);
    }
    if (file) fclose(file);
    fputs(name, stdout);
    if (family >= 0) printf(" (family %d, model %d)", family, model);
    fputs(has_avx512() ? " with AVX-512" : has_avx2() ? " with AVX2" : "", stdout);
}

void print_machine(const char *rustc_version) {
    struct utsname system;
    uname(&system);
    fputs("- Hardware: ", stdout);
    print_cpu();
    printf(", %ld cores, %.0f GiB, %s on %s.\n", sysconf(_SC_NPROCESSORS_ONLN),
           (double)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) / (1 << 30), system.sysname,
           system.machine);
    printf("- Library: jumbled %s, the release build by %s.\n", jumbled.version(), rustc_version);
    const char *level = getenv("JUMBLED_SIMD");
    if (level) printf("- JUMBLED_SIMD is \"%s\".\n", level);
    puts("- Yardsticks: " COMPILER
         " at -O2, and the sweep, the plain loop and block skipping at -O3 for this CPU.");
}
