#include "screening_checker.hpp"

#include <optional>

#include "../boost/graph_oracle.hpp"

namespace funseqset::oracle {
namespace {

/// By vertex. With no bit, nothing fails.
std::vector<Vertex> islands_in(const Study& study, Screening::Word bit) {
  const auto stands = [&](Vertex v) {
    return study.failed_vertices.empty() || (study.failed_vertices[v] & bit) == 0;
  };
  GraphOracle graph(study.count);
  for (std::size_t i = 0; i < study.edges.size(); ++i) {
    const auto [u, v] = study.edges[i];
    if ((study.failed_edges[i] & bit) == 0 && stands(u) && stands(v)) graph.add_edge(u, v);
  }
  return graph.components().label;
}

}  // namespace

Findings check_losses(const Study& study, const std::vector<double>& lost) {
  Findings findings;
  const std::vector<Vertex> before = islands_in(study, 0);
  std::vector<bool> supplied(study.count);
  for (const auto& source : study.sources) supplied[before[source.vertex]] = true;
  for (std::size_t s = 0; s < study.scenarios; ++s) {
    const Screening::Word bit = Screening::Word{1} << s;
    const std::vector<Vertex> island = islands_in(study, bit);
    std::vector<std::optional<double>> supply(study.count);
    for (const auto& [v, capacity] : study.sources) {
      if (study.failed_vertices.empty() || (study.failed_vertices[v] & bit) == 0)
        supply[island[v]] = supply[island[v]].value_or(0) + capacity;
    }
    for (std::size_t h = 0; h < study.hours; ++h) {
      std::vector<double> load(study.count);
      for (Vertex v = 0; v < study.count; ++v)
        load[island[v]] += supplied[before[v]] ? study.loads[(v * study.hours) + h] : 0;
      double right = 0;
      for (Vertex i = 0; i < study.count; ++i)
        right += supply[i] ? std::max(load[i] - *supply[i], 0.0) : load[i];
      const double said = lost.at((s * study.hours) + h);
      if (said != right)
        findings.add("scenario-loss", "scenario " + std::to_string(s) + " loses " +
                                          std::to_string(right) + ", not " + std::to_string(said));
    }
  }
  return findings;
}

}  // namespace funseqset::oracle
