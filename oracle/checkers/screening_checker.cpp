#include "screening_checker.hpp"

#include <cmath>
#include <limits>
#include <sstream>

#include "../boost/oracle.hpp"
#include "hard_numbers.hpp"

namespace funseqset::oracle {
namespace {

/// By vertex. With no bit, nothing fails.
std::vector<Vertex> islands_in(const Study& study, Screening::Word bit) {
  const auto stands = [&](Vertex v) {
    return study.failed_vertices.empty() || (study.failed_vertices[v] & bit) == 0;
  };
  std::vector<Pair> left;
  for (std::size_t i = 0; i < study.edges.size(); ++i) {
    const auto [u, v] = study.edges[i];
    if ((study.failed_edges[i] & bit) == 0 && stands(u) && stands(v)) left.emplace_back(u, v);
  }
  return Oracle(study.count, std::move(left)).labels();
}

using Terms = std::vector<double>;
constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Only a sum that nearly cancels is worked out in full.
bool is_positive(const Terms& terms) {
  double sum = 0;
  double size = 0;
  for (const double term : terms) sum += term, size += std::abs(term);
  return (std::abs(sum) > 1e-9 * size || size == 0 ? sum : exact_sum(terms)) > 0;
}

/// Adds the terms of one island's loss to the list.
void add_loss(Terms loads, const Terms& capacities, bool limited, Terms& loss) {
  if (std::ranges::count(capacities, Screening::unlimited) > 0) return;
  for (const double capacity : capacities) loads.push_back(-capacity);
  Terms beyond_rounding = loads;
  for (const double capacity : capacities) beyond_rounding.push_back(-capacity * epsilon);
  if (!limited || is_positive(beyond_rounding)) loss.insert(loss.end(), loads.begin(), loads.end());
}

}  // namespace

Findings check_losses(const Study& study, const std::vector<double>& lost) {
  Findings findings;
  const std::vector<Vertex> before = islands_in(study, 0);
  std::vector<bool> supplied(study.count);
  bool limited = false;
  for (const auto& source : study.sources) {
    supplied[before[source.vertex]] = true;
    limited = limited || source.capacity != Screening::unlimited;
  }
  const bool exact = limited || std::ranges::any_of(study.loads, [](double x) { return x < 0; });
  for (std::size_t s = 0; s < study.scenarios; ++s) {
    const Screening::Word bit = Screening::Word{1} << s;
    const std::vector<Vertex> island = islands_in(study, bit);
    std::vector<Terms> capacities(study.count);
    for (const auto& [v, capacity] : study.sources) {
      if (study.failed_vertices.empty() || (study.failed_vertices[v] & bit) == 0)
        capacities[island[v]].push_back(capacity);
    }
    for (std::size_t h = 0; h < study.hours; ++h) {
      std::vector<Terms> loads(study.count);
      for (Vertex v = 0; v < study.count; ++v) {
        if (supplied[before[v]]) loads[island[v]].push_back(study.loads[(v * study.hours) + h]);
      }
      Terms loss;
      for (Vertex i = 0; i < study.count; ++i)
        add_loss(std::move(loads[i]), capacities[i], limited, loss);
      const double right = exact_sum(loss);
      const double said = lost.at((s * study.hours) + h);
      if (said == right ||
          (!exact && std::abs(said - right) <= right * epsilon * double(loss.size())))
        continue;
      std::ostringstream text;
      text.precision(17);
      text << "scenario " << s << " loses " << right << ", not " << said;
      findings.add("scenario-loss", text.str());
    }
  }
  return findings;
}

}  // namespace funseqset::oracle
