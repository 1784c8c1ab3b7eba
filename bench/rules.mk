# The benchmark. bench/README.md is its manual.

BENCH := $(BUILD)/bench
BENCH_CFLAGS := -std=c11 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE $(WARNINGS) $(JUMBLED_CFLAGS) -Ibench
BENCH_SOURCES := $(wildcard bench/*.c bench/*/*.c)
BENCH_HEADERS := $(wildcard bench/*.h bench/*/*.h)
BENCH_SHARED := $(filter-out bench/one.c bench/main.c,$(wildcard bench/*.c))

.PHONY: bench-one lint-bench

# The flags are part of what the yardsticks mean, so the user's CFLAGS stay out.
BENCH_OPTIMISE := -O2
$(BENCH)/step.o: BENCH_OPTIMISE := -O2 -fno-tree-vectorize

$(BENCH)/%.o: bench/%.c $(BENCH_HEADERS) include/jumbled.h bench/rules.mk
	@mkdir -p $(@D)
	$(CC) $(BENCH_CFLAGS) $(BENCH_OPTIMISE) -g -c $< -o $@

$(BENCH)/one: $(patsubst bench/%.c,$(BENCH)/%.o,bench/one.c $(BENCH_SHARED)) | library
	$(CC) $^ $(JUMBLED_LIBS) -lm -o $@

bench-one: $(BENCH)/one
	@$(BENCH)/one $(CASE)

lint: lint-bench

lint-bench:
	clang-format --dry-run -Werror $(BENCH_SOURCES) $(BENCH_HEADERS)
	$(CC) $(BENCH_CFLAGS) -Werror -fsyntax-only $(BENCH_SOURCES)
