#include <funseqset/path_fold_forest.hpp>
#include <optional>
#include <tuple>

#include "binding.hpp"

namespace funseqset::python {
namespace {

using Number = std::optional<double>;
using Sums = CountedSum<double>;

/// The least, the greatest and the sum at once. The count says whether there is a value, so that an
/// infinity can be one.
struct Extremes {
  struct value_type {
    value_type() = default;
    explicit(false) value_type(const Number& x) {
      if (x) std::tie(least, most, total) = std::tuple(*x, *x, *x);
    }
    [[nodiscard]] Number if_any(double x) const { return total.count > 0 ? Number(x) : Number(); }

    double least = Min<double>::identity();
    double most = Max<double>::identity();
    Sums::value_type total;
  };
  static value_type identity() { return {}; }
  static value_type combine(value_type a, const value_type& b) {
    a.least = std::min(a.least, b.least);
    a.most = std::max(a.most, b.most);
    a.total = Sums::combine(a.total, b.total);
    return a;
  }
};
using Fold = Extremes::value_type;

struct Changes : AddOrAssign<Sums> {
  static Fold apply(const value_type& change, Fold fold) {
    if (fold.total.count == 0) return fold;
    for (double* each : {&fold.least, &fold.most})
      *each = change.assigns ? change.x : *each + change.x;
    fold.total = AddOrAssign::apply(change, fold.total);
    return fold;
  }
};

using Folded = PathFoldForest<Extremes, Changes>;

Number number_in(const Fold& one) { return one.if_any(one.least); }

std::optional<Edge> find_on_path(const Folded& f, Vertex u, Vertex v, Number at_least,
                                 Number at_most) {
  return f.find_on_path(u, v, [&](const Fold& seen) {
    return seen.total.count > 0 &&
           ((at_least && seen.most >= *at_least) || (at_most && seen.least <= *at_most));
  });
}

}  // namespace

void bind_folds(py::module_& module) {
  with_paths(bind_trees<Folded, std::tuple<Vertex, Vertex, Number>>(module, "PathFoldForest"))
      .def("set_value", [](const Folded& f, Vertex v, Number x) { return f.set_value(v, x); })
      .def("set_edge_value",
           [](const Folded& f, Vertex u, Vertex v, Number x) { return f.set_edge_value(u, v, x); })
      .def("path_apply", [](const Folded& f, Vertex u, Vertex v, double x,
                            bool assigns) { return f.path_apply(u, v, {x, assigns}); })
      .def("value", [](const Folded& f, Vertex v) { return number_in(f.value(v)); })
      .def("edge_value",
           [](const Folded& f, Vertex u, Vertex v) { return number_in(f.edge_value(u, v)); })
      .def("path_fold",
           [](const Folded& f, Vertex u, Vertex v) {
             const Fold all = f.path_fold(u, v);
             return std::tuple(all.if_any(all.least), all.if_any(all.most), all.total.sum,
                               all.total.count);
           })
      .def("find_on_path", &find_on_path)
      .def("edges", &Folded::edges);
}

}  // namespace funseqset::python
