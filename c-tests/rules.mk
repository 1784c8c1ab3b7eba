# The C test programs. `cargo test` runs them against the debug library. These targets run them
# against the one that users get: plainly, and under each memory checker that this machine has.

C_TESTS := JUMBLED_TEST_LIBRARY="$(RELEASE)/$(SHARED)" $(CARGO_TEST) --test c_programs --

# A checker cannot live under a limit on the address space.
CHECKED_C_TESTS := $(C_TESTS) --skip out_of_memory

HAS_VALGRIND := valgrind --quiet true >/dev/null 2>&1
HAS_SANITIZERS := { echo 'int main(void) { return 0; }' | \
	$(CC) -fsanitize=address,undefined -x c -o $(BUILD)/has-sanitizers - && \
	ASAN_OPTIONS=detect_leaks=1 $(BUILD)/has-sanitizers; } >/dev/null 2>&1

.PHONY: test-c test-c-memory test-c-checked lint-c-tests

test: test-c test-c-checked

test-c: library
	$(C_TESTS)

# The first uses each checker that the machine has. The second uses one: the sanitizers if it can,
# which come with the compiler and are the quicker.
test-c-memory test-c-checked: library
	@mkdir -p $(BUILD)
	@checkers=; \
	if $(HAS_SANITIZERS); then checkers=sanitizers; \
	else echo "The sanitizers of $(CC) are missing or do not run (Debian: gcc brings them)."; fi; \
	if [ $@ = test-c-checked ] && [ -n "$$checkers" ]; then :; \
	elif $(HAS_VALGRIND); then checkers="$$checkers valgrind"; \
	else echo "Valgrind is missing (Debian: valgrind)."; fi; \
	if [ -z "$$checkers" ]; then echo "The memory tests need one of the two." >&2; exit 1; fi; \
	for checker in $$checkers; do \
		echo "The C tests under $$checker:"; \
		JUMBLED_TEST_CHECKER=$$checker $(CHECKED_C_TESTS) || exit; \
	done

lint: lint-c-tests

lint-c-tests:
	clang-format --dry-run --Werror c-tests/*.c c-tests/*.h
