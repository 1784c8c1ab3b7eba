#!/bin/sh
# Each `pip install` from a repository that the manual shows works, even where the URL is a folder.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

if ! command -v git >/dev/null; then
    echo "$name: nothing was tried, because pip needs git to install from a repository"
    exit
fi
make_repository
export JUMBLED_BUILT_LIBRARY="$RELEASE/$SHARED" # So that pip does not compile it again.

sed -nE "s,.*pip install \"([^\"]*git\+)(URL|<url>)\".*,\1file://$repository,p" \
    "$root/README.md" "$root"/docs/*.md | sort -u >requirements
[ -s requirements ] || fail 'the manual does not show how to install from a repository'
while read -r requirement; do
    quietly "$BUILD/venv/bin/python" -m pip install --no-deps --target site "$requirement" </dev/null
    [ -f "site/jumbled/$SHARED" ] || fail "pip install $requirement installed no library"
    rm -r site
done <requirements
