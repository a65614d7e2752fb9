cmake_minimum_required(VERSION 3.16)
project(consumer C)
find_package(topopack 1.0 REQUIRED)

add_executable(shared minimal.c)
target_link_libraries(shared topopack::topopack)
add_executable(static minimal.c)
target_link_libraries(static topopack::static)
