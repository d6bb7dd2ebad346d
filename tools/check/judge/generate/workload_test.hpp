// One test of a workload.
#pragma once

#include "harness/generate/random.hpp"
#include "tools/check/judge/generate/valid_case.hpp"
#include "tools/check/judge/generate/workloads.hpp"

namespace funseqset::harness {

/// It builds a shape on vertices 0, 1, ... in order, with each parent below its child. Where edges
/// can come back, it then has at most one missing at a time. So it knows what is connected, and
/// nearly every line that it proposes is valid.
class WorkloadTest {
 public:
  WorkloadTest(const Format& format, const TraceRules& rules, const Workload& workload,
               CaseSize size, Random& random, ValidCase& builder);

  /// It has fewer lines than asked for only if no line is valid any more.
  void make() &&;

 private:
  /// How a proposal chooses two vertices that may be any two.
  enum class Reach : std::uint8_t { anywhere, neighbours, same };

  void choose_edges();
  void choose_network(std::size_t most);
  void choose_labels();
  Test head();
  Vertex parent_of(Vertex v);
  std::int64_t number(const Field& field);
  std::size_t choose_query();
  bool add_line(std::size_t wanted);
  Line numbered_line(std::size_t index, bool newest);
  void fill_list(Line& line, Reach reach);
  bool propose(std::size_t index, Reach reach, std::optional<Pair> new_edge = std::nullopt);
  Pair next_ends(Reach reach);
  std::size_t next_edge(bool for_good);
  void set_fields(const Step& step, Pair ends, std::size_t edge, bool may_turn, Line& line);

  const Format& format_;
  const TraceRules& rules_;
  const Workload& workload_;
  CaseSize size_;
  Random& random_;
  ValidCase& builder_;
  bool graph_;
  bool rejoins_;                        // some query adds an edge
  std::optional<std::size_t> joining_;  // the query that adds an edge and removes none
  std::optional<std::size_t> parting_;  // and the other way round
  std::optional<std::size_t> asking_;
  Header header_{};
  Vertices labels_;
  Vertex used_ = 0;                 // vertices
  std::vector<Pair> edges_;         // of a tree, child first
  std::vector<std::size_t> order_;  // of the edges, of which the first `gone_` are gone for good
  std::size_t gone_ = 0;
  std::optional<std::size_t> missing_;
  std::size_t step_ = 0;
  std::vector<std::int64_t> versions_{first_version};
};

}  // namespace funseqset::harness
