# A project that uses an installed Cylindra. Configure it with -DCMAKE_PREFIX_PATH=<the prefix of cargo cinstall>.
cmake_minimum_required(VERSION 3.16)
project(cylindra_examples C CXX)

find_package(PkgConfig REQUIRED)
pkg_check_modules(cylindra REQUIRED IMPORTED_TARGET cylindra)

add_executable(cells ../cells.c)
target_link_libraries(cells PRIVATE PkgConfig::cylindra)

add_executable(wrapper ../wrapper.cpp)
target_compile_features(wrapper PRIVATE cxx_std_17)
target_link_libraries(wrapper PRIVATE PkgConfig::cylindra)
