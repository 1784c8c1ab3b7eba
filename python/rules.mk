# The Python package. Its tools live in a virtual environment under $(BUILD).

VENV_PIP := $(VENV)/bin/python -m pip --quiet --disable-pip-version-check

.PHONY: wheel test-python lint-python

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

# dist/ may hold wheels of other versions, so the tests take theirs from $(BUILD).
wheel: library $(VENV)/created
	@rm -rf $(BUILD)/wheel
	JUMBLED_BUILT_LIBRARY="$(RELEASE)/$(SHARED)" \
	    $(VENV_PIP) wheel --no-deps --wheel-dir $(BUILD)/wheel .
	@mkdir -p dist
	cp $(BUILD)/wheel/*.whl dist

test: test-python

test-python: wheel $(VENV)/tools
	$(VENV_PIP) install --no-index --no-deps --force-reinstall $(BUILD)/wheel/*.whl
	$(VENV)/bin/python -m pytest --quiet

lint: lint-python

lint-python: $(VENV)/tools
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy
