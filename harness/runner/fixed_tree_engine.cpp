// The reference for fixed trees as an engine. The adapter takes no forest that cannot cut.
#include "../../oracle/reference/fixed_tree.hpp"
#include "../adapter/engine.hpp"

namespace funseqset::harness {
namespace {

class FixedTreeEngine : public Engine {
 public:
  explicit FixedTreeEngine(oracle::FixedTree tree) : tree_(std::move(tree)) {}

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<FixedTreeEngine>(tree_);
  }

  std::optional<Answer> apply(const Op& op) override {
    const auto connected = [&] { return tree_.connected(op.u, op.v); };
    const auto has_edge = [&] { return connected() && tree_.distance(op.u, op.v) == 1; };
    if (op.kind != Kind::link && !holds(op, has_edge, connected)) throw unmet(op);
    if (op.kind == Kind::connected) return connected();
    if (op.kind == Kind::has_edge) return has_edge();
    if (is_query(op.kind)) return number(op);
    if (op.kind == Kind::link) tree_.link(op.u, op.v);
    if (op.kind == Kind::reroot) tree_.reroot(op.u);
    if (op.kind == Kind::set) tree_.set_value(op.u, op.value);
    if (op.kind == "add"_op)
      tree_.set_value(op.u, oracle::checked_sum(tree_.value(op.u), op.value));
    return std::nullopt;
  }

 private:
  Wide jump(Vertex u, Vertex v, std::int64_t steps) {
    return steps > tree_.distance(u, v) ? Wide{-1} : tree_.jump(u, v, Vertex(steps));
  }

  Wide number(const Op& op) {
    if (op.kind == "root"_op) return tree_.root(op.u);
    if (op.kind == "get"_op) return tree_.value(op.u);
    if (op.kind == "depth"_op) return tree_.depth(op.u);
    if (op.kind == "parent"_op) return jump(op.u, tree_.root(op.u), 1);
    if (op.kind == "lca"_op) return tree_.lca(op.u, op.v);
    if (op.kind == "distance"_op) return tree_.distance(op.u, op.v);
    if (op.kind == "jump"_op) return jump(op.u, op.v, op.value);
    using oracle::Reach;
    const Signature& row = signature(op.kind);
    const Reach two = row.need == Need::edge ? Reach::side : Reach::path;
    const oracle::Fold fold = tree_.values(row.vertices == 1 ? Reach::tree : two, op.u, op.v);
    if (row.aggregate == Aggregate::count) return fold.count;
    if (row.aggregate == Aggregate::sum) return fold.sum;
    if (row.aggregate == Aggregate::bits) return std::int64_t(fold.bits);
    return row.aggregate == Aggregate::min ? fold.min : fold.max;
  }

  oracle::FixedTree tree_;
};

}  // namespace

EngineSpec fixed_tree_engine() {
  const auto make = [](Vertex count) {
    return std::make_unique<FixedTreeEngine>(oracle::FixedTree(count));
  };
  return {.name = "fixed-tree",
          .kinds = KindSet::named(
              "link reroot set add connected root get depth parent lca distance "
              "jump path-sum path-min path-max path-xor has-edge size sum min max xor "
              "subtree-size subtree-sum subtree-min subtree-max subtree-xor"),
          .make = make,
          .exact_tours = true,
          .ignores_rejected = true};
}

}  // namespace funseqset::harness
