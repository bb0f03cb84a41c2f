# graze::core: the quadrature, free of MPI and PETSc.
add_library(graze_core STATIC)
add_library(graze::core ALIAS graze_core)
set_target_properties(graze_core PROPERTIES EXPORT_NAME core)
graze_add_layers(graze_core tuning geometry cauchy potential multipole)
graze_precompile_common_headers(graze_core)
target_include_directories(graze_core PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(graze_core PRIVATE
  PkgConfig::GRAZE_FFTW PkgConfig::GRAZE_HIGHWAY fmt::fmt Threads::Threads)

if(GRAZE_CORE_ONLY)
  return()
endif()

# graze::graze: the distributed solver. Its users initialise PETSc and pass a communicator.
graze_find_eigen()
add_library(graze STATIC)
add_library(graze::graze ALIAS graze)
graze_add_layers(graze
  parallel laws problem discretisation operator preconditioner results accuracy solver
  deformation time api)
graze_precompile_common_headers(graze)
target_link_libraries(graze
  PUBLIC graze::core PkgConfig::GRAZE_PETSC MPI::MPI_CXX
  PRIVATE graze::petsc_blas PkgConfig::GRAZE_HIGHWAY fmt::fmt ${CMAKE_DL_LIBS}
          $<BUILD_INTERFACE:Eigen3::Eigen>)

if(NOT GRAZE_BUILD_COMMAND)
  return()
endif()

# Problem files, results and pictures, which only the command uses.
find_package(nlohmann_json 3.9 REQUIRED)
pkg_check_modules(GRAZE_YAML REQUIRED IMPORTED_TARGET yaml-cpp>=0.7)
pkg_check_modules(GRAZE_MUPARSER REQUIRED IMPORTED_TARGET muparser>=2.3)
pkg_check_modules(GRAZE_CAIRO REQUIRED IMPORTED_TARGET cairo>=1.14)
find_package(GIF 5.1 REQUIRED)
find_package(PNG 1.6 REQUIRED)
find_package(Iconv REQUIRED)
add_library(graze_io STATIC)
graze_add_layers(graze_io picture io)
graze_precompile_common_headers(graze_io)
target_link_libraries(graze_io
  PUBLIC graze::graze PkgConfig::GRAZE_CAIRO
  PRIVATE PkgConfig::GRAZE_YAML PkgConfig::GRAZE_MUPARSER nlohmann_json::nlohmann_json fmt::fmt
          GIF::GIF PNG::PNG Iconv::Iconv)

add_executable(graze_command)
graze_add_layers(graze_command app)
set_target_properties(graze_command PROPERTIES OUTPUT_NAME graze INSTALL_RPATH_USE_LINK_PATH ON)
target_compile_definitions(graze_command PRIVATE GRAZE_VERSION="${PROJECT_VERSION}")
target_link_libraries(graze_command PRIVATE graze_io fmt::fmt ${CMAKE_DL_LIBS})
