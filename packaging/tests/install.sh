#!/bin/sh
# `make install` and `make uninstall` put the right files in the right places, and no others.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

files_in() { (cd "$1" && find . ! -type d | cut -c 2- | sort); }

# check_files FOLDER INCLUDEDIR LIBDIR
check_files() {
    same "the list of files in $1" "$(files_in "$1")" "$({
        for file in jumbled.h jumbled.hpp jumbled.cdef; do printf '%s\n' "$2/$file"; done
        for file in libjumbled.a "$SHARED" "$SONAME" "$SHARED.$version" pkgconfig/jumbled.pc \
            cmake/jumbled/jumbled-config.cmake cmake/jumbled/jumbled-config-version.cmake; do
            printf '%s\n' "$3/$file"
        done
    } | sort)"
}

# check_layout INCLUDEDIR LIBDIR SETTING...: the settings mean these folders.
check_layout() {
    want_includedir=$1 want_libdir=$2
    shift 2
    quietly run_make install DESTDIR="$work/dest dir" "$@"
    check_files "$work/dest dir" "$want_includedir" "$want_libdir"
    if grep -rlF "$work/dest" "$work/dest dir"; then fail "DESTDIR shows in the files above"; fi
    quietly run_make uninstall DESTDIR="$work/dest dir" "$@"
    same "what uninstall $* leaves" "$(find "$work/dest dir" ! -type d -o -path '*/cmake/jumbled')" ''
    rm -r "$work/dest dir"
}

check_layout /usr/local/include /usr/local/lib
check_layout /usr/include /usr/lib64 PREFIX=/usr LIBDIR=lib64
check_layout /usr/include /usr/lib/x86_64-linux-gnu PREFIX=/usr/ LIBDIR=/usr/lib/x86_64-linux-gnu/
check_layout /opt/a/include /opt/b PREFIX=/opt/a LIBDIR=../b
check_layout /opt/a/headers /opt/a/lib PREFIX=/opt/a INCLUDEDIR=headers
check_layout /opt/b /opt/a/lib PREFIX=/opt/a INCLUDEDIR=/opt/b
check_layout /include /lib PREFIX=/
check_layout "/it's R&D/include" "/it's R&D/lib" "PREFIX=/it's R&D"
check_layout "$(cd "$root" && pwd -P)/out/include" "$(cd "$root" && pwd -P)/out/lib" PREFIX=./out
(HOME=/home/me && check_layout /home/me/.local/include /home/me/.local/lib 'PREFIX=~/.local')

# As under sudo: Rust does not work, the umask is strict, and the build must stay as it is.
for tool in cargo rustc; do stand_in $tool 'exit 1'; done
touch before
(umask 077 && quietly run_make install PREFIX="$prefix" CARGO=cargo)
check_files "$prefix" /include /lib
same 'what changed in the build' "$(find "$BUILD/stage" -newer before)" ''
same 'what others cannot read' "$(find "$prefix" ! -perm -004)" ''
same "$SHARED" "$(readlink "$prefix/lib/$SHARED")" "$SONAME"
same "$SONAME" "$(readlink "$prefix/lib/$SONAME")" "$SHARED.$version"

# Without cargo, a build that is missing or older than the source is not installed.
for state in missing stale; do
    refused "run 'make' as yourself" \
        run_make install PREFIX="$work/$state" BUILD="$work/build" CARGO=no-cargo
    [ ! -e $state ] || fail "a $state build was installed"
    mkdir -p build && cp -R "$BUILD/stage" build && touch -t 197101010000 build/stage/done
done

# A program that runs keeps the library that it has mapped.
ln "$prefix/lib/$SHARED.$version" mapped
install_in_prefix
same 'the old library, apart from the new' "$(find mapped -links 1)" mapped

# Uninstalling needs no build, spares other files, and can be repeated.
touch "$prefix/lib/libother.so" "$prefix/lib/pkgconfig/other.pc"
for _ in 1 2; do quietly run_make uninstall PREFIX="$prefix" BUILD="$work/none" CARGO=no-cargo; done
same 'what uninstall leaves' "$(files_in "$prefix" | xargs)" '/lib/libother.so /lib/pkgconfig/other.pc'

refused "cannot install $work/before/include/jumbled" run_make install PREFIX="$work/before"
