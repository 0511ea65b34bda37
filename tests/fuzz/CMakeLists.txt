file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)

if(NOT XORSMITH_FUZZ)
  # Compiled with the tests, so that they keep up with the parsers and the linter knows their flags.
  add_library(fuzz_sources OBJECT ${targets} checks.c)
  target_link_libraries(fuzz_sources PRIVATE xorsmith_server)
  return()
endif()

# Only the parsers are instrumented, and so the search need not be built.
set(top ${PROJECT_SOURCE_DIR})
file(GLOB parser_sources CONFIGURE_DEPENDS ${top}/core/circuit/*.c ${top}/core/formats/read/*.c ${top}/core/gf2/*.c
     ${top}/core/support/*.c ${top}/server/input/*.c)
add_library(parsers STATIC checks.c ${parser_sources} ${top}/core/search/options.c ${top}/core/kernels/isa.c
            ${top}/server/http/tokens.c)
target_include_directories(parsers PUBLIC ${top}/core/include ${top}/core ${top}/server)
target_compile_options(parsers PUBLIC -fsanitize=fuzzer-no-link)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
target_link_libraries(parsers PUBLIC PkgConfig::JANSSON PkgConfig::SODIUM m)

add_custom_target(fuzzers)
foreach(source ${targets})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE parsers -fsanitize=fuzzer)
  add_dependencies(fuzzers ${name})
endforeach()

pkg_check_modules(SERVICE_LIBS REQUIRED IMPORTED_TARGET libmicrohttpd)
target_link_libraries(fuzz_service PRIVATE PkgConfig::SERVICE_LIBS)
foreach(source api/query.c api/reply.c clock.c http/listener.c http/tokens.c store/packing.c)
  target_sources(fuzz_service PRIVATE ${top}/server/${source})
endforeach()
