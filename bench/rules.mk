# The benchmark. bench/README.md is its manual.

RUSTC ?= rustc

BENCH := $(BUILD)/bench
RESULTS ?= $(BENCH)/results.md
SCALE ?= $(if $(filter-out 0,$(QUICK)),0.01,1)
LIMIT ?= $(if $(filter-out 0,$(QUICK)),2,20)

# The release to compare with: a git revision or a built shared library. Empty means none.
AGAINST ?= $(shell git rev-parse --quiet --verify --short 'b930198^{commit}' 2>/dev/null)

BENCH_CFLAGS := -std=c11 -D_DEFAULT_SOURCE -DLIBRARY_NAME='"$(SHARED)"' $(WARNINGS) $(JUMBLED_CFLAGS) -Ibench
BENCH_SOURCES := $(wildcard bench/*.c bench/*/*.c)
BENCH_HEADERS := $(wildcard bench/*.h bench/*/*.h)
BENCH_OBJECTS := $(BENCH_SOURCES:bench/%.c=$(BENCH)/%.o) $(BENCH)/yardsticks/lanes-avx2.o
BENCH_TRACED := $(abspath $(BENCH))/traced
BENCH_RANK := --manifest-path bench/rank/Cargo.toml

.PHONY: bench bench-one bench-rank-program bench-traced-library plot lint-bench lint-plot

# The flags are part of what the yardsticks mean, so the user's CFLAGS stay out. Aligned loops keep
# a yardstick's time from depending on where the linker puts it.
BENCH_X86 := $(filter x86_64 amd64,$(shell uname -m))
BENCH_NATIVE := $(if $(BENCH_X86),-march=native -mprefer-vector-width=512,-mcpu=native)
BENCH_OPTIMISE := -O2 -falign-loops=64
$(BENCH)/yardsticks/step.o: BENCH_OPTIMISE += -fno-tree-vectorize
$(patsubst %,$(BENCH)/yardsticks/%.o,lanes live skipping): BENCH_OPTIMISE += -O3 $(BENCH_NATIVE)
$(BENCH)/yardsticks/lanes-avx2.o: BENCH_OPTIMISE += -O3 -DSWEEP=sweep_avx2 \
    $(if $(BENCH_X86),-march=haswell)

BENCH_SHARED := $(BENCH_HEADERS) include/jumbled.h bench/rules.mk
BENCH_COMPILE = mkdir -p $(@D) && $(CC) $(BENCH_CFLAGS) $(BENCH_OPTIMISE) -g -c $< -o $@

$(BENCH)/%.o: bench/%.c $(BENCH_SHARED)
	$(BENCH_COMPILE)

$(BENCH)/%-avx2.o: bench/%.c $(BENCH_SHARED)
	$(BENCH_COMPILE)

# The programs open the library at run time, and find it by their run path.
$(BENCH)/bench: $(filter-out %/one.o,$(BENCH_OBJECTS)) | library
	$(CC) $^ -Wl,-rpath,"$(RELEASE)" -ldl -lm -o $@

$(BENCH)/one: $(filter-out %/main.o,$(BENCH_OBJECTS)) | bench-traced-library
	$(CC) $^ -Wl,-rpath,"$(BENCH_TRACED)/release" -ldl -lm -o $@

# These two have folders of their own, where they cannot replace the library with the soname.
bench-traced-library:
	$(CARGO) rustc --locked --release --lib --crate-type cdylib --target-dir "$(BENCH_TRACED)" \
	    -- --cfg jumbled_trace

bench-rank-program:
	$(CARGO) build --release $(BENCH_RANK) --target-dir $(BENCH)/rank

# Whether ONLY has one of these sections. What only they need is slow to compile.
BENCH_COMMA := ,
bench_wants = $(filter $(1) default all,$(subst $(BENCH_COMMA), ,$(or $(ONLY),default)))
BENCH_AGAINST = $(if $(call bench_wants,seconds dense sparse window),$(AGAINST))

# A pipeline has the status of its last command, so a file carries the benchmark's past `tee`.
bench: $(BENCH)/bench $(if $(call bench_wants,rank),bench-rank-program) \
    $(if $(call bench_wants,routes),bench-traced-library)
	@against=$$($(if $(BENCH_AGAINST),sh bench/against.sh "$(AGAINST)" $(BENCH)/against $(SHARED))) && \
	{ $(BENCH)/bench --only="$(ONLY)" --scale=$(SCALE) --limit=$(LIMIT) --against="$$against" \
	    $(if $(call bench_wants,routes),--traced="$(BENCH_TRACED)/release/$(SHARED)") \
	    --rank=$(BENCH)/rank/release/jumbled-bench-rank --rustc="$$($(RUSTC) --version)" $(FILES); \
	  echo $$? > $(BENCH)/status; } | tee $(RESULTS)
	@exit $$(cat $(BENCH)/status)

bench-one: $(BENCH)/one
	@$(BENCH)/one $(CASE)

plot: $(VENV)/ready
	@mkdir -p docs
	$(VENV)/bin/python bench/plot.py $(RESULTS) docs/build-time.png

lint: lint-bench lint-plot

lint-bench:
	clang-format --dry-run -Werror $(BENCH_SOURCES) $(BENCH_HEADERS)
	$(CC) $(BENCH_CFLAGS) -Werror -fsyntax-only $(BENCH_SOURCES)
	shellcheck bench/against.sh
	shfmt --diff --indent 4 bench/against.sh
	$(CARGO) fmt --check $(BENCH_RANK)
	$(CARGO) clippy $(BENCH_RANK) -- -D warnings

# lint-python runs ruff on the whole tree.
lint-plot: $(VENV)/tools
	$(VENV)/bin/mypy --strict bench/plot.py
