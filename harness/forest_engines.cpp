#include <funseqset/forest.hpp>
#include <funseqset/harness/engines.hpp>
#include <funseqset/harness/inspected.hpp>
#include <funseqset/oracle/forest_checker.hpp>
#include <funseqset/oracle/sharing_checker.hpp>

namespace funseqset::harness {
namespace {

struct ForestChecks {
  template <VertexMonoid M, ForestGeometry G>
  static Inspection inspect(const BasicForest<M, G>& forest) {
    Inspection seen{oracle::check_forest(forest), {}, {}};
    for (Vertex v = 0; seen.findings.empty() && v < forest.vertex_count(); ++v) {
      if (forest.root(v) == v) seen.tours.push_back(to_tour(forest.tour(v)));
      if constexpr (!std::same_as<M, NoValues>) seen.values.push_back(forest.value(v));
    }
    return seen;
  }

  template <Persistent F>
  static oracle::Findings inspect_sharing(const std::vector<const F*>& forests) {
    oracle::SharingChecker checker;
    for (const F* forest : forests) checker.add(*forest);
    return checker.check();
  }
};

}  // namespace

EngineSpec fast_engine() {
  return Inspected<BasicForest<Sum<Wide>>, ForestChecks>::spec("fast", 0);
}

EngineSpec tiny_engine() {
  return Inspected<BasicForest<Sum<Wide>, SmallestGeometry>, ForestChecks>::spec("tiny", 1);
}

EngineSpec bare_engine() { return Inspected<Forest, ForestChecks>::spec("bare", 0); }

}  // namespace funseqset::harness
