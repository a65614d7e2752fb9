# The library alone, for add_subdirectory() or FetchContent. It defines topopack::topopack, which is
# shared if TOPOPACK_SHARED is on.
cmake_minimum_required(VERSION 3.18)
project(topopack LANGUAGES C)

option(TOPOPACK_SHARED "Build topopack as a shared library" "${BUILD_SHARED_LIBS}")
option(TOPOPACK_MAPS "Build maps and pictures as well as the simulator" ON)
option(TOPOPACK_THREADS "Let topopack use threads" ON)

get_filename_component(root "${CMAKE_CURRENT_SOURCE_DIR}/../../.." ABSOLUTE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${root}/src/sources.txt")
file(STRINGS "${root}/src/sources.txt" lines)
set(sources)
foreach(line IN LISTS lines)
  if(line MATCHES "^# Only maps" AND NOT TOPOPACK_MAPS)
    break()
  elseif(line MATCHES "\\.c$")
    list(APPEND sources "${root}/src/${line}")
  endif()
endforeach()

if(TOPOPACK_SHARED)
  add_library(topopack SHARED ${sources})
  target_compile_definitions(topopack PRIVATE TPK_BUILDING_SHARED)
  set_target_properties(topopack PROPERTIES SOVERSION 1)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND TOPOPACK_MAPS)
    target_link_options(topopack PRIVATE "LINKER:--version-script=${root}/src/packaging/topopack.map")
  endif()
else()
  add_library(topopack STATIC ${sources})
endif()
add_library(topopack::topopack ALIAS topopack)

target_include_directories(topopack PUBLIC "${root}/include" PRIVATE "${root}/src")
set_target_properties(topopack PROPERTIES
  C_STANDARD 11 C_STANDARD_REQUIRED ON C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  # -fno-fast-math undoes the flags of a host that uses it.
  target_compile_options(topopack PRIVATE
    -fno-fast-math -ffp-contract=off -fno-math-errno -fno-trapping-math
    -ffunction-sections -fdata-sections)
  target_compile_definitions(topopack PRIVATE TPK_HAS_ARITHMETIC_FLAGS)
endif()
if(UNIX)
  target_link_libraries(topopack PRIVATE m)
endif()
if(TOPOPACK_THREADS)
  find_package(Threads REQUIRED)
  target_link_libraries(topopack PRIVATE Threads::Threads)
else()
  target_compile_definitions(topopack PRIVATE TPK_NO_THREADS)
endif()
