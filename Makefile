# `make` builds the library. docs/development.md lists the other targets.

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR

# Under `make -j`, cargo would be told of a job server that it is not given.
unexport MAKEFLAGS MFLAGS

# Where cargo puts the libraries, and where the C programs go.
RELEASE := $(abspath $(CARGO_TARGET_DIR)/$(CARGO_BUILD_TARGET))/release
BUILD ?= build

# The Python environment, and the stand-ins for the tools that this machine lacks. A test that runs
# cmake, pkg-config, c++ or gzip has $(TOOLS)/ready as a prerequisite.
PYTHON ?= python3
VENV := $(BUILD)/venv
TOOLS := $(BUILD)/tools
export PATH := $(PATH):$(abspath $(TOOLS))/bin

ifeq ($(origin CXX),default)
CXX := c++
endif
CFLAGS ?= -O2
WARNINGS := -Wall -Wextra -pedantic

# The number in the soname. It stays 0 for as long as old programs keep working.
ABI := 0
ifeq ($(shell uname),Darwin)
SHARED := libjumbled.dylib
SONAME := libjumbled.$(ABI).dylib
else
SHARED := libjumbled.so
SONAME := $(SHARED).$(ABI)
endif

# What a program in this tree needs to compile against the library and to find it when run.
JUMBLED_CFLAGS := -Iinclude
JUMBLED_LIBS := -L"$(RELEASE)" -ljumbled -Wl,-rpath,"$(RELEASE)"

.PHONY: all library header test test-rust lint lint-rust clean $(TOOLS)/ready
.DELETE_ON_ERROR:

all: library

library:
	SONAME=$(SONAME) sh packaging/build.sh $(CARGO)
	@ln -sf $(SHARED) "$(RELEASE)/$(SONAME)"

# Always for the whole workspace: another choice of packages gives the dependencies other features,
# and cargo would compile them again.
CARGO_TEST = $(CARGO) test --locked --workspace

header:
	JUMBLED_WRITE_HEADER=1 $(CARGO_TEST) --test header

$(TOOLS)/ready:
	@PYTHON="$(PYTHON)" sh packaging/tools.sh "$(abspath $(TOOLS))"

test: $(TOOLS)/ready test-rust

test-rust: library
	$(CARGO_TEST)

lint: lint-rust

lint-rust:
	$(CARGO) fmt --check --all
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --workspace --no-deps

clean:
	$(CARGO) clean
	rm -rf $(BUILD)

# Each part adds its own targets, and its tests and checks to `test` and `lint`.
include examples-c/rules.mk c-tests/rules.mk packaging/rules.mk python/rules.mk bench/rules.mk cli/rules.mk
