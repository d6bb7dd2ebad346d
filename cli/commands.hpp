// The subcommands. Each returns the exit status, and throws `InputError` for status 2.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/generate/fuzz_codec.hpp"
#include "harness/lockstep/engine.hpp"
#include "harness/lockstep/engines.hpp"
#include "harness/subject/hunt.hpp"

namespace funseqset::cli {

inline constexpr int all_right = 0;
inline constexpr int fault_found = 1;
inline constexpr int bad_input = 2;

struct RunArguments {
  std::string file = "-";
  harness::EngineSpec engine;
};
int run(const RunArguments& arguments);

struct VerifyArguments {
  std::vector<std::string> files;
  std::vector<harness::EngineSpec> engines;  // empty for the usual ones
  std::uint64_t seed = 0;
  double seconds = 10;
  std::uint64_t steps = std::numeric_limits<std::uint64_t>::max();
  std::string out;
};
int verify(const VerifyArguments& arguments);

int generate(const harness::Recipe& recipe);

struct CheckArguments {
  harness::Subject subject;
  harness::HuntOptions options;
  std::string out;
  bool json = false;
};
int check(const CheckArguments& arguments);
int check_scaling(const CheckArguments& arguments);

struct DrawArguments {
  std::string file = "-";
  std::optional<harness::Vertex> tour;
  std::string engine = "set";
};
int draw(const DrawArguments& arguments);

int decode(const std::string& file, const harness::Dialect& dialect, bool shrink);
int encode(const std::string& file, const harness::Dialect& dialect);

}  // namespace funseqset::cli
