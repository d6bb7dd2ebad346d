#include "binding.hpp"

PYBIND11_MODULE(_core, module) {
  funseqset::python::bind_folds(module);
  funseqset::python::bind_forests(module);
  funseqset::python::bind_graph(module);
}
