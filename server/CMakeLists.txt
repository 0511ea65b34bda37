pkg_check_modules(SERVER_LIBS REQUIRED IMPORTED_TARGET libmicrohttpd jansson sqlite3 libcurl)

# Everything but main(), so that tests and fuzzers can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/cli/main\\.c$")
add_library(xorsmith_server STATIC ${sources})
target_include_directories(xorsmith_server PUBLIC .)
target_link_libraries(xorsmith_server PUBLIC xorsmith_core PkgConfig::SERVER_LIBS Threads::Threads m)

add_executable(xorsmith cli/main.c)
target_link_libraries(xorsmith PRIVATE xorsmith_server)
set_target_properties(xorsmith PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
