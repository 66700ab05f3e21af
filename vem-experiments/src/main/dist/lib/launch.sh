# Starts the program. Sourced by ./vem in a clone and by bin/vem in a release.
# It keeps to bash 3.2 and POSIX tools, which is what macOS has.
# shellcheck shell=bash

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# In the C locale, or one that is not installed, Java 17 cannot open a file with an accent in its name.
if [[ $OSTYPE == linux* ]]; then
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX | *[Uu][Tt][Ff]*) { export LC_ALL=C.UTF-8; } 2>/dev/null ;;
  esac
fi

if [[ -n ${JAVA_HOME:-} ]]; then
  java=$JAVA_HOME/bin/java
  [[ -x $java ]] || die "JAVA_HOME is $JAVA_HOME, which has no bin/java"
else
  hash java 2>/dev/null || die "Java 17 or newer is needed: install it, or set JAVA_HOME"
  java=$(type -P java)
fi

# try_lock PATH: a symbolic link is made atomically, on NFS too, and names its owner.
try_lock() {
  local owner
  ln -s "$HOSTNAME:$$" "$1" 2>/dev/null && return 0
  owner=$(readlink "$1") || return 1
  if [[ ${owner%:*} == "$HOSTNAME" && ! -d /proc/${owner##*:} ]] &&
    ! kill -0 "${owner##*:}" 2>/dev/null && [[ $(readlink "$1") == "$owner" ]]; then
    rm -f "$1"
    ln -s "$HOSTNAME:$$" "$1" 2>/dev/null && return 0
  fi
  return 1
}

# Archives the classes of a few small runs. Whoever finds another process at it goes on without.
# A failure leaves an empty file, so that it is not tried at every start.
write_archive() (
  archive=$1
  export VEM_INDEPENDENT=1
  mkdir -p "${archive%/*}" && try_lock "$archive.lock" || exit 0
  scratch=$archive.$$
  trap 'rm -rf "$scratch" "$archive.lock"' EXIT
  mkdir -p "$scratch" || exit 0
  if ! { "$java" "${flags[@]}" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$scratch/classes" \
    -cp "$classpath" org.c1vem.experiments.internal.cli.WarmUp "$scratch" &&
    "$java" "${flags[@]}" -Xshare:dump "-XX:SharedClassListFile=$scratch/classes" \
      "-XX:SharedArchiveFile=$scratch/archive" -cp "$classpath"; }; then
    rm -f "$scratch/archive"
    : >"$scratch/archive"
  fi
  mv -f "$scratch/archive" "$archive"
)

# find_memory_limit ROOT: sets `limit` to the lowest cgroup v2 limit on this process, if one is below
# the machine's memory. Java 17 reads only the process's own group, and Slurm limits one further up.
find_memory_limit() {
  local line group='' value lowest
  limit=''
  [[ -r $1/proc/self/cgroup && -r $1/proc/meminfo ]] || return 0
  read -r _ lowest _ <"$1/proc/meminfo"
  lowest=$((lowest * 1024))
  while read -r line; do
    [[ $line != 0::/* ]] || group=${line#0::}/
  done <"$1/proc/self/cgroup"
  while [[ $group == */* ]]; do
    group=${group%/*}
    if { read -r value <"$1/sys/fs/cgroup$group/memory.max"; } 2>/dev/null &&
      [[ $value =~ ^[0-9]+$ ]] && ((value < lowest)); then
      lowest=$value limit=$value
    fi
  done
}

# launch CACHE_FOLDER ARGUMENT...: runs the program from the jars in the array `jars`.
launch() {
  local cache=$1 classpath='' jar key archive stale='' options=()
  shift
  key=${java//[^A-Za-z0-9]/}${jars[0]//[^A-Za-z0-9]/}
  ((${#key} <= 200)) || key=${key:0:100}${key: -100}
  archive=$cache/$key.jsa
  [[ $archive -nt $java ]] || stale=yes
  for jar in "${jars[@]}"; do
    case $OSTYPE:${jar##*/} in
      linux*:*-macosx-* | linux*:*-windows-* | darwin*:*-linux-* | darwin*:*-windows-*) continue ;;
    esac
    classpath=$classpath${classpath:+:}$jar
    [[ $jar -nt $archive ]] && stale=yes
  done

  # The JVM logs to standard output, where an outdated archive would spoil the JSON.
  # The heap may take half of the memory; the solver keeps its factors in the other half.
  local flags=(-Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData
    -XX:MaxRAMPercentage=50 -Dfile.encoding=UTF-8 -Djava.awt.headless=true)
  local limit
  find_memory_limit ''
  [[ -z $limit ]] || flags+=("-XX:MaxRAM=$limit")
  # Java 24 and later warn as OpenBLAS, PETSc and the reader of MAT files load, unless these allow
  # them. The second is given as a property, since Java 17 would refuse its flag.
  flags+=(--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow)
  # Inlining the solver's recursions into themselves keeps the compiler busy for seconds.
  flags+=(-XX:MaxRecursiveInlineLevel=0)
  [[ $OSTYPE != linux* ]] || flags+=(-XX:+UseTransparentHugePages)
  # Ranks of mpirun or srun on one machine share that half, and each takes one core unless told.
  # A command typed into the shell of `srun --pty`, which is task 0 of its step, runs alone.
  local tasks=${SLURM_STEP_TASKS_PER_NODE:-1}
  [[ -z ${SLURM_PTY_PORT:-} || ${SLURM_PROCID:-0} != 0 || ${SLURM_TASK_PID:-} == "$$" ]] || tasks=1
  local ranks=${OMPI_COMM_WORLD_LOCAL_SIZE:-${MPI_LOCALNRANKS:-$tasks}}
  local cores=${OMP_NUM_THREADS:-${SLURM_CPUS_PER_TASK:-1}} share
  ranks=${ranks%%[!0-9]*} cores=${cores%%[!0-9]*}
  if ((${ranks:-1} > 1)); then
    printf -v share '%d.%03d' $((50 / ranks)) $((50000 / ranks % 1000))
    flags+=("-XX:MaxRAMPercentage=$share" "-XX:ActiveProcessorCount=${cores:-1}")
  fi
  local collector='-XX:\+Use[A-Za-z0-9]*GC'
  [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ $collector ]] ||
    flags+=(-XX:+UseParallelGC)
  [[ -z $stale ]] || write_archive "$archive" </dev/null >/dev/null 2>&1
  [[ ! -s $archive ]] || flags+=(-Xshare:auto "-XX:SharedArchiveFile=$archive")

  set -f
  # shellcheck disable=SC2206
  options=(${JAVA_OPTS:-})
  exec "$java" "${flags[@]}" ${options[@]+"${options[@]}"} -cp "$classpath" \
    org.c1vem.experiments.internal.cli.Main "$@"
}
