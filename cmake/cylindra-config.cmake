# For find_package(cylindra). It defines the targets cylindra::cylindra, the shared library, and cylindra::static.
# This file lies in <prefix>/share/cmake/cylindra and names no absolute path, so the prefix can be moved.

function(_cylindra_import target type)
  get_filename_component(prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  foreach(folder "lib/${CMAKE_LIBRARY_ARCHITECTURE}" lib64 lib)
    foreach(name ${ARGN})
      if(NOT TARGET ${target} AND EXISTS "${prefix}/${folder}/${name}")
        get_filename_component(library "${prefix}/${folder}/${name}" ABSOLUTE)
        add_library(${target} ${type} IMPORTED)
        set_target_properties(${target} PROPERTIES
          IMPORTED_LOCATION "${library}" INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include")
        if(WIN32 AND type STREQUAL "SHARED")
          set_target_properties(${target} PROPERTIES
            IMPORTED_IMPLIB "${library}" IMPORTED_LOCATION "${prefix}/bin/cylindra.dll")
        elseif(WIN32)
          set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES "ntdll;userenv;ws2_32;dbghelp")
        elseif(type STREQUAL "STATIC")
          set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES "-pthread;${CMAKE_DL_LIBS};m")
        endif()
      endif()
    endforeach()
  endforeach()
endfunction()

_cylindra_import(cylindra::cylindra SHARED libcylindra.so libcylindra.dylib libcylindra.dll.a cylindra.dll.lib)
_cylindra_import(cylindra::static STATIC libcylindra.a cylindra.lib)

if(NOT TARGET cylindra::cylindra AND NOT TARGET cylindra::static)
  set(cylindra_FOUND FALSE)
  set(cylindra_NOT_FOUND_MESSAGE "No Cylindra library is installed in the prefix of ${CMAKE_CURRENT_LIST_DIR}.")
endif()
