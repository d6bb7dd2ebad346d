// What a `Screening` says of scenarios, against Boost.Graph's components in each.
//   scenario-loss   each scenario loses the load that its islands cannot supply: their exact sum,
//                   rounded once. With no capacity and no negative load, each term may round.
#pragma once

#include <funseqset/screening.hpp>
#include <vector>

#include "../tour.hpp"
#include "finding.hpp"

namespace funseqset::oracle {

struct Study {
  Vertex count = 0;
  std::vector<Pair> edges{};
  std::vector<Screening::Source> sources{};
  std::vector<double> loads{};
  std::size_t hours = 1;
  std::vector<Screening::Word> failed_edges{};
  std::vector<Screening::Word> failed_vertices{};
  std::size_t scenarios = Screening::width;

  /// The library's answer.
  [[nodiscard]] std::vector<double> losses(std::size_t* work = nullptr) const {
    std::vector<double> lost(scenarios * hours, -1);
    const std::size_t looks =
        Screening(count, edges, sources, loads, hours).losses(failed_edges, failed_vertices, lost);
    if (work) *work = looks;
    return lost;
  }
};

Findings check_losses(const Study& study, const std::vector<double>& lost);

}  // namespace funseqset::oracle
