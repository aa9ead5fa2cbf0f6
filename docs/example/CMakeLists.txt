cmake_minimum_required(VERSION 3.25)
project(BarylabExample LANGUAGES CXX)

find_package(Barylab 1.0 REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE Barylab::core)
