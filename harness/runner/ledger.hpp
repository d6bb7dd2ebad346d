// Keeps the oracle up to date with one version, and pays for that only when it is asked.
#pragma once

#include <memory>

#include "../../oracle/boost/oracle.hpp"
#include "../../oracle/chunked.hpp"
#include "../language/signature.hpp"

namespace funseqset::harness {

/// The oracle as it last was, and the updates since. Copies are O(1).
class Ledger {
 public:
  explicit Ledger(Vertex count) : vertex_count_(count) {}

  /// Any update that was possible.
  void note(const Op& op) {
    if (role(op.kind) == Role::grow) ++vertex_count_;
    if (!changes_edges(op.kind)) return;
    const bool joins = role(op.kind) == Role::join;
    (joins ? added_ : removed_).push_back({op.u, op.v});
    joins ? ++edge_count_ : --edge_count_;
  }

  [[nodiscard]] Vertex vertex_count() const { return vertex_count_; }
  [[nodiscard]] std::size_t edge_count() const { return edge_count_; }

  const oracle::Oracle& now() {
    if (added_.size() + removed_.size() > 0 || last_->vertex_count() != vertex_count_) {
      std::vector<Pair> edges;
      std::ranges::set_difference(take(added_, last_->edges()), take(removed_, {}),
                                  std::back_inserter(edges));
      last_ = std::make_shared<const oracle::Oracle>(vertex_count_, std::move(edges));
    }
    return *last_;
  }

 private:
  static std::vector<Pair> take(oracle::Chunked<Pair>& noted, std::vector<Pair> edges) {
    for (std::size_t i = 0; i < noted.size(); ++i) edges.push_back(noted[i]);
    if (noted.size() > 0) noted = {};
    return oracle::in_order(std::move(edges));
  }

  std::shared_ptr<const oracle::Oracle> last_ = std::make_shared<const oracle::Oracle>();
  oracle::Chunked<Pair> added_;
  oracle::Chunked<Pair> removed_;
  Vertex vertex_count_;
  std::size_t edge_count_ = 0;
};

}  // namespace funseqset::harness
