// Every short sequence of updates on a few vertices, smallest first.
#pragma once

#include <cstddef>
#include <vector>

#include "generator.hpp"

namespace funseqset::harness {

/// Every update that the demands allow and that applies now, in both orders of its ends. Each
/// vertex has one value to be set to.
std::vector<Op> every_update(const Sketch& now, const Demands& demands);
/// Every query that the demands allow and that applies now.
std::vector<Op> every_query(const Sketch& now, const Demands& demands);

/// Each trace is a sequence of updates followed by every query. Levels, of one vertex count and one
/// length, come in the order of how many sequences they have.
class SmallCases {
 public:
  explicit SmallCases(const Demands& demands);
  Trace next();

 private:
  struct Level {
    Vertex vertices;
    std::size_t length;
    double sequences;  // estimated
  };

  Demands demands_;
  std::vector<Level> levels_;  // for each vertex count, the next length
  std::size_t level_ = 0;
  std::vector<std::size_t> choices_;  // an odometer over `every_update`
  double emitted_ = 0;                // on this level
};

}  // namespace funseqset::harness
