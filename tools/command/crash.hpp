#pragma once

namespace funseqset::cli {

/// From now on, if an engine crashes in the runner, says which and at what step, and exits with
/// `fault_found`.
void report_crashes();

}  // namespace funseqset::cli
