# The target `sparsefactor_cargo`, which leaves libsparsefactor.a and the command in SPF_CARGO_OUTPUT.

find_program(SPF_CARGO cargo PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" DOC "The cargo command")
if(NOT SPF_CARGO)
  message(FATAL_ERROR "sparsefactor needs Rust, and cargo was not found. Install it, or set SPF_CARGO to its path.")
endif()

get_filename_component(SPF_CARGO_OUTPUT "${SPF_CARGO_TARGET_DIR}" ABSOLUTE BASE_DIR "${PROJECT_BINARY_DIR}")
set(arguments --locked --profile "${SPF_CARGO_PROFILE}" --target-dir "${SPF_CARGO_OUTPUT}")

if(SPF_CARGO_TARGET)
  list(APPEND arguments --target "${SPF_CARGO_TARGET}")
  string(APPEND SPF_CARGO_OUTPUT "/${SPF_CARGO_TARGET}")
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "To cross-compile sparsefactor, set SPF_CARGO_TARGET to Rust's name for the target.")
endif()

if(SPF_CARGO_PROFILE STREQUAL "dev")
  string(APPEND SPF_CARGO_OUTPUT "/debug")
else()
  string(APPEND SPF_CARGO_OUTPUT "/${SPF_CARGO_PROFILE}")
endif()

if(NOT SPF_COMMAND)
  list(APPEND arguments --lib --no-default-features --features capi)
endif()

# Cargo knows what is out of date, so it always runs. Make announces a job server that it does not pass on to it.
add_custom_target(sparsefactor_cargo
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "${SPF_CARGO}" build ${arguments}
  BYPRODUCTS "${SPF_CARGO_OUTPUT}/libsparsefactor.a"
  WORKING_DIRECTORY "${SPF_ROOT}"
  COMMENT "Building sparsefactor with cargo"
  USES_TERMINAL VERBATIM)
