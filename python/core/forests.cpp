#include <funseqset/path_forest.hpp>
#include <tuple>

#include "binding.hpp"

namespace funseqset::python {
namespace {

using Weighted = WeightedForest<double>;

template <std::copyable F, std::copyable Given = Edge>
py::class_<F> bind_forest(py::module_& module, const char* name) {
  return bind_trees<F, Given>(module, name)
      .def("vertices", [](const F& f, Vertex v) { return listed(f.vertices(v)); })
      .def("reroot", [](const F& f, Vertex v) { return f.reroot(v); })
      .def("root", &F::root)
      .def("roots", &F::roots)
      .def("in_subtree", &F::in_subtree)
      .def("subtree_size", &F::subtree_size)
      .def("subtree_vertices",
           [](const F& f, Vertex v, Vertex p) { return listed(f.subtree_vertices(v, p)); })
      .def("tour", [](const F& f, Vertex v) { return listed(f.tour(v)); })
      .def("edges", [](const F& f, Vertex v) { return listed(f.edges(v)); });
}

template <std::copyable F, std::copyable Given = Edge>
py::class_<F> bind_path_forest(py::module_& module, const char* name) {
  return with_paths(bind_forest<F, Given>(module, name))
      .def("lca", [](const F& f, Vertex u, Vertex v, Vertex root) { return f.lca(u, v, root); })
      .def("path", [](const F& f, Vertex u, Vertex v) { return f.path(u, v); });
}

}  // namespace

void bind_forests(py::module_& module) {
  bind_forest<Forest>(module, "Forest");
  bind_path_forest<PathForest>(module, "PathForest");
  bind_path_forest<Weighted, std::tuple<Vertex, Vertex, double>>(module, "WeightedForest")
      .def("weight", &Weighted::weight)
      .def("set_weight",
           [](const Weighted& f, Vertex u, Vertex v, double w) { return f.set_weight(u, v, w); })
      .def("path_weight",
           [](const Weighted& f, Vertex u, Vertex v) { return f.path_weight(u, v); });
}

}  // namespace funseqset::python
