# The `jumbled` command. docs/command.md is its manual. Plain `make` does not build it.

# In a folder of its own, where its copy of the library cannot replace the one with the soname.
CLI_TARGET_DIR := $(abspath $(CARGO_TARGET_DIR))/cli
CLI := $(RELEASE)/jumbled

.PHONY: cli install-cli uninstall-cli test-cli bench-cli lint-cli

cli: need-cargo
	$(CARGO) build --locked --release --package jumbled-cli --target-dir "$(CLI_TARGET_DIR)"
	@mkdir -p "$(RELEASE)" && rm -f "$(CLI)" && cp "$(CLI_TARGET_DIR)/$(CARGO_BUILD_TARGET)/release/jumbled" "$(CLI)"

# After `make cli`, installing builds nothing: root may have no cargo. See `install`.
CLI_IS_STALE = $(shell find src cli/src cli/Cargo.toml Cargo.toml Cargo.lock -type f -newer "$(CLI)" 2>&1)
install-cli: $(if $(filter install-cli,$(MAKECMDGOALS)),$(if $(CLI_IS_STALE)$(filter cli,$(MAKECMDGOALS)),cli))

# PREFIX, BINDIR and DESTDIR reach the script through the environment.
install-cli uninstall-cli:
	@sh cli/install.sh $(@:-cli=) "$(CLI)"

# `make test` runs these tests with those of the library.
test-cli:
	$(CARGO) test --locked --package jumbled-cli

$(VENV)/pandas: $(VENV)/created
	$(VENV)/bin/python -m pip --quiet --disable-pip-version-check install pandas
	@touch $@

# FASTA is a genome, which may be gzipped. Without it the benchmark makes one up. CLI_BENCH holds
# further flags of cli/bench.py, such as --only ties --scale 0.1.
bench-cli: cli $(VENV)/pandas
	$(VENV)/bin/python cli/bench.py "$(CLI)" $(if $(FASTA),--fasta "$(FASTA)") $(CLI_BENCH)

lint: lint-cli

lint-cli: $(VENV)/tools
	shellcheck cli/install.sh
	shfmt --diff --indent 4 cli/install.sh
	$(VENV)/bin/mypy --strict cli/bench.py
