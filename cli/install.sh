#!/bin/sh
# Usage: install.sh install PROGRAM
#        install.sh uninstall
# with optionally PREFIX, BINDIR and DESTDIR in the environment.
set -eu
umask 022

action=$1 program=${2-}
PREFIX=${PREFIX-/usr/local}
case $PREFIX in
\~ | \~/*) PREFIX=$HOME${PREFIX#?} ;; # Not every shell expands PREFIX=~/.local.
esac
share=${DESTDIR-}$PREFIX/share

# Installs or removes the file $2: the program, or the completions for the shell $1.
handle() {
    if [ "$action" = uninstall ]; then
        [ ! -e "$2" ] || { rm -f "$2" && printf 'removed %s\n' "$2"; }
    elif mkdir -p "$(dirname "$2")" && rm -f "$2" && write "$1" "$2"; then
        printf 'installed %s\n' "$2"
    else
        echo "cannot install $2: use sudo, or a prefix of your own such as ~/.local" >&2
        exit 1
    fi
}

write() {
    if [ "$1" = program ]; then
        install -m 755 "$program" "$2"
    else
        "$program" completions "$1" >"$2"
    fi
}

handle program "${DESTDIR-}${BINDIR:-$PREFIX/bin}/jumbled"
handle bash "$share/bash-completion/completions/jumbled"
handle zsh "$share/zsh/site-functions/_jumbled"
handle fish "$share/fish/vendor_completions.d/jumbled.fish"
