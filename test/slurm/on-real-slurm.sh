#!/usr/bin/env bash
# `npm run test:slurm`: runs scenarios.js on a Slurm of one node. Needs Debian and root. The daemons have their own
# network namespace, host name, key and folders, so they meet no other Slurm and nothing outside can reach them.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH=$PATH:/usr/sbin:/sbin

if [ "${1:-}" != --inside ]; then
  [ "$(id -u)" = 0 ] || { echo 'The Slurm test must run as root.' >&2; exit 1; }
  for program in slurmctld slurmd sbatch munged ip; do
    command -v "$program" >/dev/null && continue
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
      slurmctld slurmd slurm-client munge iproute2
    break
  done
  # A task that is cancelled as it starts can escape Slurm's process tracking. It then ends with this namespace.
  processes=(--pid --fork --mount-proc --kill-child)
  unshare "${processes[@]}" true 2>/dev/null || processes=()
  exec unshare --net --uts "${processes[@]}" bash "$0" --inside
fi

state=$(mktemp -d)
export SLURM_CONF=$state/slurm.conf
daemons=()

stop() {
  local status=$?
  set +e
  if [ "$status" != 0 ]; then
    tail -n 15 "$state"/*.log >&2
    timeout 5 scancel --user=root && sleep 2
  fi
  # In the reverse order of their start, since the others need munged to the end.
  for ((k = ${#daemons[@]} - 1; k >= 0; k--)); do
    kill "${daemons[k]}"
    wait "${daemons[k]}"
  done
  rm -rf "$state"
  exit "$status"
}
trap stop EXIT

start() {
  "$@" >"$state/$1.log" 2>&1 &
  daemons+=($!)
}

await() {
  for _ in $(seq 200); do
    "$@" && return
    sleep 0.1
  done
  echo "Gave up waiting for: $*" >&2
  return 1
}

is_idle() { [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; }

# Slurm resolves no name, not even localhost, unless some interface other than the loopback has an address.
ip link set lo up
ip link add near type veth peer name far
ip address add 192.0.2.1/24 dev near
ip link set near up
ip link set far up
hostname localhost

chmod 755 "$state"
mkdir "$state/controller" "$state/node"
(umask 077 && head -c 1024 /dev/urandom >"$state/munge.key")
cat >"$SLURM_CONF" <<CONFIGURATION
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
MaxArraySize=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=main Nodes=localhost Default=YES State=UP
CONFIGURATION

start munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munge.pid" --seed-file="$state/munge.seed"
await test -S "$state/munge.socket"
start slurmctld -D
start slurmd -D
await is_idle

timeout 600 node "$here/scenarios.js" "$state"
