# A project that uses an installed Cylindra. Configure it with -DCMAKE_PREFIX_PATH=<the prefix of cargo cinstall>.
cmake_minimum_required(VERSION 3.16)
project(cylindra_examples C CXX)

find_package(cylindra 0.1 REQUIRED)

add_executable(cells ../cells.c)
target_link_libraries(cells PRIVATE cylindra::static)

add_executable(wrapper ../wrapper.cpp)
target_compile_features(wrapper PRIVATE cxx_std_17)
target_link_libraries(wrapper PRIVATE cylindra::cylindra)
