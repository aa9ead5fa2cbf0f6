find_package(OpenMP REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)
find_path(LEMON_INCLUDE_DIR lemon/network_simplex.h REQUIRED)
find_library(LEMON_LIBRARY lemon REQUIRED)

# The solvers. They see no Qt, so nothing here can include the window or the file readers.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/io/")
add_library(barylab_core STATIC ${sources})
target_include_directories(barylab_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(barylab_core PRIVATE OpenMP::OpenMP_CXX Eigen3::Eigen hwy::hwy PkgConfig::CLP ${LEMON_LIBRARY})
target_compile_definitions(barylab_core PRIVATE EIGEN_DONT_PARALLELIZE)
target_include_directories(barylab_core SYSTEM PRIVATE ${LEMON_INCLUDE_DIR})

# Highway includes each kernel file once for each target, so they cannot be joined with others.
file(GLOB kernels kernels/*.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
