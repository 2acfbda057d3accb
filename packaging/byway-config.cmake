# find_package(byway) gives the target byway::byway.
if(NOT TARGET byway::byway)
    get_filename_component(_byway_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
    add_library(byway::byway SHARED IMPORTED)
    set_target_properties(byway::byway PROPERTIES
        IMPORTED_LOCATION "${_byway_prefix}/lib/libbyway.so.1"
        IMPORTED_SONAME libbyway.so.1
        INTERFACE_INCLUDE_DIRECTORIES "${_byway_prefix}/include")
    unset(_byway_prefix)
endif()
