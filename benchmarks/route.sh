#!/bin/sh
# route.sh STRATEGY FILE [FLAG...] solves with that strategy for the stage basis.
strategy=$1
shift
"$TATEBENCH" solve --format json --use "basis=$strategy" "$@"
status=$?
# A strategy that does not apply exits 2, which the harness would take for a crash.
exit $((status == 2 ? 3 : status))
