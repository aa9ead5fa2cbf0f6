cmake_minimum_required(VERSION 3.25)
project(BarylabClient LANGUAGES CXX)

find_package(Barylab 1.0 REQUIRED)
add_executable(release_1 release_1.cpp)
target_compile_options(release_1 PRIVATE -Wall -Werror)
target_link_libraries(release_1 PRIVATE Barylab::core)
