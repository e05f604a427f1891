# {{ marker }}. A library for add_subdirectory, or a component of ESP-IDF.
set(sources
{% for source in sources %}
    {{ source }}
{% endfor %}
)

if(COMMAND idf_component_register)
    idf_component_register(SRCS ${sources} INCLUDE_DIRS src)
    # The port is in another component, which the linker may have passed already.
    target_link_libraries(${COMPONENT_LIB} INTERFACE "-u drv_port_delay_us")
else()
    cmake_minimum_required(VERSION 3.13)
    project({{ file }} LANGUAGES C)
    add_library({{ file }} STATIC ${sources})
    target_include_directories({{ file }} PUBLIC src)
endif()
