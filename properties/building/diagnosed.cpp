// Mistakes that the compiler must point out. Each is switched on by a macro.
#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>
#include <string>

int main() {
#ifdef UNBOUNDED
  return int(funseqset::BasicForest<funseqset::Min<std::string>>(3).vertex_count());
#elif defined(DANGLING)
  const std::pair<int, int>* first = funseqset::PaperForest<int>(1).tour(0).front();
  return first->first;
#endif
}
