#include <funseqset/path_fold_forest.hpp>
#include <optional>
#include <tuple>

#include "binding.hpp"

namespace funseqset::python {
namespace {

using Number = std::optional<double>;
using Sums = CountedSum<double>;
using Values = detail::FoldInside<Sums, AddOrAssign<Sums>>;

/// The least, the greatest and the sum at once, which the library keeps for a sum that can change.
struct Extremes {
  struct value_type : Values::Fold {
    value_type() = default;
    explicit(false) value_type(const Values::Fold& fold) : Values::Fold(fold) {}
    explicit(false) value_type(const Number& x)
        : value_type(Values::in(x ? *x : Sums::identity())) {}
    [[nodiscard]] Number if_any(double x) const { return empty() ? Number() : Number(x); }
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    return Values::Inner::combine(a, b);
  }
};
using Fold = Extremes::value_type;
using Folded = PathFoldForest<Extremes, Values::Action>;

Number number_in(const Fold& one) { return one.if_any(one.least); }

std::optional<Edge> find_on_path(const Folded& f, Vertex u, Vertex v, Number at_least,
                                 Number at_most) {
  return f.find_on_path(u, v, [&](const Fold& seen) {
    return !seen.empty() &&
           ((at_least && seen.most >= *at_least) || (at_most && seen.least <= *at_most));
  });
}

}  // namespace

void bind_folds(py::module_& module) {
  with_paths(bind_trees<Folded, std::tuple<Vertex, Vertex, Number>>(module, "PathFoldForest"))
      .def("set_value", [](const Folded& f, Vertex v, Number x) { return f.set_value(v, x); })
      .def("set_edge_value",
           [](const Folded& f, Vertex u, Vertex v, Number x) { return f.set_edge_value(u, v, x); })
      .def("path_apply",
           [](const Folded& f, Vertex u, Vertex v, double x, bool assigns) {
             return f.path_apply(u, v, {detail::Wide<double>::of(x), assigns});
           })
      .def("value", [](const Folded& f, Vertex v) { return number_in(f.value(v)); })
      .def("edge_value",
           [](const Folded& f, Vertex u, Vertex v) { return number_in(f.edge_value(u, v)); })
      .def("path_fold",
           [](const Folded& f, Vertex u, Vertex v) {
             const Fold all = f.path_fold(u, v);
             return std::tuple(all.if_any(all.least), all.if_any(all.most), Values::out(all).sum,
                               all.total.count);
           })
      .def("find_on_path", &find_on_path)
      .def("edges", &Folded::edges);
}

}  // namespace funseqset::python
