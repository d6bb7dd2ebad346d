// Mistakes in a served class, which the compiler's first error must name. Each is switched on by a
// macro.
#include "harness/serve.hpp"

struct Served {
#ifdef MISSING_MEMBER
  static constexpr std::string_view funseqset_operations = "distance path-min";
#elif defined(MISSPELT_OPERATION)
  static constexpr std::string_view funseqset_operations = "distance path_min";
#elif defined(NO_UNDOING)
  static constexpr bool funseqset_rollback = true;
#elif defined(OTHER_TYPES)
  static constexpr bool funseqset_reports = true;
  static constexpr double funseqset_max_vertices = 1e3;
  void from_edges(int count, const std::vector<std::pair<int, int> >& edges);
  void batch_cut(std::pair<int, int>* edges, int count);
  int check_invariants();
  bool funseqset_check();
  void isolate(const char* name);
#endif
  explicit Served(int count);
  void link(int u, int v);
#ifdef OTHER_CUT
  void cut(int* u, int* v);
  void cut(int* child);
#else
  void cut(int u, int v);
#endif
  bool connected(int u, int v);
  int distance(int u, int v);
};

FUNSEQSET_SERVE(Served)
