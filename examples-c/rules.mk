# The example programs. docs/examples.md is their manual.

# Each short one is a single file. The full ones share the code in full/common.
SHORT_EXAMPLES := $(basename $(notdir $(wildcard examples-c/*.c)))
FULL_EXAMPLES := $(basename $(notdir $(wildcard examples-c/full/*.c)))
FULL_COMMON := $(wildcard examples-c/full/common/*.[ch])
EXAMPLES_SOURCES := $(wildcard examples-c/*.c examples-c/full/*.c) $(FULL_COMMON)
EXAMPLES_CFLAGS := -std=c99 -D_POSIX_C_SOURCE=200809L -D_FILE_OFFSET_BITS=64 $(WARNINGS) \
    $(JUMBLED_CFLAGS)
EXAMPLES_NEED := include/jumbled.h examples-c/rules.mk
EXAMPLES_LINK = $(CC) $(EXAMPLES_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(filter %.c,$^) -o $@ \
    $(LDFLAGS) $(JUMBLED_LIBS)

.PHONY: examples run test-examples lint-examples

examples: $(addprefix $(BUILD)/,$(SHORT_EXAMPLES) $(FULL_EXAMPLES))

$(SHORT_EXAMPLES:%=$(BUILD)/%): $(BUILD)/%: examples-c/%.c $(EXAMPLES_NEED) | library
	@mkdir -p $(@D)
	$(EXAMPLES_LINK)

$(FULL_EXAMPLES:%=$(BUILD)/%): $(BUILD)/%: examples-c/full/%.c $(FULL_COMMON) $(EXAMPLES_NEED) \
    | library
	@mkdir -p $(@D)
	$(EXAMPLES_LINK)

# The path travels in the environment, where spaces, quotes and $ stay as they are. Not every
# shell expands the ~ of FILE=~/genome.fa.
run: export RUN_FILE = $(or $(value FILE),examples-c/data/lambda.fa.gz)
run: $(BUILD)/gc_extremes
	@case "$$RUN_FILE" in "~/"*) RUN_FILE="$$HOME/$${RUN_FILE#??}" ;; esac; \
	    $(BUILD)/gc_extremes -- "$$RUN_FILE"

# Two more builds test the progress bar without a clock: to one every build is long, and to the
# other none is.
$(BUILD)/gc_extremes-eager: EXAMPLES_CFLAGS += -DPROGRESS_DELAY=0
$(BUILD)/gc_extremes-patient: EXAMPLES_CFLAGS += -DPROGRESS_DELAY=1e9
$(BUILD)/gc_extremes-eager $(BUILD)/gc_extremes-patient: examples-c/full/gc_extremes.c \
    $(FULL_COMMON) $(EXAMPLES_NEED) | library
	@mkdir -p $(@D)
	$(EXAMPLES_LINK) -Werror

test: test-examples

test-examples: $(TOOLS)/ready examples $(BUILD)/gc_extremes-eager $(BUILD)/gc_extremes-patient
	@command -v python3 >/dev/null || { echo "the tests of the examples need python3" >&2; exit 1; }
	BUILD="$(BUILD)" python3 -m unittest discover --start-directory examples-c/tests

lint: lint-examples

lint-examples:
	@command -v clang-format >/dev/null || { echo "make lint needs clang-format" >&2; exit 1; }
	clang-format --dry-run --Werror $(EXAMPLES_SOURCES)
	for file in $(filter %.c,$(EXAMPLES_SOURCES)); do \
	    $(CC) $(EXAMPLES_CFLAGS) -O2 -Werror -S $$file -o /dev/null || exit 1; done
