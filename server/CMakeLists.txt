pkg_check_modules(SERVER_LIBS REQUIRED IMPORTED_TARGET libmicrohttpd jansson sqlite3 libcurl)

# Everything but main(), so that tests and fuzzers can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/cli/main\\.c$")

# Compiles the files that match the patterns into a table of embedded.h.
function(embed table)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set(script ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${table}.c)
  add_custom_command(OUTPUT ${output} DEPENDS ${script} ${files} VERBATIM COMMENT "Embedding ${table}"
                     COMMAND ${CMAKE_COMMAND} -DTABLE=${table} -DOUTPUT=${output} -P ${script} -- ${files})
  set(sources ${sources} ${output} PARENT_SCOPE)
endfunction()
embed(embedded_migrations ${PROJECT_SOURCE_DIR}/migrations/*.sql)
embed(embedded_schema ${PROJECT_SOURCE_DIR}/schema/openapi.json)
embed(embedded_web web/*.html web/*.js web/*.css web/*.svg)

add_library(xorsmith_server STATIC ${sources})
target_include_directories(xorsmith_server PUBLIC .)
target_link_libraries(xorsmith_server PUBLIC xorsmith_core PkgConfig::SERVER_LIBS Threads::Threads m)

add_executable(xorsmith cli/main.c)
target_link_libraries(xorsmith PRIVATE xorsmith_server)
set_target_properties(xorsmith PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
