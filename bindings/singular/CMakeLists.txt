# The module `sparsefactor.so`, a part of the project in cmake/. It holds the static library, so it is one movable file.

if(NOT TARGET sparsefactor::static)
  message(FATAL_ERROR "Build the module with `cmake -S cmake -B build -DSPF_SINGULAR=ON`.")
endif()

enable_language(CXX)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SINGULAR Singular>=4.3)
if(NOT SINGULAR_FOUND)
  message(FATAL_ERROR "SPF_SINGULAR needs the headers of Singular 4.3, and pkg-config did not find them. "
                      "Install them (libsingular4-dev on Debian), or add Singular.pc's folder to PKG_CONFIG_PATH.")
endif()

set(SPF_SINGULAR_DIR "${CMAKE_INSTALL_LIBEXECDIR}/singular/MOD" CACHE STRING "Where the module for Singular goes")

add_library(sparsefactor_singular MODULE src/module.cpp)
set_target_properties(sparsefactor_singular PROPERTIES
  OUTPUT_NAME sparsefactor PREFIX "" SUFFIX ".so" CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(sparsefactor_singular PRIVATE cxx_std_17)
target_include_directories(sparsefactor_singular SYSTEM PRIVATE ${SINGULAR_INCLUDE_DIRS})
target_compile_options(sparsefactor_singular PRIVATE ${SINGULAR_CFLAGS_OTHER} $<$<CONFIG:>:-O2>)
target_link_libraries(sparsefactor_singular PRIVATE sparsefactor::static)

# Singular's and GMP's symbols come from the process that loads the module, so there is never a second copy of either.
if(APPLE)
  target_link_options(sparsefactor_singular PRIVATE "LINKER:-undefined,dynamic_lookup")
else()
  target_link_options(sparsefactor_singular PRIVATE
    "LINKER:--exclude-libs,ALL,--gc-sections,-z,nodelete,-z,noexecstack")
endif()

if(SPF_INSTALL)
  install(TARGETS sparsefactor_singular LIBRARY DESTINATION "${SPF_SINGULAR_DIR}")
  install(FILES LICENSE.md DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/sparsefactor" RENAME LICENSE-SINGULAR.md)
endif()
