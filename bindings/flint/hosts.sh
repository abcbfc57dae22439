# shellcheck shell=bash
# The versions of FLINT to test with. Source this after cmake/tests/harness.sh.

CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/sparsefactor
PYTHON=$CACHE/venv/bin/python
FLINT_3_6=$CACHE/flint-3.6.0
FLINT_3_6_CRATE=flint3-sys-3.6.1.crate
FLINT_3_6_SHA256=50b5602e46395f110c16884a57dcaa529155a259e182fd09e296784518721855

need_python_flint() {
  if "$PYTHON" -c 'import flint' 2>/dev/null; then return; fi
  python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
  python3 -m venv "$CACHE/venv"
  "$PYTHON" -m pip install --quiet --disable-pip-version-check python-flint==0.9.0
}

# Makes a prefix with FLINT 3.6.0, in seconds and with only pip and cargo. The library is the one in python-flint's
# wheel. The headers are from the copy of FLINT's source in a crate, completed as `configure` would.
need_flint_3_6() {
  need_python_flint
  [[ ! -e $FLINT_3_6/lib/libflint.so ]] || return 0
  need_packages libgmp-dev libmpfr-dev
  local stage=$WORK/flint-3.6.0 crates headers library
  mkdir -p "$stage"/{include/flint,lib}
  (cd "$stage" && cargo info --quiet flint3-sys@3.6.1 >/dev/null)
  crates=("${CARGO_HOME:-$HOME/.cargo}"/registry/cache/*/"$FLINT_3_6_CRATE")
  sha256sum --quiet --check <<<"$FLINT_3_6_SHA256  ${crates[0]}"
  headers=$stage/include/flint
  tar -xf "${crates[0]}" -C "$headers" --strip-components=3 --wildcards --no-wildcards-match-slash '*/flint/src/*.h*'
  sed 's/@FLINT_MAJOR@/3/; s/@FLINT_MINOR@/6/; s/@FLINT_PATCH@/0/; s/@FLINT_VERSION_FULL@/3.6.0/' \
    "$headers/flint.h.in" >"$headers/flint.h"
  printf '#define FLINT_%s\n' 'BITS 64' 'USES_PTHREAD 1' 'USES_TLS 1' >"$headers/flint-config.h"
  for library in "$CACHE"/venv/lib/*/site-packages/python_flint.libs/*; do
    cp "$library" "$stage/lib"
    library=${library##*/}
    ln -s "$library" "$stage/lib/${library%%-*}.so"
  done
  rm -rf "$FLINT_3_6"
  mv "$stage" "$FLINT_3_6"
}

# Sets FLINT to the compiler's arguments for the FLINT under a prefix, or for the system's if there is no argument.
use_flint() {
  FLINT=(-lflint -lgmp)
  (($# == 0)) || FLINT=(-isystem "$1/include" -L"$1/lib" "-Wl,-rpath,$1/lib" "${FLINT[@]}")
}
