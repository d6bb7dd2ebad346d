// What the models of all forests and graphs share: the oracle, and arguments that suit it.
#pragma once

#include <funseqset/errors.hpp>
#include <memory>
#include <optional>

#include "fuzz/calls/models/numbers.hpp"
#include "fuzz/calls/records.hpp"
#include "oracle/boost/oracle.hpp"

namespace funseqset::model {

using oracle::Pair;
using oracle::Vertex;
using oracle::Vertices;
using Pairs = std::vector<std::pair<Name, Name>>;

Pairs pairs_of(const Edges& edges);
/// Mostly a few, and rarely up to `most`.
std::size_t size_from(std::uint16_t choice, std::size_t most = 2048);

/// Mostly they exist, u and v are connected, and {a, b} is an edge.
struct Arguments {
  Name u, v, w;
  Name a, b;
  Name far;       // mostly not connected to u
  std::size_t k;  // a small number, or one up to the size
};

class Network {
 public:
  [[nodiscard]] const oracle::Oracle& oracle() const { return *oracle_; }
  [[nodiscard]] std::size_t size() const { return vertex_count(); }
  [[nodiscard]] std::size_t items() const { return vertex_count() + edge_count(); }

  [[nodiscard]] Arguments arguments(const calls::Record& record) const;
  /// The edges of a forest of n vertices, which now and then has one mistake.
  static Edges some_forest(std::size_t n, const Numbers& numbers, const calls::Record& record);

  [[nodiscard]] std::size_t vertex_count() const { return oracle().vertex_count(); }
  [[nodiscard]] std::size_t edge_count() const { return oracle().edges().size(); }
  [[nodiscard]] std::size_t tree_count() const { return oracle().component_count(); }
  [[nodiscard]] bool contains(Name v) const { return v >= 0 && v < Name(vertex_count()); }
  [[nodiscard]] bool connected(Name u, Name v) const;
  [[nodiscard]] std::size_t multiplicity(Name u, Name v) const;
  [[nodiscard]] bool has_edge(Name u, Name v) const { return multiplicity(u, v) > 0; }
  [[nodiscard]] std::size_t tree_size(Name v) const { return oracle().component(known(v)).size(); }
  [[nodiscard]] Vertices path(Name u, Name v) const;
  [[nodiscard]] std::size_t distance(Name u, Name v) const { return path(u, v).size() - 1; }
  [[nodiscard]] std::optional<Vertex> jump(Name u, Name v, std::size_t steps) const;

  // These refuse what is not there.
  [[nodiscard]] Vertex known(Name v) const;
  [[nodiscard]] Pair edge(Name u, Name v) const;

 protected:
  [[nodiscard]] Status link_status(Name u, Name v) const;
  [[nodiscard]] Status cut_status(Name u, Name v) const;
  void become(oracle::Oracle next) {
    oracle_ = std::make_shared<const oracle::Oracle>(std::move(next));
  }
  void grow() { become(oracle::Oracle(Vertex(vertex_count() + 1), oracle().edges())); }
  /// Refuses too many vertices, an unknown end, and unless it is a graph, an edge that closes a
  /// cycle.
  void build(std::size_t n, const Edges& edges, bool graph = false);

 private:
  std::shared_ptr<const oracle::Oracle> oracle_ = std::make_shared<const oracle::Oracle>();
};

/// What a model's `try_link` and `try_cut` give.
template <detail::Object Model>
struct Tried {
  Model forest;
  Status status;
  explicit operator bool() const { return status == Status::ok; }
};

}  // namespace funseqset::model
