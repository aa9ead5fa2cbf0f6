# A project of its own, which `./dev fuzz` builds with Clang. Only the sources that parse files are
# compiled for it. What they call comes from the libraries of the ordinary build.
cmake_minimum_required(VERSION 3.25)
project(BarylabFuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
find_package(Qt6 6.4 REQUIRED COMPONENTS Gui Svg)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET clp libhwy libjpeg libtiff-4 zlib)

add_compile_options(-O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,address,undefined)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(sources
  io/array io/array_images io/background io/containers io/csv_clouds io/csv_layout io/csv_table io/embedded io/files io/json_fields io/mass
  io/pnm io/project io/project_file io/project_items io/raster io/reread io/text
  measure/image measure/measure measure/picture measure/resample solvers/options)
list(TRANSFORM sources REPLACE "(.+)" "${root}/core/\\1.cpp")
add_library(parsers OBJECT ${sources})
target_include_directories(parsers PUBLIC ${root})
target_link_libraries(parsers PUBLIC
  ${root}/build/core/io/libbarylab_io.a ${root}/build/core/libbarylab_core.a
  Qt6::Gui Qt6::Svg PkgConfig::LIBRARIES gif gomp lemon)

file(GLOB targets CONFIGURE_DEPENDS *_fuzz.cpp)
foreach(target IN LISTS targets)
  cmake_path(GET target STEM name)
  add_executable(${name} ${target})
  target_link_libraries(${name} PRIVATE parsers)
endforeach()
