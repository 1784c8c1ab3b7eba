# Installing, the C++ example, and the tests of what gets installed. See docs/install.md.

CXXFLAGS ?= -O2

STAGE := $(BUILD)/stage
PACKAGING := SHARED=$(SHARED) SONAME=$(SONAME)

.PHONY: install uninstall stage need-cargo test-packaging lint-packaging

all: stage

library: need-cargo

need-cargo:
	@command -v $(firstword $(CARGO)) >/dev/null || { \
	    echo "cargo is needed to build jumbled: install Rust (https://rustup.rs)."; \
	    echo "Before 'sudo make install', run 'make' as yourself."; exit 1; } >&2

stage: library
	@$(PACKAGING) sh packaging/stage.sh "$(STAGE)" "$(RELEASE)"
	@touch "$(STAGE)/done"

# After `make`, installing builds nothing: root may have no cargo, and must leave no files of its
# own in the tree. So it depends on the build only if a source has changed, or beside other goals.
STAGE_SOURCES := src build.rs Cargo.toml Cargo.lock Makefile \
    $(addprefix packaging/,target.sh build.sh stage.sh)
STAGE_IS_STALE := $(shell find $(STAGE_SOURCES) -type f -newer "$(STAGE)/done" 2>&1)
ifneq ($(CARGO_BUILD_TARGET),)
# The stage may also be that of another platform.
STAGE_IS_STALE += $(shell cmp "$(RELEASE)/$(SHARED)" "$(STAGE)/$(SONAME)" 2>&1)
endif
install: $(if $(strip $(STAGE_IS_STALE))$(filter-out install uninstall,$(MAKECMDGOALS)),stage)

# PREFIX, LIBDIR, INCLUDEDIR and DESTDIR reach the script through the environment.
install uninstall:
	@$(PACKAGING) sh packaging/install.sh $@ "$(STAGE)"

$(BUILD)/matches: examples-c/matches.cpp include/jumbled.hpp include/jumbled.h \
    | library $(TOOLS)/ready
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(WARNINGS) $(CPPFLAGS) $(CXXFLAGS) $(JUMBLED_CFLAGS) $< -o $@ \
	    $(LDFLAGS) $(JUMBLED_LIBS)

# Each is a script in packaging/tests, and can be run alone: `make test-packaging-cmake`.
PACKAGING_TESTS := $(addprefix test-packaging-, \
    install symbols pkg-config cmake targets cpp docs example fetch-content rust pip)
.PHONY: $(PACKAGING_TESTS)

test: test-packaging
test-packaging: $(PACKAGING_TESTS)
test-packaging-example: $(BUILD)/matches
test-packaging-fetch-content test-packaging-rust test-packaging-pip: $(VENV)/tools

PACKAGING_TEST_SETTINGS = $(PACKAGING) BUILD="$(abspath $(BUILD))" RELEASE="$(RELEASE)" \
    CARGO="$(CARGO)" CC="$(CC)" CXX="$(CXX)"

$(PACKAGING_TESTS): test-packaging-%: stage $(TOOLS)/ready
	@$(PACKAGING_TEST_SETTINGS) sh packaging/tests/$*.sh

# The programs of docs/languages.md need four more run-times, so they are no part of `make test`.
.PHONY: test-languages
test-languages: stage $(TOOLS)/ready $(VENV)/created
	@$(PACKAGING_TEST_SETTINGS) sh packaging/tests/languages.sh

include packaging/platforms/rules.mk

PACKAGING_SCRIPTS := .ci/run $(wildcard packaging/*.sh packaging/*/*.sh)
PACKAGING_CPP := examples-c/matches.cpp $(wildcard packaging/tests/*/*.cpp)

lint: lint-packaging
lint-packaging:
	@for tool in clang-format shellcheck shfmt; do command -v $$tool >/dev/null || \
	    { echo "make lint needs $$tool (Debian package $$tool)" >&2; exit 1; }; done
	clang-format --dry-run --Werror include/jumbled.hpp $(PACKAGING_CPP) \
	    $(wildcard packaging/platforms/*.c packaging/tests/*/*.c packaging/tests/*/*.hpp)
	$(CXX) -std=c++17 $(WARNINGS) -Werror $(JUMBLED_CFLAGS) -fsyntax-only examples-c/matches.cpp
	rustfmt --check --edition 2024 $(wildcard packaging/tests/*/*.rs)
	shellcheck --external-sources --source-path=SCRIPTDIR $(PACKAGING_SCRIPTS)
	shfmt --diff --indent 4 $(PACKAGING_SCRIPTS)
