# libsparsefactor_flint.so, a part of the project in cmake/. It is built without FLINT, and it holds the static library,
# so it is one movable file that exports only FLINT's names.

include(CheckLanguage)
if(NOT CMAKE_CROSSCOMPILING)
  check_language(CXX)
endif()
if(NOT CMAKE_CXX_COMPILER)
  message(WARNING "There is no C++ compiler, so libsparsefactor_flint.so is left out. Set CMAKE_CXX_COMPILER for it.")
  return()
endif()
enable_language(CXX)

add_library(sparsefactor_flint SHARED src/exports.cpp)
set_target_properties(sparsefactor_flint PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(sparsefactor_flint PRIVATE cxx_std_17)
target_compile_options(sparsefactor_flint PRIVATE $<$<CONFIG:>:-O2>)
target_include_directories(sparsefactor_flint PRIVATE ../preload)
target_link_libraries(sparsefactor_flint PRIVATE sparsefactor::static)
target_link_options(sparsefactor_flint PRIVATE
  "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map"
  "LINKER:--as-needed,--gc-sections,-z,nodelete,-z,noexecstack,-z,relro,-z,now")

# Preloaded, the system's libstdc++ would take the place of a newer one that a program brings.
include(CheckLinkerFlag)
check_linker_flag(CXX -static-libstdc++ SPF_HAS_STATIC_LIBSTDCXX)
if(SPF_HAS_STATIC_LIBSTDCXX)
  target_link_options(sparsefactor_flint PRIVATE -static-libstdc++)
endif()

if(SPF_INSTALL)
  install(TARGETS sparsefactor_flint LIBRARY)
else()
  set_target_properties(sparsefactor_flint PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
