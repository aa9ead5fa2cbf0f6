# librsvg and libmatio bring dozens of libraries with them, so they are loaded only for a file that
# needs them. This gives TARGET their headers, and the name of the libmatio that those describe.
function(barylab_use_late_libraries target)
  pkg_check_modules(RSVG REQUIRED librsvg-2.0>=2.52)
  pkg_check_modules(MATIO REQUIRED matio)
  find_library(MATIO_FILE matio HINTS ${MATIO_LIBRARY_DIRS} REQUIRED)
  file(REAL_PATH ${MATIO_FILE} matio)
  string(REGEX MATCH "libmatio\\.so\\.[0-9]+" matio ${matio})
  target_include_directories(${target} SYSTEM PRIVATE ${RSVG_INCLUDE_DIRS} ${MATIO_INCLUDE_DIRS})
  # GLib's headers use the word `signals`.
  target_compile_definitions(${target} PRIVATE BARYLAB_MATIO="${matio}" QT_NO_KEYWORDS)
endfunction()
