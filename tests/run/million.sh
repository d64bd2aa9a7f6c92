#!/bin/sh
# Times resume, merge and report on a large result folder. A few trials really run, and the other
# rows are copies of those, so the numbers in them mean nothing.
#
#     tests/run/million.sh build/tatebench [ROWS]
set -eu
tatebench=$(realpath "$1")
rows=${2:-1000000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

timed() {
    echo "== tatebench $*"
    bash -c 'TIMEFORMAT="   %R s elapsed, %U s user, %S s system"; time "$@" > /dev/null' \
        - "$tatebench" "$@"
}

# The smallest size times out at once, and the run writes the rows of the others as skipped.
cat > many.ini <<INI
[experiment many]
family = random
stage = matrices
strategies = iterative, recursive
variables = 1
degree = 2
prec = 100000..199800 +200
extra = 0..9
instances = $((rows / 10000))
timeout = 0.001
INI
"$tatebench" run many.ini --out skipped --no-report --jobs 1
sed 's/^prec.*/prec = 20/; s/^extra.*/extra = 0/; /^timeout/d; /^instances/d' many.ini > one.ini
"$tatebench" run one.ini --out one --no-report

mkdir whole a b
for folder in whole a b; do cp skipped/run.json $folder; done
awk -F , -v OFS=, '
    NR == FNR { if (FNR == 2) sample = $0; next }
    FNR == 1 { print > "whole/trials.csv"; print > "a/trials.csv"; print > "b/trials.csv"; next }
    {
        trial = $1; prec = $9; seed = $10; strategy = $13; pair = $22; extra = $(NF - 1)
        $0 = sample
        $1 = trial; $9 = prec; $10 = seed; $13 = strategy; $22 = pair; $(NF - 1) = extra
        $15 = $16 = prec * (1 + rand()) / 1e6
        print > "whole/trials.csv"
        print > (FNR % 2 ? "a/trials.csv" : "b/trials.csv")
    }' one/trials.csv skipped/trials.csv

timed run many.ini --out whole --no-report
timed merge a b --out merged
timed report merged
[ "$(wc -l < merged/trials.csv)" = $((rows + 1)) ]
