// Random networks with sources, loads and scenarios, for the properties and the fuzz target.
#pragma once

#include "../../oracle/checkers/screening_checker.hpp"
#include "network.hpp"

namespace funseqset::harness {

/// Each scenario has its own share of failures, from none to nearly all.
inline oracle::Study random_study(Vertex most, Random& random) {
  oracle::Study study{Vertex(2 + random.of_any_size({0, most - 2}))};
  const Vertex n = study.count;
  study.edges = network_edges(Shape(random.below(9U)), n, random);
  random.shuffle(study.edges);
  if (random.one_in(3)) study.edges.resize(random.below(study.edges.size() + 1));
  for (unsigned more = random.below(4U); more > 0; --more) {
    const Vertex u = random.below(n);
    study.edges.emplace_back(u, random.below(n));
  }
  const bool limited = random.one_in(2);
  for (auto count = random.of_any_size({0, 9}); count > 0; --count) {
    study.sources.push_back({random.below(n)});
    if (limited && !random.one_in(5)) study.sources.back().capacity = random.below(9 * n);
  }
  study.hours = 1 + random.below(3U);
  for (study.loads.resize(n * study.hours); double& load : study.loads)
    load = double(random.between({-3, 20}));
  study.scenarios = random.one_in(4) ? random.below(65U) : Screening::width;
  Random noise(random.next());
  const auto fail = [&](std::vector<Screening::Word>& words, std::size_t count) {
    words.resize(count);
    for (std::size_t s = 0; count > 0 && s < Screening::width; ++s) {
      for (auto left = noise.of_any_size({0, std::int64_t(count)}); left > 0; --left)
        words[noise.below(count)] |= Screening::Word{1} << s;
    }
  };
  fail(study.failed_edges, study.edges.size());
  fail(study.failed_vertices, random.one_in(2) ? n : 0);
  return study;
}

}  // namespace funseqset::harness
