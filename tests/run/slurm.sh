#!/bin/sh
# Runs a small suite on a private one-node Slurm on loopback, and checks that the merged result is
# that of a plain run. It needs root and Debian's slurmctld, slurmd, slurm-client and munge, so it
# is not among the default tests.
#
#     sudo tests/run/slurm.sh build/tatebench [FIRST_PORT]
set -eu
# Slurm listens on the address of the host's name, so the daemons get a namespace where that is
# localhost.
if [ "$(hostname)" != localhost ]; then
    exec unshare --uts sh -c 'hostname localhost && exec "$@"' - "$0" "$@"
fi
tatebench=$(realpath "$1")
port=${2:-16817}
work=$(mktemp -d)
chmod 755 "$work"
daemons=
finish() {
    code=$?
    [ "$code" = 0 ] || tail -n 15 "$work"/*.log "$work"/*/slurm/*.log >&2 || true
    # shellcheck disable=SC2086
    [ -z "$daemons" ] || kill $daemons
    wait
    rm -rf "$work"
    exit "$code"
}
trap finish EXIT
trap 'exit 130' INT TERM

wait_for() {
    tries=0
    until eval "$1"; do
        [ $((tries += 1)) -le 300 ] || { echo "gave up waiting for: $1" >&2; exit 1; }
        sleep 1
    done
}

cd "$work"
mkdir state spool
export SLURM_CONF="$work/slurm.conf"
cat > slurm.conf <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/affinity
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SchedulerParameters=sched_interval=1,batch_sched_delay=0
MpiDefault=none
MailProg=/bin/true
$(slurmd -C | sed -n '1s/^NodeName=[^ ]*/NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1/p')
PartitionName=all Nodes=node Default=YES
CONF

mungekey --create --keyfile="$work/munge.key"
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" > munged.log 2>&1 &
daemons=$!
wait_for '[ -S munge.socket ]'
slurmctld -D > slurmctld.log 2>&1 &
daemons="$! $daemons"
slurmd -D -N node > slurmd.log 2>&1 &
daemons="$! $daemons"
wait_for '[ "$(sinfo --noheader --format=%t 2> /dev/null)" = idle ]'

# Names that a careless script would run, split or expand.
suite="my \`touch hit\` suite.ini"
out="out 100%j \$(touch hit) 'a'"
cat > "$suite" <<'INI'
[experiment matrices]
family = random
stage = matrices
strategies = iterative, recursive
variables = 2
degree = 2..4
instances = 3
INI
"$tatebench" run "$suite" --out "$out" --slurm 3 --sbatch=--time=5
wait_for '[ -z "$(squeue --noheader)" ]'
"$tatebench" run "$suite" --out plain --no-report

results() { cut -d , -f 1-14,18-20 "$1/trials.csv" | sort; }
[ "$(results "$out" | grep -c ,ok,)" = 18 ]
[ "$(results "$out")" = "$(results plain)" ]
[ -s "$out/report.html" ]
[ -s "$out/slurm/shard-3.log" ]
[ ! -e hit ]
echo "Slurm ran 3 shards, the merge and the report."
