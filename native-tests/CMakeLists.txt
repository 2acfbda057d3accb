# C and C++ callers of an installed libbyway. tests/suites/c unpacks the archive and runs this against it:
#     cmake -S native-tests -B BUILD -DCMAKE_PREFIX_PATH=PREFIX && cmake --build BUILD && ctest --test-dir BUILD
cmake_minimum_required(VERSION 3.20)
project(byway_native_tests C CXX)
enable_testing()

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
# Otherwise the compiler keeps quiet about byway.h.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
add_compile_options(-Wall -Wextra -Wpedantic -Werror)

find_package(byway 0.1 CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Python3 REQUIRED)
pkg_check_modules(byway_pc REQUIRED IMPORTED_TARGET byway=${byway_VERSION})
get_filename_component(checkout "${CMAKE_CURRENT_SOURCE_DIR}/.." ABSOLUTE)
get_filename_component(prefix "${byway_DIR}/../../.." ABSOLUTE)

function(caller source)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE byway::byway Threads::Threads m)
    target_compile_definitions(${name} PRIVATE
        _POSIX_C_SOURCE=200809L VERSION="${byway_VERSION}" TOWN="${checkout}/datasets/river-town.csv"
        FJORD="${checkout}/datasets/fjord-transit")
endfunction()

# A test that lacks a tool or the real networks exits with 77.
function(test name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
endfunction()

foreach(source IN ITEMS asking.c errors.c graphs.c matrices.c memory.c opencl.c questions.c threads.cpp)
    caller(${source})
    get_filename_component(name ${source} NAME_WE)
    test(${name} ${name})
endforeach()

# It is not linked with the library, which would keep that loaded.
add_executable(unload unload.c)
target_link_libraries(unload PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(unload PRIVATE "${prefix}/include")
test(unload unload $<TARGET_FILE:byway::byway>)

caller(answers.c)
test(same_answers Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/same_answers.py"
    $<TARGET_FILE:answers> "${prefix}/bin/byway")

add_executable(example "${checkout}/examples/c/route.c")
target_link_libraries(example PRIVATE PkgConfig::byway_pc)
foreach(check IN ITEMS symbols example real_network old_processor)
    test(${check} "${CMAKE_CURRENT_SOURCE_DIR}/installed" ${check} "${prefix}" "${CMAKE_CURRENT_BINARY_DIR}")
endforeach()
