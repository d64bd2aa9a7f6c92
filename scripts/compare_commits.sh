#!/bin/sh
# Builds two commits of the current repository, runs a suite on both in turn, and compares them.
#
#     scripts/compare_commits.sh BASE HEAD OUT [SUITE [FLAG OF RUN]...]
#
# It writes OUT/summary.md and OUT/junit.xml. It exits 1 on a regression, a crash or a mismatch,
# and 2 if a commit does not build or nothing could be compared.
set -eu
if [ $# -lt 3 ]; then
    echo "usage: $0 BASE HEAD OUT [SUITE [FLAG OF RUN]...]" >&2
    exit 2
fi
base=$1 head=$2 out=$3
shift 3
[ $# -gt 0 ] || set -- quick

# In a work tree of its own, so that the checkout is not touched.
build() (
    source=$(mktemp -d)
    trap 'git worktree remove --force "$source" || rm -rf "$source"' EXIT
    trap 'exit 2' INT TERM HUP
    git worktree add --quiet --detach -- "$source" "$1" &&
        cmake -S "$source" -B "$source/build" -DBUILD_TESTING=OFF --log-level=WARNING &&
        cmake --build "$source/build" --target tatebench --parallel "$(nproc)" &&
        cp "$source/build/tatebench" "$2"
)

mkdir -p "$out"
if [ -e "$out/results" ]; then
    echo "$out holds an earlier comparison; remove it, or choose another folder" >&2
    exit 2
fi
build "$base" "$out/base" >&2 && build "$head" "$out/head" >&2 || exit 2

status=0
"$out/head" run --build "$out/head" --against "$out/base" --set instructions=first \
    --no-report --out "$out/results" "$@" || status=$?
[ $status -le 1 ] || exit $status
"$out/head" compare "$out/results" --format junit > "$out/junit.xml" || true
"$out/head" compare "$out/results" --format markdown > "$out/summary.md" || status=$?
cat "$out/summary.md"
exit $status
