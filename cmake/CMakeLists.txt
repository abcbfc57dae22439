# Builds and installs sparsefactor. Cargo compiles the Rust code once; both libraries are made from its archive.
cmake_minimum_required(VERSION 3.21)

get_filename_component(SPF_ROOT "${CMAKE_CURRENT_SOURCE_DIR}/.." ABSOLUTE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${SPF_ROOT}/Cargo.toml")
file(STRINGS "${SPF_ROOT}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")

project(sparsefactor VERSION ${version} LANGUAGES C
        DESCRIPTION "Fast gcds and factorization of sparse multivariate polynomials")

if(NOT UNIX)
  message(FATAL_ERROR "This project needs an ELF or Mach-O system. Elsewhere, run `cargo build --release`.")
endif()

option(SPF_COMMAND "Build the sparsefactor command" ${PROJECT_IS_TOP_LEVEL})
option(SPF_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(SPF_SINGULAR "Build the module for Singular" OFF)
set(SPF_CARGO_PROFILE release CACHE STRING "Cargo's profile")
set(SPF_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Cargo's target directory")
set(SPF_CARGO_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING "Rust's target triple, when cross-compiling")

include(GNUInstallDirs)
include(Cargo.cmake)
include(Libraries.cmake)

if(SPF_INSTALL)
  include(Install.cmake)
endif()

if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  add_subdirectory("${SPF_ROOT}/bindings/flint" flint)
endif()

if(SPF_SINGULAR)
  add_subdirectory("${SPF_ROOT}/bindings/singular" singular)
endif()

if(SPF_INSTALL AND PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_SYSTEM_NAME "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
  include(CPack)
endif()
