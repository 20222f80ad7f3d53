# Builds Arduino sketches for the PC, with a virtual display on their pins:
#
#   add_subdirectory(path/to/comseg/capi/arduino comseg)
#   comseg_add_sketch(NAME SKETCH.ino [LIBRARIES FOLDER...] [DEFINES NAME[=VALUE]...])
#
# Sources that are no .ino can link the target comseg::arduino themselves, and a plain C program comseg::comseg.
cmake_minimum_required(VERSION 3.19)
project(comseg_arduino C CXX)

set(COMSEG_LIBRARY "" CACHE FILEPATH "A libcomseg_capi.a that is built already; by default cargo builds it")
find_package(Threads REQUIRED)
add_library(comseg_c INTERFACE)
add_library(comseg::comseg ALIAS comseg_c)

set(library "${COMSEG_LIBRARY}")
if(NOT library)
    find_program(COMSEG_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin")
    if(NOT COMSEG_CARGO)
        message(FATAL_ERROR "comseg is built with Rust, and cargo was not found; https://rustup.rs installs it")
    endif()
    # All projects share the checkout's own build.
    get_filename_component(cargo_folder "${CMAKE_CURRENT_SOURCE_DIR}/../../target" ABSOLUTE)
    if(DEFINED ENV{CARGO_TARGET_DIR})
        get_filename_component(cargo_folder "$ENV{CARGO_TARGET_DIR}" ABSOLUTE)
    endif()
    set(library "${cargo_folder}/release/libcomseg_capi.a")
    add_custom_target(comseg_cargo
        COMMAND "${COMSEG_CARGO}" build --quiet --release --package comseg-capi --target-dir "${cargo_folder}"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" BYPRODUCTS "${library}" USES_TERMINAL VERBATIM)
    add_dependencies(comseg_c comseg_cargo)
endif()
target_include_directories(comseg_c INTERFACE ../include)
target_link_libraries(comseg_c INTERFACE "${library}" Threads::Threads ${CMAKE_DL_LIBS} m)

add_library(comseg_arduino STATIC src/core.cpp src/options.cpp src/ports.cpp src/run.cpp src/text.cpp)
add_library(comseg::arduino ALIAS comseg_arduino)
target_include_directories(comseg_arduino PUBLIC include)
target_compile_definitions(comseg_arduino PUBLIC ARDUINO=10819 ARDUINO_COMSEG)
target_compile_features(comseg_arduino PUBLIC cxx_std_17)
target_link_libraries(comseg_arduino PUBLIC comseg_c)
# As in the Arduino IDE, what a sketch does not use is dropped. A sketch may halt in an empty loop, which must stay.
target_compile_options(comseg_arduino PUBLIC -ffunction-sections -fdata-sections -fno-finite-loops)
target_link_options(comseg_arduino INTERFACE "LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>")

add_executable(comseg_prototypes tools/prototypes.cpp)
target_compile_features(comseg_prototypes PRIVATE cxx_std_17)

include(sketch.cmake)
