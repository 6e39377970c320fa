cmake_minimum_required(VERSION 3.18...4.0)
project(dualcnf LANGUAGES CXX)

option(DUALCNF_WERROR "Treat compiler warnings as errors" OFF)
option(DUALCNF_ASSERT "Keep the assertions" OFF)
option(DUALCNF_SANITIZE "Build with assertions and the address and UB sanitisers" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# A glob, so that a new finder is one new file and nothing else.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(_dualcnf NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_dualcnf PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_precompile_headers(_dualcnf PRIVATE <algorithm> <functional> <optional> <string> <vector>)
# Each folder compiles as one unit, since the templates that its files share are most of their cost.
# The finders stay apart, so that a new one needs no names of its own.
foreach(source IN LISTS sources)
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(group ${folder} NAME)
  if(NOT group STREQUAL "finders")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endif()
endforeach()
set_target_properties(_dualcnf PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(_dualcnf PRIVATE -Wall -Wextra -Wshadow)

if(DUALCNF_WERROR)
  target_compile_options(_dualcnf PRIVATE -Werror)
endif()
if(DUALCNF_ASSERT)
  target_compile_options(_dualcnf PRIVATE -UNDEBUG)
endif()
if(DUALCNF_SANITIZE)
  set(sanitisers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_dualcnf PRIVATE ${sanitisers} -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)
  target_link_options(_dualcnf PRIVATE ${sanitisers})
endif()

# Beside the package, not in it: Python started in a checkout then finds the installed kernels.
install(TARGETS _dualcnf LIBRARY DESTINATION .)
