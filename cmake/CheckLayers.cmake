# Fails if a file under ROOT includes a header of a later layer in LAYERS, or
# if Z3's headers appear outside the back end and the Fixedpoint adapter.

cmake_minimum_required(VERSION 3.24)

set(allowed)
foreach(layer IN LISTS LAYERS)
  list(APPEND allowed ${layer})
  file(GLOB_RECURSE files ${ROOT}/include/catalia/${layer}/* ${ROOT}/lib/${layer}/*)
  foreach(file IN LISTS files)
    file(STRINGS ${file} includes REGEX "^#include")
    foreach(line IN LISTS includes)
      if(line MATCHES "catalia/([A-Za-z]+)/" AND NOT CMAKE_MATCH_1 IN_LIST allowed)
        message(SEND_ERROR "${file}: layer ${layer} may not use ${CMAKE_MATCH_1}")
      elseif(line MATCHES "\\.\\./")
        message(SEND_ERROR "${file}: an include may not leave its directory")
      elseif(line MATCHES "[<\"]z3" AND NOT file MATCHES "/lib/Backend/|/Fixedpoint[^/]*$")
        message(SEND_ERROR "${file}: Z3's headers belong to the back end")
      endif()
    endforeach()
  endforeach()
endforeach()
