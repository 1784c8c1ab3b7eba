# Other platforms, tried from x86-64 Linux. These are slow and need more tools, so they are no part
# of `make test`. Each is a script in this folder: `make platforms-aarch64`. See docs/install.md.

PLATFORMS := $(addprefix platforms-,aarch64 i686 musl windows macos msvc wasm oldest-rust)
.PHONY: platforms platforms-manylinux $(PLATFORMS)

# One at a time, and all of them even if one fails.
platforms:
	@failed=; for platform in $(PLATFORMS) platforms-manylinux; do \
	    $(MAKE) --no-print-directory $(MAKEOVERRIDES) $$platform || failed="$$failed $$platform"; \
	done; [ -z "$$failed" ] || { echo "failed:$$failed" >&2; exit 1; }

# Their saved files are compared with this machine's.
platforms-aarch64 platforms-i686 platforms-musl platforms-windows: library
platforms-musl: $(TOOLS)/ready
platforms-windows: $(TOOLS)/ready $(VENV)/created

$(PLATFORMS): platforms-%:
	@$(PACKAGING_TEST_SETTINGS) sh packaging/platforms/$*.sh

platforms-manylinux:
	@$(MAKE) --no-print-directory $(MAKEOVERRIDES) test-python MANYLINUX=1
	@ls $(BUILD)/wheel/*manylinux_2_17*.whl && echo "ok   platforms/manylinux"
