file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(barylab ${sources})
target_link_libraries(barylab PRIVATE barylab_ui)
target_compile_definitions(barylab PRIVATE BARYLAB_VERSION="${PROJECT_VERSION}")
target_compile_options(barylab PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(barylab PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
