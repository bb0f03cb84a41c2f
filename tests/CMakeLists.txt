find_package(GTest REQUIRED CONFIG)

# A GoogleTest program made of the folders that follow.
function(graze_add_test_program target)
  add_executable(${target})
  graze_add_layers(${target} ${ARGN})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE GRAZE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE GTest::gmock fmt::fmt)
  # The work is in the libraries, and optimising assertions would double the time of the build.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_precompile_headers(${target} PRIVATE <gmock/gmock.h>)
  graze_precompile_common_headers(${target})
endfunction()

# The paper's own recipe: the reference of the tests and the baseline of the benchmarks.
add_library(graze_recipe STATIC ${PROJECT_SOURCE_DIR}/include/graze/types.hpp)
graze_add_layers(graze_recipe recipe)
target_include_directories(graze_recipe PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(graze_recipe PUBLIC graze::core PkgConfig::GRAZE_FFTW fmt::fmt)

graze_add_test_program(core_tests architecture geometry cauchy potential multipole)
target_sources(core_tests PRIVATE ${PROJECT_SOURCE_DIR}/include/graze/types.hpp)
target_link_libraries(core_tests PRIVATE graze_recipe PkgConfig::GRAZE_HIGHWAY GTest::gmock_main)
add_test(NAME core COMMAND core_tests)

if(GRAZE_CORE_ONLY)
  return()
endif()

# Open MPI needs leave to run as root and to oversubscribe; other MPIs ignore these variables.
set(mpi_environment
  OMPI_ALLOW_RUN_AS_ROOT=1
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
  OPENBLAS_NUM_THREADS=1)

# Runs the command that follows on `ranks` ranks.
function(graze_add_mpi_test name ranks)
  add_test(NAME ${name}
    COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS} ${ARGN})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "${mpi_environment}" PROCESSORS ${ranks} TIMEOUT 900)
endfunction()

# Random packings, for the tests and the benchmarks.
add_library(graze_packing STATIC support/packing.cpp)
graze_set_compile_options(graze_packing)
target_include_directories(graze_packing PUBLIC
  ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(graze_packing PUBLIC graze::graze)

graze_find_eigen()
graze_add_test_program(solver_tests
  parallel laws problem discretisation operator preconditioner results accuracy solver deformation
  time/instant time api)
target_sources(solver_tests PRIVATE support/mpi_main.cpp)
target_link_libraries(solver_tests PRIVATE graze::graze graze_packing graze_recipe Eigen3::Eigen)
set(solver_tests $<TARGET_FILE:solver_tests>)
foreach(ranks 1 2)
  graze_add_mpi_test(solver_on_${ranks} ${ranks} ${solver_tests} --gtest_filter=-*Sweep*.*)
endforeach()
# A lone body in time has nothing to share among three.
graze_add_mpi_test(solver_on_3 3 ${solver_tests} --gtest_filter=-*Sweep*.*:*InTime.*)
graze_add_mpi_test(multipole_on_4 4 ${solver_tests} --gtest_filter=*Multipole*.*-*Sweep*.*)
graze_add_mpi_test(sweeps_on_2 2 ${solver_tests} --gtest_filter=*Sweep*.*)
graze_add_mpi_test(long_sweep 2 ${solver_tests} --gtest_filter=ToleranceSweep* -sweep_times 4)
set_tests_properties(long_sweep PROPERTIES LABELS long TIMEOUT 3600)

if(GRAZE_BUILD_EXAMPLES)
  # paper_tables fails by itself if an entry is more than 3 times the paper's.
  foreach(ranks 1 2 3)
    graze_add_mpi_test(example_PaperTables_on_${ranks} ${ranks} $<TARGET_FILE:paper_tables>)
  endforeach()
  # permeability fails by itself if its two values disagree.
  graze_add_mpi_test(example_Permeability 2 $<TARGET_FILE:permeability>)
  graze_add_mpi_test(example_TwoConductors 2 $<TARGET_FILE:two_conductors> -options_left)
  set_tests_properties(example_TwoConductors PROPERTIES
    PASS_REGULAR_EXPRESSION "charge 3141[.]5927[89].*There are no unused options")
endif()

# A program that was written against a release still compiles and runs.
file(GLOB release_programs CONFIGURE_DEPENDS promises/*/program.cpp)
foreach(source IN LISTS release_programs)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME release)
  add_executable(program_${release} ${source})
  set_target_properties(program_${release} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(program_${release} PRIVATE graze::graze)
  graze_add_mpi_test(program_of_${release} 2 $<TARGET_FILE:program_${release}>)
endforeach()

# Installs graze into the build folder, then builds and runs a project that finds it there.
set(prefix ${CMAKE_CURRENT_BINARY_DIR}/prefix)
add_test(NAME install COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --prefix ${prefix})
add_test(NAME package COMMAND ${CMAKE_CTEST_COMMAND}
  --build-and-test ${CMAKE_CURRENT_SOURCE_DIR}/package ${CMAKE_CURRENT_BINARY_DIR}/package
  --build-generator ${CMAKE_GENERATOR}
  --build-options
    -DCMAKE_PREFIX_PATH=${prefix}
    -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
    -DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}
  --test-command ${CMAKE_CTEST_COMMAND} --output-on-failure)
separate_arguments(compiler_flags UNIX_COMMAND "${CMAKE_CXX_FLAGS}")
add_test(NAME pkg_config COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/use-pkg-config
  ${prefix}/${CMAKE_INSTALL_LIBDIR}/pkgconfig ${CMAKE_CXX_COMPILER} ${MPI_CXX_COMPILER} ${compiler_flags})
set_tests_properties(install PROPERTIES FIXTURES_SETUP installed)
set_tests_properties(package pkg_config PROPERTIES
  FIXTURES_REQUIRED installed ENVIRONMENT "${mpi_environment}")

add_test(NAME petsc_choice COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/choose-petsc ${CMAKE_COMMAND})
add_test(NAME old_release COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/refuse-old-release)
set_tests_properties(old_release PROPERTIES SKIP_RETURN_CODE 77)

# Never built here: it gives editors and clang-tidy the compile commands of that project.
add_library(package_sources OBJECT EXCLUDE_FROM_ALL)
graze_add_layers(package_sources package)
target_link_libraries(package_sources PRIVATE graze::graze)

# Benchmarks are built so that they do not rot, but never run as tests.
find_package(benchmark REQUIRED)
file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
foreach(source IN LISTS benchmark_sources)
  cmake_path(GET source STEM name)
  add_executable(bench_${name} ${source})
  graze_set_compile_options(bench_${name})
  target_include_directories(bench_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(bench_${name} PRIVATE
    graze::graze graze_packing graze_recipe PkgConfig::GRAZE_HIGHWAY benchmark::benchmark_main
    ${CMAKE_DL_LIBS})
endforeach()

set(GRAZE_FMM2D_LIBRARY "" CACHE FILEPATH "A shared library of fmm2d, for bench_multipole to race")
target_link_libraries(bench_multipole PRIVATE ${GRAZE_FMM2D_LIBRARY})
target_compile_definitions(bench_multipole PRIVATE GRAZE_HAS_FMM2D=$<BOOL:${GRAZE_FMM2D_LIBRARY}>)

if(NOT GRAZE_BUILD_COMMAND)
  return()
endif()

find_package(nlohmann_json 3.9 REQUIRED)
graze_add_test_program(io_tests picture io/text io/image io/problem io/output)
find_package(GIF REQUIRED)
find_package(PNG REQUIRED)
target_link_libraries(io_tests PRIVATE
  graze_io nlohmann_json::nlohmann_json GIF::GIF PNG::PNG GTest::gmock_main)
add_test(NAME io COMMAND io_tests)

# A GoogleTest program that runs the command.
function(graze_add_command_test_program target)
  graze_add_test_program(${target} ${ARGN})
  add_dependencies(${target} graze_command)
  target_precompile_headers(${target} PRIVATE <nlohmann/json.hpp>)
  target_compile_definitions(${target} PRIVATE
    GRAZE_COMMAND="$<TARGET_FILE:graze_command>"
    GRAZE_MPIEXEC="${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG}")
  target_link_libraries(${target} PRIVATE
    graze::graze nlohmann_json::nlohmann_json GTest::gmock_main)
endfunction()

graze_add_command_test_program(command_tests io/saved io/series app)
target_sources(command_tests PRIVATE promises/saved_solutions_test.cpp promises/checkpoints_test.cpp)
add_test(NAME command COMMAND command_tests --gtest_filter=-OptionFile.*:InTime.*:Resumption.*)
add_test(NAME command_in_time COMMAND command_tests --gtest_filter=InTime.*:Resumption.*)
add_test(NAME option_files COMMAND command_tests --gtest_filter=OptionFile.*)
set_tests_properties(command command_in_time option_files PROPERTIES
  ENVIRONMENT "${mpi_environment}" PROCESSORS 2 TIMEOUT 300)

graze_add_command_test_program(example_tests examples)
target_link_libraries(example_tests PRIVATE graze_recipe Eigen3::Eigen)
add_test(NAME example_files COMMAND example_tests)
set_tests_properties(example_files PROPERTIES
  ENVIRONMENT "${mpi_environment}" PROCESSORS 2 TIMEOUT 300)

# Debian's VTK belongs to the system's Python, which need not be the first on the path.
find_program(GRAZE_VTK_PYTHON python3 HINTS /usr/bin DOC "A Python that has VTK, for one test")
add_test(NAME vtk COMMAND ${GRAZE_VTK_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/app/vtk_test.py
  $<TARGET_FILE:graze_command> ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG})
set_tests_properties(vtk PROPERTIES
  ENVIRONMENT "${mpi_environment}" PROCESSORS 2 TIMEOUT 300 SKIP_RETURN_CODE 77)

graze_add_mpi_test(installed_command 2 ${prefix}/${CMAKE_INSTALL_BINDIR}/graze
  ${prefix}/${CMAKE_INSTALL_DATADIR}/graze/examples/faraday-cage/problem.yaml
  -options_file ${prefix}/${CMAKE_INSTALL_DATADIR}/graze/petsc-options/accurate)
set_tests_properties(installed_command PROPERTIES FIXTURES_REQUIRED installed)

# libFuzzer needs Clang; see the preset `fuzz`. With other compilers the sources are only listed.
foreach(name table problem)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL fuzz/${name}.cpp)
  graze_set_compile_options(fuzz_${name})
  target_include_directories(fuzz_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(fuzz_${name} PRIVATE graze_io)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
