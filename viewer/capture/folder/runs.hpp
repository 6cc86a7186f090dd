#pragma once

#include "shared/core/files.hpp"

// A folder with one capture for each seed. Several programs may fill it at once.
namespace footfall::capture {

// Makes it. One that holds another kind of result is refused without `force`, and with it loses that result.
Result<> prepare_seeds_folder(const fs::path& folder, bool force);

// runs.csv, with a row for each complete seed in the folder, whoever filmed it.
Result<> write_runs(const fs::path& folder);

}  // namespace footfall::capture
