# comseg_add_sketch, which does what the Arduino IDE does with a sketch and its libraries.

# Writes the sketch's tabs one after another to `joined`, each under its own name for the compiler's messages.
function(_comseg_join_tabs joined tabs)
    set(text "#include <Arduino.h>\n")
    foreach(tab IN LISTS tabs)
        if(tab MATCHES "[\"\\\n]")
            message(FATAL_ERROR "The path of a sketch cannot have a quote, a backslash or a line break: ${tab}")
        endif()
        file(READ "${tab}" start LIMIT 3 HEX)
        set(byte_order_mark 0)
        if(start STREQUAL "efbbbf")
            set(byte_order_mark 3)
        endif()
        file(READ "${tab}" content OFFSET ${byte_order_mark})
        string(APPEND text "#line 1 \"${tab}\"\n${content}\n")
    endforeach()
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tabs})
    file(WRITE "${joined}.new" "${text}")
    configure_file("${joined}.new" "${joined}" COPYONLY)
endfunction()

# A library has its sources below src, or in the older layout at its top and in utility.
function(_comseg_add_library name folder)
    get_filename_component(folder "${folder}" ABSOLUTE)
    if(IS_DIRECTORY "${folder}/src")
        set(folder "${folder}/src")
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.c" "${folder}/*.cpp")
    elseif(IS_DIRECTORY "${folder}")
        file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.c" "${folder}/*.cpp" "${folder}/utility/*.c" "${folder}/utility/*.cpp")
    else()
        message(FATAL_ERROR "The library ${folder} is no folder")
    endif()
    target_include_directories(${name} PRIVATE "${folder}")
    target_sources(${name} PRIVATE ${sources})
endfunction()

function(comseg_add_sketch name sketch)
    cmake_parse_arguments(PARSE_ARGV 2 given "" "" "LIBRARIES;DEFINES")
    get_filename_component(sketch "${sketch}" ABSOLUTE)
    get_filename_component(folder "${sketch}" DIRECTORY)
    if(given_UNPARSED_ARGUMENTS OR NOT EXISTS "${sketch}" OR IS_DIRECTORY "${sketch}")
        message(FATAL_ERROR "Give comseg_add_sketch(NAME SKETCH.ino [LIBRARIES FOLDER...] [DEFINES NAME...]) a sketch "
            "that exists, and nothing else: ${sketch} ${given_UNPARSED_ARGUMENTS}")
    endif()

    # In a folder that is named after the sketch, all files are a part of it.
    set(tabs "${sketch}")
    set(sources "")
    get_filename_component(folder_name "${folder}" NAME)
    if(sketch STREQUAL "${folder}/${folder_name}.ino")
        file(GLOB others CONFIGURE_DEPENDS "${folder}/*.ino")
        list(APPEND tabs ${others})
        list(REMOVE_DUPLICATES tabs)
        file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.c" "${folder}/*.cpp")
        file(GLOB_RECURSE deeper CONFIGURE_DEPENDS "${folder}/src/*.c" "${folder}/src/*.cpp")
        list(APPEND sources ${deeper})
    endif()
    file(GLOB headers CONFIGURE_DEPENDS "${folder}/*.h")

    set(base "${CMAKE_CURRENT_BINARY_DIR}/${name}.sketch/${name}")
    _comseg_join_tabs("${base}.ino" "${tabs}")
    add_custom_command(OUTPUT "${base}.cpp"
        COMMAND "${CMAKE_CXX_COMPILER}" -std=gnu++17 -w -E -x c++ "${base}.ino" -o "${base}.ii"
            "-I$<JOIN:$<TARGET_PROPERTY:${name},INCLUDE_DIRECTORIES>,;-I>"
            "-D$<JOIN:$<TARGET_PROPERTY:${name},COMPILE_DEFINITIONS>,;-D>"
        COMMAND comseg_prototypes "${base}.ino" "${base}.ii" "${base}.cpp" ${tabs}
        DEPENDS "${base}.ino" ${headers} comseg_prototypes COMMAND_EXPAND_LISTS VERBATIM)

    add_executable(${name} "${base}.cpp" ${sources})
    target_include_directories(${name} PRIVATE "${folder}")
    target_compile_definitions(${name} PRIVATE ${given_DEFINES})
    # The AVR core lets such sketches pass.
    target_compile_options(${name} PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fpermissive>)
    target_link_libraries(${name} PRIVATE comseg::arduino)
    foreach(library IN LISTS given_LIBRARIES)
        _comseg_add_library(${name} "${library}")
    endforeach()
endfunction()
