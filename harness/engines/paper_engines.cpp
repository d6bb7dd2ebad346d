#include <funseqset/paper_forest.hpp>

#include "../../oracle/checkers/finger_tree_checker.hpp"
#include "calls.hpp"
#include "engines.hpp"
#include "inspected.hpp"

namespace funseqset::harness {
namespace {

struct PaperChecks {
  static constexpr std::string_view funseqset_operations = "components";
  static constexpr std::string_view structure = "PaperForest";

  static oracle::Findings drill(const Persistent auto& forest, const Drill& drill) {
    return drill.judge(facts_of_forest(forest, drill.question));
  }

  static Inspection inspect(const Persistent auto& forest) {
    Inspection seen{oracle::check_finger_tree(forest.trees())};
    if (!seen.findings.empty()) return seen;
    for (const auto& tree : forest.trees()) {
      seen.findings.add(oracle::check_finger_tree(tree));
      if (seen.findings.empty()) seen.tours.push_back(to_tour(tree));
    }
    return seen;
  }
};

template <template <std::totally_ordered> class Set>
EngineSpec paper_engine(const std::string& name, std::uint64_t linear_cost) {
  EngineSpec spec = Inspected<PaperForest<Vertex, Set>, PaperChecks>::spec(name);
  spec.linear_cost = linear_cost;
  spec.linear_updates = true;
  return spec;
}

}  // namespace

EngineSpec set_engine() { return paper_engine<OrderedSet>("set", 1); }

EngineSpec heap_engine() {
  EngineSpec spec = paper_engine<LazyPairingHeap>("heap", 8);
  spec.lazy = true;
  return spec;
}

}  // namespace funseqset::harness
