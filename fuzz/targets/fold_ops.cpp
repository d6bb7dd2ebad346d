// Folds and lazy changes on paths, on PathFoldForest in both geometries.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::harness;
  static const Fixture fixture{
      fold_engines(), {.check_every = 64}, {.kinds = folds_engine().kinds}};
  return funseqset::fuzz::play(fixture, fold_ops, {data, size});
}
