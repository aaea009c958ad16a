# shellcheck shell=bash
# What posebound and hw-sim share. It runs a checkout (pom.xml beside bin/), which it builds when needed, or an
# installation (lib/ beside bin/).
#
#   JAVA_HOME             the Java to run; else the one on the PATH
#   POSEBOUND_JAVA_OPTS   more JVM options, which win over those below
#   POSEBOUND_CLASSPATH   run these classes and build nothing
set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

# The serial collector has no threads to compete with the estimator and the least memory overhead. A small young
# generation keeps its pauses short. The heap grows for a large map, and gives back what loading no longer needs.
# It is touched at the start, so that resident memory does not creep up as it fills, and no pause waits for pages.
# The optimising compiler shares the cores too, so it is kept from code that only runs at the start.
jvm_options=(
  -XX:+UseSerialGC -Xms96m -Xmn32m -XX:+AlwaysPreTouch -XX:MaxRAMPercentage=70
  -XX:MinHeapFreeRatio=20 -XX:MaxHeapFreeRatio=40 -XX:-ShrinkHeapInSteps
  -XX:Tier4InvocationThreshold=20000 -XX:Tier4MinInvocationThreshold=2400
  -XX:Tier4CompileThreshold=60000 -XX:Tier4BackEdgeThreshold=400000
  -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr
  -Dfile.encoding=UTF-8 -Djava.awt.headless=true "-Dposebound.launcher=$root/bin/posebound"
)

fail() {
  echo "$program: $1" >&2
  exit 1
}

# Maven writes the file "classpath" once it has compiled. A folder's time shows a file removed from it.
is_fresh() {
  local sources=("$root"/{pom.xml,src/main,hw-sim/src/main,hw-sim/scenarios})
  [[ -f $1/classpath && -d $1/classes && -d $1/lib ]] &&
    [[ -z $(find "${sources[@]}" -newer "$1/classpath" -print -quit 2>/dev/null) ]]
}

# Builds without the checks, in a folder of its own so that a later "mvn verify" still compiles with them.
build_into() {
  command -v mvn >/dev/null || fail "Maven is needed to build this checkout. Install it: apt-get install maven"
  mkdir -p "$1" && [[ -w $1 ]] || fail "cannot build in $1. Run \"mvn package\" as the owner of $root"
  (
    flock 9
    is_fresh "$1" && exit
    echo "$program: building in $1" >&2
    rm -f "$1/classpath"
    cd "$root"
    # A short build is quickest with one compiler tier.
    export MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Djansi.noreset=true ${MAVEN_OPTS:-}"
    mvn --batch-mode --quiet -Dquick "-Dbuild.folder=$1" process-classes </dev/null >&2 9>&-
  ) 9>"$1/lock" || fail "the build failed"
}

find_classpath() {
  if [[ -n ${POSEBOUND_CLASSPATH:-} ]]; then
    classpath=$POSEBOUND_CLASSPATH
  elif [[ -f $root/pom.xml ]]; then
    local build=$root/target jars
    if ! is_fresh "$build"; then
      build=$root/target/launcher
      is_fresh "$build" || build_into "$build"
    fi
    IFS=: read -ra jars <<<"$(<"$build/classpath")"
    classpath=$build/classes$(printf ':%s' "${jars[@]/#/"$build/"}")
  else
    # The native libraries are installed read-only, so that no temporary folder need allow execution.
    # JNA finds its own on the class path.
    classpath=$root/lib/native:$root/lib/*
    jvm_options+=("-DjSerialComm.library.path=$root/lib/native")
  fi
}

# launch PROGRAM MAIN_CLASS ARGUMENT...
launch() {
  program=$1
  local java=${JAVA_HOME:+$JAVA_HOME/bin/}java more
  command -v "$java" >/dev/null || fail "Java 17 was not found. Install it, or set JAVA_HOME"
  # Java 17 takes the encoding of file names from the locale, and in the C locale cannot open a name with an accent.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
  find_classpath
  # Else glibc keeps up to eight arenas a core, each as large as the JIT compiler once made it.
  export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-2}
  read -ra more <<<"${POSEBOUND_JAVA_OPTS:-}"
  exec "$java" "${jvm_options[@]}" "${more[@]}" -cp "$classpath" "${@:2}"
}
