#include "../../oracle/checkers/hard_numbers.hpp"
#include "engines.hpp"
#include "inspected_paths.hpp"

namespace funseqset::harness {
namespace {

using Floats = WeightedForest<double, Max<double>, Hooked<MiddleGeometry>>;

/// The numbers of a trace stand for doubles, so only the drill `ask-all` can ask about them.
struct FloatChecks : BarePathChecks {
  static constexpr std::string_view structure = "WeightedForest";
  static constexpr std::string_view funseqset_operations =
      "add-vertex components members distance path jump parent depth lca set-weight";

  static bool perform(Floats& f, const Op& op) {
    if (op.kind == Kind::link) {
      f = std::move(f).link(op.u, op.v, oracle::hard_number(op.value));
    } else if (op.kind == "set-weight"_op) {
      f = std::move(f).set_weight(op.u, op.v, oracle::hard_number(op.value));
    } else if (op.kind == Kind::set) {
      f = std::move(f).set_value(op.u, oracle::hard_value(op.value));
    } else {
      return false;
    }
    return true;
  }

  template <std::same_as<Floats> F>
  static F build(Vertex count, std::span<const Op> links) {
    return F::from_edges(count, weighted(links, oracle::hard_number));
  }

  static oracle::Findings drill(const Floats& f, const Drill& drill) {
    using oracle::bits_of;
    const Question& q = drill.question;
    Facts facts = facts_of_forest(f, q, false);
    if (q.whole) return drill.judge(facts);
    if (f.connected(q.u, q.v)) {
      Fact sums{bits_of(f.path_weight(q.u, q.v))};
      const Vertices way = f.path(q.u, q.v);
      for (const auto& [first, last] : oracle::stretches_of(way.size() - 1))
        sums.push_back(bits_of(f.path_weight(way[first], way[last])));
      facts.emplace_back("path_weight", sums);
    }
    facts.emplace_back("tree_fold", Fact{bits_of(f.value(q.u)), bits_of(f.tree_fold(q.u))});
    if (q.p != q.u) facts.back().second.push_back(bits_of(f.subtree_fold(q.u, q.p)));
    return drill.judge(facts);
  }
};

}  // namespace

EngineSpec tiny_paths_engine() {
  return Inspected<Paths<Hooked<SmallestGeometry>>, PathChecks>::priced("tiny-paths",
                                                                        Width::smallest);
}
EngineSpec mid_paths_engine() {
  EngineSpec spec = Inspected<Floats, FloatChecks>::priced("mid-paths", Width::middle);
  spec.kinds.remove(Kind::sum);
  spec.kinds.remove(Kind::subtree_sum);
  return spec;
}
EngineSpec bare_paths_engine() { return Inspected<PathForest, BarePathChecks>::spec("bare-paths"); }

}  // namespace funseqset::harness
