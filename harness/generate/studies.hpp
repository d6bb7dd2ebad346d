// Random networks with sources, loads and scenarios, for the properties and the fuzz target.
#pragma once

#include <cmath>

#include "../../oracle/checkers/screening_checker.hpp"
#include "network.hpp"

namespace funseqset::harness {

/// Draws loads and capacities of one kind: whole numbers, tenths, or decimals from 1e-9 to 1e20 and
/// perhaps far beyond. Few are in use, so that a capacity often equals an island's load.
class Magnitudes {
 public:
  explicit Magnitudes(Random& random) : random_(random), kind_(random.below(4U)) {
    for (std::size_t left = 1 + random.below(12U); left > 0; --left) in_use_.push_back(fresh());
  }
  double operator()() {
    return random_.one_in(4) ? fresh() : in_use_[random_.below(in_use_.size())];
  }

 private:
  double fresh() {
    const auto digits = double(random_.below(random_.one_in(2) ? 4U : 1000U));
    if (digits == 0 && random_.one_in(2)) return -0.0;
    if (kind_ < 2) return kind_ == 0 ? digits : digits / 10;
    const Range powers = kind_ == 3 && random_.one_in(4) ? Range{-250, 250} : Range{-9, 17};
    return digits * std::pow(10, double(random_.between(powers)));
  }

  Random& random_;
  unsigned kind_;
  std::vector<double> in_use_;
};

/// Each scenario has its own share of failures, from none to nearly all. In some, a source loses
/// all of its edges but one and little else fails, so that supply must go the long way round.
inline void choose_scenarios(oracle::Study& study, std::size_t scenarios, Random& random) {
  study.scenarios = scenarios;
  study.failed_edges.assign(study.edges.size(), 0);
  study.failed_vertices.assign(random.one_in(2) ? study.count : 0, 0);
  for (std::size_t s = 0; s < std::min(scenarios + 1, Screening::width); ++s) {
    const Screening::Word bit = Screening::Word{1} << s;
    const bool winding = !study.sources.empty() && random.one_in(3);
    for (auto* words : {&study.failed_edges, &study.failed_vertices}) {
      const auto most =
          std::int64_t(winding ? std::min<std::size_t>(words->size(), 1) : words->size());
      for (auto left = random.of_any_size({0, most}); left > 0; --left)
        (*words)[random.below(words->size())] |= bit;
    }
    for (std::size_t i = 0, met = 0; winding && i < study.edges.size(); ++i) {
      if (study.edges[i].first == study.sources[0].vertex && met++ > 0)
        study.failed_edges[i] |= bit;
    }
  }
}

/// A network of n vertices, at least 2, with no scenarios yet. A source may have an edge to each.
inline oracle::Study random_network(Vertex n, Random& random) {
  oracle::Study study{n};
  study.edges = network_edges(Shape(random.below(9U)), n, random);
  random.shuffle(study.edges);
  if (random.one_in(3)) study.edges.resize(random.below(study.edges.size() + 1));
  for (unsigned more = random.below(4U); more > 0; --more) {
    const Vertex u = random.below(n);
    study.edges.emplace_back(u, random.below(n));
  }
  const bool limited = random.one_in(2);
  const bool negative = random.one_in(2);
  Magnitudes any(random);
  for (auto count = random.of_any_size({0, 9}); count > 0; --count) {
    study.sources.push_back({random.below(n)});
    if (limited && !random.one_in(5))
      study.sources.back().capacity = any() * double(1 + random.of_any_size({0, n}));
  }
  study.hours = 1 + random.below(3U);
  for (study.loads.resize(n * study.hours); double& load : study.loads)
    load = any() * (negative && random.one_in(6) ? -1 : 1);
  if (!study.sources.empty() && random.one_in(3)) {
    if (random.one_in(2)) study.sources.resize(1);
    for (Vertex v = 0; v < n; ++v) study.edges.emplace_back(study.sources[0].vertex, v);
    random.shuffle(study.edges);
  }
  return study;
}

inline oracle::Study random_study(Vertex most, Random& random) {
  oracle::Study study = random_network(Vertex(2 + random.of_any_size({0, most - 2})), random);
  choose_scenarios(study, random.one_in(4) ? random.below(65U) : Screening::width, random);
  return study;
}

}  // namespace funseqset::harness
