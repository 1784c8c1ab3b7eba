# The benchmark. bench/README.md is its manual.

RUSTC ?= rustc

BENCH := $(BUILD)/bench
RESULTS ?= $(BENCH)/results.md
SCALE ?= $(if $(filter-out 0,$(QUICK)),0.01,1)
LIMIT ?= $(if $(filter-out 0,$(QUICK)),2,20)

BENCH_CFLAGS := -std=c11 -D_DEFAULT_SOURCE $(WARNINGS) $(JUMBLED_CFLAGS) -Ibench
BENCH_SOURCES := $(wildcard bench/*.c bench/*/*.c)
BENCH_HEADERS := $(wildcard bench/*.h bench/*/*.h)
BENCH_OBJECTS := $(BENCH_SOURCES:bench/%.c=$(BENCH)/%.o)
BENCH_RANK := --manifest-path bench/rank/Cargo.toml

.PHONY: bench bench-one bench-rank-program plot lint-bench lint-plot

# The flags are part of what the yardsticks mean, so the user's CFLAGS stay out. Aligned loops keep
# a yardstick's time from depending on where the linker puts it.
BENCH_NATIVE := $(if $(filter x86_64 amd64,$(shell uname -m)),-march=native,-mcpu=native)
BENCH_OPTIMISE := -O2 -falign-loops=64
$(BENCH)/yardsticks/step.o: BENCH_OPTIMISE += -fno-tree-vectorize
$(BENCH)/yardsticks/plain.o $(BENCH)/yardsticks/skipping.o: BENCH_OPTIMISE += -O3 $(BENCH_NATIVE)

$(BENCH)/%.o: bench/%.c $(BENCH_HEADERS) include/jumbled.h bench/rules.mk
	@mkdir -p $(@D)
	$(CC) $(BENCH_CFLAGS) $(BENCH_OPTIMISE) -g -c $< -o $@

$(BENCH)/bench: $(filter-out %/one.o,$(BENCH_OBJECTS))
$(BENCH)/one: $(filter-out %/main.o,$(BENCH_OBJECTS))
$(BENCH)/bench $(BENCH)/one: | library
	$(CC) $^ $(JUMBLED_LIBS) -lm -o $@

# In a folder of its own, where its copy of the library cannot replace the one with the soname.
bench-rank-program:
	$(CARGO) build --release $(BENCH_RANK) --target-dir $(BENCH)/rank

# That program is slow to compile, so it is left out where ONLY does not need it.
BENCH_WANTS_RANK := $(strip $(foreach name,rank default all,$(findstring $(name),$(or $(ONLY),all))))

# A pipeline has the status of its last command, so a file carries the benchmark's past `tee`.
bench: $(BENCH)/bench $(if $(BENCH_WANTS_RANK),bench-rank-program)
	@{ $(BENCH)/bench --only="$(ONLY)" --scale=$(SCALE) --limit=$(LIMIT) \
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
	$(CARGO) fmt --check $(BENCH_RANK)
	$(CARGO) clippy $(BENCH_RANK) -- -D warnings

# lint-python runs ruff on the whole tree.
lint-plot: $(VENV)/tools
	$(VENV)/bin/mypy --strict bench/plot.py
