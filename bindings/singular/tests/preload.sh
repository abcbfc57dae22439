# shellcheck shell=bash
# The checks of libsparsefactor_singular.so, a part of ../test.

preloaded() { LD_PRELOAD=$PRELOAD SPF_PRELOAD_REPORT=1 "$@"; }
in_sage() { OPENBLAS_NUM_THREADS=1 timeout -s KILL 120 "$SAGE/bin/python" "$@" 2>&1; }

# Fails unless a command prints the same with the library as without. The library's report is left in report.txt.
is_unchanged() {
  "$@" >theirs.txt
  preloaded "$@" >both.txt
  grep '^sparsefactor: ' both.txt >report.txt
  grep -v '^sparsefactor: ' both.txt | diff theirs.txt - | cut -c 1-300
  if grep FAILED theirs.txt; then false; fi
}

# Fails unless the report shows at least this many answers of each function named.
answered() {
  local least=$1 function
  shift
  cat report.txt
  for function; do
    (($(sed -n "s/^sparsefactor: singclap_$function: \([0-9]*\) answered.*/\1/p" report.txt) >= least))
  done
}

the_preload_library_exports_four_functions_and_needs_no_singular() {
  prints "$(printf 'singclap_%s\n' factorize gcd_and_divide gcd_r sqrfree)" \
    sed 's/.* T //; s/(.*//' <(nm --dynamic --defined-only --demangle "$PRELOAD" | LC_ALL=C sort -k 3)
  prints alive preloaded env LD_BIND_NOW=1 sh -c 'echo alive 2>&1'
}

scripts_print_the_same_under_the_preload() {
  local round
  for ((round = 0; round < COUNT; round++)); do
    PROLOGUE="int seed = $((SEED + round));" is_unchanged run_script unchanged
    [[ $(tail -n 1 theirs.txt) == finished ]]
    if sed '/^bad input$/q' theirs.txt | grep '^ *?'; then false; fi
    answered 100 gcd_r factorize sqrfree
    answered 10 gcd_and_divide
  done
}

the_preload_library_leaks_nothing() {
  PROLOGUE='' preloaded run_script leaks_preloaded >report.txt
  prints finished grep -v '^sparsefactor: ' report.txt
  answered 100 gcd_r gcd_and_divide factorize sqrfree
}

# Sends Ctrl-C during a call, and gives Singular's handler the answer $1. What Singular then reads from stdin is $3.
interrupt_preloaded() {
  DEADLINE=$((SECONDS + 120))
  : >output.txt
  echo "ring r = 32003, (x, y), dp; poly f = x ^ $2 + 3 * x ^ 777 + x + 5; \"calling\";
        expanded(factorize(f)) == f;" | cat "$HERE/tests/compare.sing" - >script.sing
  LD_PRELOAD=$PRELOAD SPF_PRELOAD_REPORT=1 "${SINGULAR[@]}" --cntrlc="$1" script.sing <<<"$3" >>output.txt 2>&1 &
  CHILD=$!
  trap 'kill -KILL "$CHILD"' EXIT
  await_work "$CHILD" calling
  kill -INT "$CHILD"
  while kill -0 "$CHILD" && ((SECONDS < DEADLINE)); do sleep 0.02; done
  cat output.txt
  ((SECONDS < DEADLINE))
  trap - EXIT
}

# The call that is left by longjmp is never counted, which shows that the host did not have it.
ctrl_c_is_singulars_own_under_the_preload() {
  local once='sparsefactor: singclap_factorize: 1 answered, 0 left to the host'
  interrupt_preloaded q 30000 ''
  grep -x 'halt 2' output.txt
  interrupt_preloaded r 30000 'setring r; string(factorize((x + y) * (x + 2), 1)); quit;'
  grep -x 'x+2,x+y' output.txt
  grep -x "$once" output.txt
  interrupt_preloaded c 3000 'quit;'
  grep -x 1 output.txt
  grep -x "$once" output.txt
}

a_program_may_link_it_first() {
  local cflags libs
  read -ra cflags <<<"$(pkg-config --cflags Singular)"
  read -ra libs <<<"$(pkg-config --libs Singular) -Wl,-rpath,$(pkg-config --variable=libdir Singular)"
  c++ "${STRICT[@]}" "${cflags[@]/#-I/-isystem}" -c "$HERE/tests/linked.cpp"
  c++ linked.o "${libs[@]}" -o plain
  c++ linked.o -L"${PRELOAD%/*}" -Wl,-rpath,"${PRELOAD%/*}" -lsparsefactor_singular "${libs[@]}" -o linked
  prints "$(./plain "$(command -v Singular)")" env SPF_PRELOAD_REPORT=1 ./linked "$(command -v Singular)" 2>report.txt
  answered 2 gcd_r gcd_and_divide factorize sqrfree
}

# Fails unless a script gets every answer from the host, for the reason given.
is_left_to_the_host() {
  echo 'ring r = 0, (x, y), dp; factorize((x + y + 1) ^ 5 * (x - y)); quit;' >script.sing
  is_unchanged singular script.sing
  grep "keeps its calls: $1" report.txt
  grep 'singclap_factorize: 0 answered, 1 left' report.txt
}

an_unknown_version_keeps_its_calls() {
  cp "$(ldd "$(command -v Singular)" | awk '/polys/ { print $3 }')" libpolys-5.0.0.so
  LD_LIBRARY_PATH=$(pkg-config --variable=libdir Singular) PRELOAD="$PRELOAD $PWD/libpolys-5.0.0.so" \
    is_left_to_the_host 'its version is not known'
}

sage_prints_the_same_under_the_preload() {
  is_unchanged in_sage "$HERE/tests/in_sage.py" answers "$SEED"
  answered 20 gcd_r factorize
}

sage_is_interrupted_by_alarm_and_ctrl_c() {
  prints $'finished\nsparsefactor: singclap_factorize: 4 answered, 0 left to the host' \
    preloaded in_sage "$HERE/tests/in_sage.py" interrupts
}

the_preload_examples_print_what_the_pages_say() {
  block docs/singular-preload.md singular 1 >example.sing
  prints "$(block docs/singular-preload.md text 1)" preloaded singular example.sing
  block docs/sage.md python 1 >example.py
  prints "$(block docs/sage.md text 1)" preloaded in_sage example.py
}

the_preload_benchmark_runs() {
  "$HERE/bench-preload" "$PRELOAD" polybench/gcd-uniform-5 groebner/rational >table.txt
  [[ $(grep -cE '^\| (polybench|groebner)/' table.txt) == 2 ]]
}
