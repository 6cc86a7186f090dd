pkg_check_modules(ImGui REQUIRED IMPORTED_TARGET imgui)

footfall_module(ui PUBLIC footfall::render PRIVATE footfall::content footfall::proto footfall::scenario PkgConfig::ImGui ${CMAKE_DL_LIBS})
