// Building forests from rose trees. The first byte is the number of vertices. Each two more are a
// node: its label, and how many levels it stands above the place of the last node's child.
#include <funseqset/paper_forest.hpp>
#include <funseqset/path_forest.hpp>
#include <set>

#include "fuzz/forest_target.hpp"
#include "oracle/checkers/forest_checker.hpp"
#include "oracle/checkers/path_checker.hpp"

namespace funseqset::fuzz {
namespace {

using harness::Tour;
using Rose = RoseTree<Vertex>;
using Roses = std::vector<Rose>;

constexpr std::size_t most_nodes = 100;
/// From here up, a label's byte is taken as it is, and may be unknown or repeated.
constexpr Vertex as_given = 250;

struct Garden {
  Vertex count = 0;
  Roses roses;
  std::set<Vertex> labels;
  bool repeated = false;
};

Garden decode_roses(std::span<const std::uint8_t> bytes) {
  Garden garden;
  garden.count = bytes[0];
  std::vector<Roses*> way{&garden.roses};
  for (std::size_t i = 1; i + 1 < std::min(bytes.size(), 2 * most_nodes); i += 2) {
    Vertex label = bytes[i];
    if (label < as_given) {
      if (garden.labels.size() >= garden.count) break;
      for (label %= garden.count; garden.labels.contains(label);)
        label = (label + 1) % garden.count;
    }
    garden.repeated = !garden.labels.insert(label).second || garden.repeated;
    way.resize(way.size() - (bytes[i + 1] % way.size()));
    way.push_back(&way.back()->emplace_back(label).children);
  }
  return garden;
}

void add_tour(const Rose& rose, Tour& tour) {
  tour.emplace_back(rose.label, rose.label);
  for (const Rose& child : rose.children) {
    tour.emplace_back(rose.label, child.label);
    add_tour(child, tour);
    tour.emplace_back(child.label, rose.label);
  }
}

void expect_tours(const auto& forest, const Roses& roses) {
  for (const Rose& rose : roses) {
    Tour right;
    add_tour(rose, right);
    require_none(harness::to_tour(forest.tour(rose.label)) == right ? "" : "a tour is wrong");
  }
}

void check(const Garden& garden) {
  Roses copy{Rose(0, {Rose(1), Rose(2)})};
  copy = garden.roses;
  try {
    expect_tours(PaperForest<Vertex>::from_rose_trees(copy), garden.roses);
    require_none(garden.repeated ? "the paper's forest took a vertex twice" : "");
  } catch (const DuplicateVertex&) {
    require_none(garden.repeated ? "" : "the paper's forest refused a sound tree");
  }
  const bool unknown = garden.labels.lower_bound(garden.count) != garden.labels.end();
  try {
    const auto forest =
        BasicPathForest<NoValues, SmallestGeometry>::from_rose_trees(garden.count, copy);
    require_none(garden.repeated || unknown ? "an unsound tree was taken" : "");
    require_none(oracle::check_forest(forest).text());
    require_none(oracle::check_paths(forest).text());
    require_none(forest.edge_count() + copy.size() == garden.labels.size() ? ""
                                                                           : "an edge too many");
    expect_tours(forest, garden.roses);
  } catch (const DuplicateVertex&) {
    require_none(garden.repeated ? "" : "no vertex is repeated");
  } catch (const UnknownVertex&) {
    require_none(unknown ? "" : "no vertex is unknown");
  }
}

}  // namespace
}  // namespace funseqset::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0) funseqset::fuzz::check(funseqset::fuzz::decode_roses({data, size}));
  return 0;
}
