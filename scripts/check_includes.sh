#!/bin/sh
# Fails unless includes between folders point one way: down this list, or within one of its entries.
set -eu
cd "$(dirname "$0")/.."

LAYERS="harness/main.c harness/commands harness/report harness/analysis harness/run harness/trial
harness/store harness/experiment harness/support generators
algorithms/api algorithms/commands algorithms/text algorithms/points algorithms/plan
algorithms/groebner algorithms/fglm algorithms/stage algorithms/poly algorithms/linalg
algorithms/ring algorithms/core"

grep -rn --include='*.[ch]' '^ *# *include *"' harness generators algorithms |
    LAYERS=$LAYERS awk -F'"' '
    function layer(path,    i) {
        for (i = 1; i <= count; i++)
            if (path == layers[i] || index(path, layers[i] "/") == 1)
                return i
        return 0
    }
    function refuse(reason) {
        print place[1] ":" place[2] ": " reason
        failed = 1
    }
    BEGIN { count = split(ENVIRON["LAYERS"], layers, " ") }
    {
        split($1, place, ":")
        from = layer(place[1])
        to = layer($2)
        if (!from)
            refuse("its folder is not in the list of scripts/check_includes.sh")
        else if (!to || $2 ~ /\.\.\//)
            refuse("write " $2 " from the root of the repository")
        else if (to < from)
            refuse(layers[from] " may not include " $2)
    }
    END { exit failed }'
