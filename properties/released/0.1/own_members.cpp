// A user's class whose members share their names with later operations, and mean something else.
#include <cstdlib>
#include <funseqset/properties/forest_tests.hpp>

#include "examples/my_forest.hpp"

struct Surveyed : MyForest {
  using MyForest::MyForest;
  double distance(std::size_t, std::size_t) const { std::abort(); }
  const char* parent(std::size_t) const { std::abort(); }
  void add_edge(std::size_t, std::size_t) { std::abort(); }
  int component_size(std::size_t) const { std::abort(); }
  template <class T>
  auto depth(T node) {
    return node->depth;
  }
};

FUNSEQSET_TEST_FOREST(SurveyedTest, Surveyed)
