footfall_module(core PUBLIC fmt::fmt glm::glm tl::expected Threads::Threads)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS FOOTFALL_VERSION="${PROJECT_VERSION}")
