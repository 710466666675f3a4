# Finds the tools that bin/rondo and bin/test need. Sourced, not run. Works in macOS's bash 3.2.

oldest_java=21

fail() {
  printf 'rondo: %s\n' "$*" >&2
  exit 1
}

# Prints the major version of the Java in a folder, or nothing.
java_major() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 0
  sed -n -e 's/^JAVA_VERSION="1\.\([0-9]*\).*/\1/p' -e 's/^JAVA_VERSION="\([0-9][0-9]*\).*/\1/p' "$1/release"
}

# Prints the home of the java on the PATH, which may be a link or a version manager's script.
java_on_path() {
  command -v java > /dev/null || return 0
  local home
  home=$(dirname "$(dirname "$(readlink -f "$(command -v java)" 2> /dev/null)")")
  if [ -r "$home/release" ]; then
    printf '%s\n' "$home"
  else
    java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p'
  fi
}

# Sets JAVA_HOME to the newest Java that has the given program: java to run, javac to build.
# Of equals, the earlier in this list wins.
find_java() {
  local home major best='' newest=0
  for home in "${JAVA_HOME:-}" "$(java_on_path)" /usr/lib/jvm/* \
    "$(/usr/libexec/java_home 2> /dev/null)" /Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${SDKMAN_DIR:-${HOME:-}/.sdkman}"/candidates/java/*; do
    [ -n "$home" ] && [ -x "$home/bin/$1" ] || continue
    major=$(java_major "$home")
    if [ "${major:-0}" -gt "$newest" ]; then
      best=$home newest=$major
    fi
  done
  [ -n "$best" ] || fail "no JDK was found. Install JDK $oldest_java or later, or set JAVA_HOME to one."
  [ "$newest" -ge "$oldest_java" ] ||
    fail "the newest JDK here is $newest, in $best. Install JDK $oldest_java or later, or set JAVA_HOME to one."
  export JAVA_HOME=$best
}

require_build_tools() {
  find_java javac
  command -v mvn > /dev/null || fail "Maven was not found. Install Maven 3.6.3 or later."
  { command -v node && command -v npm; } > /dev/null ||
    fail "Node.js was not found. Install Node.js 20.19 or later, with npm."
  node -e 'const [a, b] = process.versions.node.split(".").map(Number); process.exit(a * 1000 + b < 20019 ? 1 : 0)' ||
    fail "Node.js $(node --version) is too old. Install Node.js 20.19 or later."
}
