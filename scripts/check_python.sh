#!/bin/sh
# flake8 on the Python of the tree, and mypy on all of that but the tests.
set -eu
cd "$(dirname "$0")/.."

# This script is older than the checks, and is kept as it is.
EXEMPT='^benchmarks/dense_basis\.py$'

# By their ending, or by their first line.
python_files() {
    find . \( -name '.?*' ! -name .ci -o -name 'build*' -type d -o -name __pycache__ \) -prune -o \
        -type f \( -name '*.py' -o -name '*.pyi' -o -perm -u+x \
        -exec awk '{ exit !/^#!.*python/ }' {} \; \) -size +0 -print |
        sed 's|^\./||' | grep -Ev "$EXEMPT" | sort
}

python_files | xargs -r -d '\n' flake8
# One folder at a time, since two of them may have modules of the same name.
for top in $(python_files | cut -d/ -f1 | uniq); do
    python_files | grep -E "^$top(/|\$)" | grep -Ev '(^|/)(tests/|test_[^/]*$)' |
        xargs -r -d '\n' mypy --no-error-summary
done
