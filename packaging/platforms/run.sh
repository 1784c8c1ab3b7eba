# shellcheck shell=sh disable=SC2086 source=toolchain.sh # Flags and runners split into words.
# The tests of a platform that can run here. The including script sets $target, the C compiler
# $cross_cc, the command $runner that goes before a program, and the programs' $suffix.
. "$(dirname "$0")/toolchain.sh"
: "${cross_cc:?}" "${runner:?}" "${suffix?}"

release=$CARGO_TARGET_DIR/$target/release
variable=CARGO_TARGET_$(echo "$target" | tr a-z- A-Z_)
export "${variable}_LINKER=$cross_cc" "${variable}_RUNNER=$runner"
c_flags="-std=c99 -O1 -D_GNU_SOURCE $strict -pthread"

build_library() {
    need_standard_library
    quietly cargo rustc --locked --release --lib --crate-type cdylib,staticlib --target "$target"
}

# run_program SOURCE: it passes, in a new folder of its name, and prints nothing.
run_program() {
    program=$(basename "$1" .c)
    case $program in
    unloading) libraries=-ldl ;;
    *) libraries=-ljumbled ;;
    esac
    [ -n "$suffix" ] || libraries="$libraries -ldl"
    mkdir "$program"
    quietly $cross_cc $c_flags -I"$root/include" "$1" -o "$program-test$suffix" -L"$release" \
        $libraries -Wl,-rpath,"$release"
    (cd "$program" && quietly $runner "../$program-test$suffix" "$release/$SHARED") || exit
    same "what $program printed" "$(cat log)" ''
}

# check_c_tests LEFT_OUT...: tries all the others, even if one fails.
check_c_tests() {
    passed='' failed=''
    for source in "$root"/c-tests/*.c; do
        test=$(basename "$source" .c)
        case " planted_leak $* " in *" $test "*) continue ;; esac
        if (run_program "$source"); then passed="$passed $test"; else failed="$failed $test"; fi
    done
    echo "C tests passed:$passed"
    [ $# = 0 ] || echo "C tests that cannot run there: $*"
    [ -z "$failed" ] || fail "C tests failed:$failed"
}

check_saved_files() {
    run_program "$platforms/saved_files.c"
    quietly $CC $c_flags -I"$root/include" "$platforms/saved_files.c" -o saved_here.bin \
        -L"$RELEASE" -ljumbled -Wl,-rpath,"$RELEASE"
    mkdir saved_here
    (cd saved_here && quietly ../saved_here.bin)
    quietly diff -r saved_here saved_files
    echo "saved files that are the same as here: $(find saved_files -type f | wc -l)"
}

# The library's own tests, which hold the oracle tests, with fewer seeds and no exhaustive one. One
# test starts its own program, which it could not do without the runner.
check_oracle_tests() {
    export JUMBLED_TEST_EFFORT="${JUMBLED_TEST_EFFORT:-0.1}"
    quietly cargo test --locked --release --lib --target "$target" \
        --config profile.release.package.jumbled.overflow-checks=true \
        --config profile.release.package.jumbled.debug-assertions=true \
        -- --skip ::every_ --skip a_panic_is_an_internal_error
    grep '^test result: ok. [1-9]' log || fail 'no Rust test ran'
}
