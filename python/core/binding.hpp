// The compiled part of the Python package. It deals only in the numbers of vertices: the classes in
// python/funseqset give them names, so no Python object is ever held or called here.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <funseqset/forest.hpp>
#include <ranges>
#include <tuple>
#include <variant>
#include <vector>

/// A vertex comes from Python as a `Vertex` does, which refuses a number that does not fit.
template <>
struct pybind11::detail::type_caster<funseqset::detail::GivenVertex> {
  PYBIND11_TYPE_CASTER(funseqset::detail::GivenVertex, const_name("int"));

  bool load(handle source, bool convert) {
    make_caster<funseqset::Vertex> number;
    if (!number.load(source, convert)) return false;
    value = cast_op<funseqset::Vertex>(number);
    return true;
  }
};

namespace funseqset::python {

namespace py = pybind11;

template <std::ranges::forward_range Range>
std::vector<std::ranges::range_value_t<Range>> listed(const Range& range) {
  return {range.begin(), range.end()};
}

/// The class, with the calls that graphs and forests share.
template <std::copyable S>
py::class_<S> bind_structure(py::module_& module, const char* name) {
  return py::class_<S>(module, name)
      .def("vertex_count", &S::vertex_count)
      .def("edge_count", &S::edge_count)
      .def("connected", [](const S& s, Vertex u, Vertex v) { return s.connected(u, v); })
      .def("has_edge", &S::has_edge)
      .def("add_vertex", [](const S& s) { return s.add_vertex(); });
}

/// `from_edges` gives the forest, or the position of the first edge that closes a cycle.
template <std::copyable F, std::copyable Given = Edge>
py::class_<F> bind_trees(py::module_& module, const char* name) {
  return bind_structure<F>(module, name)
      .def_static(
          "from_edges",
          [](std::size_t count, const std::vector<Given>& edges) -> std::variant<F, std::size_t> {
            try {
              return F::from_edges(count, edges);
            } catch (const CycleError& cycle) {
              return cycle.index;
            }
          })
      .def("link",
           [](const F& f, const Given& edge) {
             return std::apply([&](auto... parts) { return f.link(parts...); }, edge);
           })
      .def("cut", [](const F& f, Vertex u, Vertex v) { return f.cut(u, v); })
      .def("tree_size", &F::tree_size);
}

template <std::copyable F>
py::class_<F> with_paths(py::class_<F> trees) {
  return trees.def("distance", [](const F& f, Vertex u, Vertex v) { return f.distance(u, v); })
      .def("jump", [](const F& f, Vertex u, Vertex v, std::size_t k) { return f.jump(u, v, k); });
}

void bind_folds(py::module_& module);
void bind_forests(py::module_& module);
void bind_graph(py::module_& module);

}  // namespace funseqset::python
