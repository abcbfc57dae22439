# shellcheck shell=bash
# Shared by the tests of the package, C++ and Singular: a temporary folder, counted checks, and one reused build.
#
# SPARSEFACTOR_LIB names a library that cargo has built, and so a target directory and a profile. The default is the
# release build. Arguments, if any, are the names of the checks to run.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
unset LD_LIBRARY_PATH

BUILT=$(realpath -m "${SPARSEFACTOR_LIB:-${CARGO_TARGET_DIR:-$ROOT/target}/release/libsparsefactor.so}")
BUILT=${BUILT%/*}
PROFILE=${BUILT##*/}
[[ $PROFILE != debug ]] || PROFILE=dev
# shellcheck disable=SC2034
REUSE=(-DSPF_CARGO_TARGET_DIR="${BUILT%/*}" -DSPF_CARGO_PROFILE="$PROFILE" -DCMAKE_INSTALL_LIBDIR=lib)
# shellcheck disable=SC2034
STRICT=(-Wall -Wextra -Wpedantic -Werror)
SELECTED=("$@")
PASSED=0
FAILED=0

need_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

# Runs a function in a folder of its own, up to its first failing command, and shows its output only then.
run() {
  local start=$SECONDS status
  mkdir "$WORK/$1"
  set +e
  (
    set -e
    cd "$WORK/$1"
    "$1"
  ) &>"$WORK/$1.log"
  status=$?
  set -e
  if ((status == 0)); then
    PASSED=$((PASSED + 1))
    echo "ok   $1 ($((SECONDS - start)) s)"
  else
    FAILED=$((FAILED + 1))
    echo "FAIL $1"
    tail -n 60 "$WORK/$1.log"
  fi
}

check() {
  if ((${#SELECTED[@]} == 0)) || [[ " ${SELECTED[*]} " == *" $1 "* ]]; then run "$1"; fi
}

# A check that the later ones build on.
prepare() {
  run "$1"
  ((FAILED == 0)) || finish
}

finish() {
  local name
  for name in "${SELECTED[@]}"; do
    if ! declare -F "$name" >/dev/null; then
      echo "FAIL $name: there is no such check"
      FAILED=$((FAILED + 1))
    fi
  done
  echo "$PASSED passed, $FAILED failed"
  ((FAILED == 0))
}

# Fails unless a command succeeds and prints the expected text.
prints() {
  local expected=$1 output
  shift
  output=$("$@")
  diff <(echo "$expected") <(echo "$output")
}

memcheck() {
  valgrind --quiet --error-exitcode=99 --leak-check=full --fair-sched=yes "$@"
}

# Prints the fenced block of a page that has this language and number, counted from 1, and fails if there is none.
block() {
  awk -v fence="\`\`\`$2" -v wanted="$3" '
    inside && /^```/ { exit }
    inside { print }
    $0 == fence && ++seen == wanted { inside = 1 }
    END { exit !inside }' "$ROOT/$1"
}
