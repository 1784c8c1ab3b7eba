# The Python package. Its tools live in a virtual environment under $(BUILD).

VENV_PIP := $(VENV)/bin/python -m pip --quiet --disable-pip-version-check

.PHONY: wheel installed-wheel test-python debug-command bench-python lint-python

$(VENV)/created:
	@$(PYTHON) -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 10))' || \
	  { echo "Python 3.10 or later is needed, with venv (Debian: python3-venv)." >&2; exit 1; }
	$(PYTHON) -m venv $(VENV)
	@touch $@

# A script that runs with $(VENV)/bin/python has this as its prerequisite.
$(VENV)/ready: $(VENV)/created
	$(VENV_PIP) install numpy matplotlib
	@touch $@

$(VENV)/tools: $(VENV)/ready python/requirements.txt
	$(VENV_PIP) install --requirement python/requirements.txt
	@touch $@

# With MANYLINUX=1 the wheel runs on every Linux with glibc 2.17 or later. Zig links the library
# against that glibc, and auditwheel checks the result before it gives the tag.
ifeq ($(filter-out 0,$(MANYLINUX)),)
WHEEL_LIBRARY := $(RELEASE)/$(SHARED)
wheel: library
else
MANYLINUX_TOOLS := $(abspath $(BUILD))/manylinux
MANYLINUX_CPU := $(shell uname -m)
MANYLINUX_TARGET := $(MANYLINUX_CPU)-unknown-linux-gnu
WHEEL_LIBRARY := $(MANYLINUX_TOOLS)/target/$(MANYLINUX_TARGET)/release/$(SHARED)
WITH_MANYLINUX_TOOLS := PATH="$(MANYLINUX_TOOLS)/bin:$$PATH"
AUDIT_WHEEL := mv $(BUILD)/wheel $(BUILD)/wheel-plain && $(WITH_MANYLINUX_TOOLS) auditwheel repair \
    --plat manylinux_2_17_$(MANYLINUX_CPU) --only-plat -w $(BUILD)/wheel $(BUILD)/wheel-plain/*.whl

$(MANYLINUX_TOOLS)/ready:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip --quiet --disable-pip-version-check install \
	    auditwheel patchelf 'cargo-zigbuild==0.24.*' 'ziglang==0.17.*'
	@touch $@

.PHONY: manylinux-library
wheel: manylinux-library
manylinux-library: need-cargo $(MANYLINUX_TOOLS)/ready
	$(WITH_MANYLINUX_TOOLS) cargo-zigbuild rustc --locked --release --lib --crate-type cdylib \
	    --target $(MANYLINUX_TARGET).2.17 --target-dir $(MANYLINUX_TOOLS)/target
endif

# dist/ may hold wheels of other versions, so the tests take theirs from $(BUILD).
wheel: $(VENV)/created
	@rm -rf $(BUILD)/wheel $(BUILD)/wheel-plain
	JUMBLED_BUILT_LIBRARY="$(WHEEL_LIBRARY)" $(VENV_PIP) wheel --no-deps --wheel-dir $(BUILD)/wheel .
	$(AUDIT_WHEEL)
	@mkdir -p dist
	cp $(BUILD)/wheel/*.whl dist

installed-wheel: wheel $(VENV)/tools
	$(VENV_PIP) install --no-index --no-deps --force-reinstall $(BUILD)/wheel/*.whl

test: test-python

# The tests compare the package with the command. This is the binary that `cargo test` builds anyway.
debug-command: need-cargo
	$(CARGO_TEST) --test command --no-run

test-python: library installed-wheel debug-command
	$(VENV)/bin/python -m pytest --quiet

# RAIN is a file with a header and a depth or NA on each line. Without it the benchmark makes one up.
bench-python: installed-wheel
	$(VENV)/bin/python python/bench/rolling.py $(if $(RAIN),--rain "$(RAIN)") $(if $(VALUES),--values $(VALUES))

lint: lint-python

lint-python: $(VENV)/tools
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy
