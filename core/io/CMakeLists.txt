find_package(ZLIB REQUIRED)

# Files in and out: the only part of core that links Qt.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(barylab_io STATIC ${sources})
target_link_libraries(barylab_io PUBLIC barylab_core Qt6::Gui PRIVATE ZLIB::ZLIB Qt6::Svg)
target_precompile_headers(barylab_io PRIVATE <QImage> <QPainter> <QDir> <sstream> <map> <variant>)

file(GLOB samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/samples/*.gz ${PROJECT_SOURCE_DIR}/resources/samples/*.png)
qt_add_resources(barylab_io samples PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${samples})

file(GLOB lessons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/lessons/*.json)
qt_add_resources(barylab_io lessons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${lessons})

find_package(GIF 5 REQUIRED)
target_link_libraries(barylab_io PRIVATE GIF::GIF)

find_package(JPEG REQUIRED)
find_package(TIFF 4.5 REQUIRED)
target_link_libraries(barylab_io PRIVATE JPEG::JPEG TIFF::TIFF)
