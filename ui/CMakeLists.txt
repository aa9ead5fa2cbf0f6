find_package(Qt6 REQUIRED COMPONENTS PrintSupport)
find_package(QCustomPlotQt6 REQUIRED)
find_package(Threads REQUIRED)
set(CMAKE_AUTOMOC ON)

# The document and the background work. It does not link Qt Widgets, so it can hold none.
file(GLOB model CONFIGURE_DEPENDS model/*.cpp model/*.h)
add_library(barylab_model STATIC ${model})
target_link_libraries(barylab_model PUBLIC barylab_io Threads::Threads)
target_precompile_headers(barylab_model PRIVATE <QObject> <QPainter> <sstream> <map> <variant>)

file(GLOB widgets CONFIGURE_DEPENDS *.cpp *.h views/* panels/* widgets/*)
add_library(barylab_ui STATIC ${widgets})
target_link_libraries(barylab_ui
  PUBLIC barylab_model Qt6::Widgets
  PRIVATE Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_precompile_headers(barylab_ui PRIVATE <QtWidgets> <sstream> <map> <variant>)
# Its time is spent inside Qt, so more optimisation would only slow the build.
target_compile_options(barylab_ui PRIVATE $<$<CONFIG:Release>:-O1>)

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(barylab_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})
