find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
find_path(UDUNITS_INCLUDE_DIR udunits2.h PATH_SUFFIXES udunits2 REQUIRED)
find_library(UDUNITS_LIBRARY udunits2 REQUIRED)
find_path(GMSH_INCLUDE_DIR gmshc.h REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)
find_file(THREE_JS three.min.js PATHS /usr/share/javascript/three REQUIRED)

# Debian can hold several builds of OpenBLAS. Only the OpenMP one obeys our thread count, so it is linked first and by
# its own folder, whichever one the system prefers.
find_library(OPENBLAS_LIBRARY openblas HINTS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas-openmp REQUIRED)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

add_library(bladelife_dependencies INTERFACE)
target_include_directories(bladelife_dependencies SYSTEM INTERFACE ${CHOLMOD_INCLUDE_DIR} ${UDUNITS_INCLUDE_DIR})
target_link_libraries(bladelife_dependencies INTERFACE ${OPENBLAS_LIBRARY} ${CHOLMOD_LIBRARY} ${UDUNITS_LIBRARY}
                      LibXml2::LibXml2 PkgConfig::JANSSON PkgConfig::XXHASH
                      ZLIB::ZLIB OpenMP::OpenMP_C ${CMAKE_DL_LIBS} m)
