#include <cstring>
#include <exception>
#include <stdexcept>
#include <string_view>

#include "binding.hpp"
#include "screen.hpp"

namespace funseqset::python {
namespace {

using Edges = std::vector<Edge>;
using Vertices = std::vector<Vertex>;

/// Python ends a daemon thread that asks for the lock after shutdown by unwinding its stack. From a
/// destructor, as in `gil_scoped_release`, that would abort the process.
std::vector<double> without_the_lock(std::invocable auto work) {
  std::vector<double> results;
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    results = work();
  } catch (...) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (failure) std::rethrow_exception(failure);
  return results;
}

template <std::regular T>
std::vector<T> unpacked(const py::bytes& bytes) {
  const auto all = std::string_view(bytes);
  std::vector<T> items(all.size() / sizeof(T));
  all.copy(reinterpret_cast<char*>(items.data()), items.size() * sizeof(T));
  return items;
}

std::unique_ptr<Screen> screen_of(const Grid& grid, std::shared_ptr<Lines> lines,
                                  std::map<Slot, Edge> changes,
                                  const std::vector<std::pair<Vertex, double>>& sources,
                                  const py::bytes& loaded, const py::bytes& loads,
                                  std::size_t hours, bool by_load) {
  std::vector<Screening::Source> all;
  all.reserve(sources.size());
  for (const auto& [v, capacity] : sources) all.push_back({v, capacity});
  return std::make_unique<Screen>(grid, std::move(lines), std::move(changes), std::move(all),
                                  unpacked<Vertex>(loaded), unpacked<double>(loads), hours,
                                  by_load);
}

/// A list comes as the bytes of its items and of its bounds. The mask is a matrix of bytes.
using Packed = std::pair<py::bytes, py::bytes>;
py::bytes run(const Screen& screen, std::size_t count, const Packed& lines, const Packed& vertices,
              const std::optional<py::buffer>& mask, std::size_t threads) {
  const auto lists = [](const Packed& packed) {
    return Lists{unpacked<std::uint32_t>(packed.first), unpacked<std::uint64_t>(packed.second)};
  };
  Cases cases{count, lists(lines), lists(vertices)};
  const py::buffer_info matrix = mask ? mask->request() : py::buffer_info();
  if (mask) {
    if (matrix.ndim != 2 || matrix.itemsize != 1 || std::size_t(matrix.shape[0]) != count)
      throw std::invalid_argument("a mask is a matrix of bytes");
    cases.mask = static_cast<const std::uint8_t*>(matrix.ptr);
    cases.columns = std::size_t(matrix.shape[1]);
    cases.row_step = matrix.strides[0];
    cases.column_step = matrix.strides[1];
  }
  std::string results;
  for (std::size_t done = 0; done < count;) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    const std::vector<double> more =
        without_the_lock([&] { return run_for_a_while(screen, cases, done, threads); });
    results.append(reinterpret_cast<const char*>(more.data()), more.size() * sizeof(double));
    done += more.size() / screen.hours();
  }
  return results;
}

}  // namespace

void bind_graph(py::module_& module) {
  py::class_<Part>(module, "Island")
      .def_readonly("size", &Part::size)
      .def_readonly("vertex", &Part::vertex)
      .def_readonly("component", &Part::component)
      .def("contains", &Part::contains)
      .def("vertices", [](const Part& part) { return listed(part.vertices()); });

  py::class_<Screen>(module, "Screen")
      .def("set_columns", [](Screen& screen,
                             const py::bytes& slots) { screen.set_columns(unpacked<Slot>(slots)); })
      .def("any_of", &Screen::any_of)
      .def("run", &run);

  py::class_<Lines, std::shared_ptr<Lines>>(module, "Lines")
      .def(py::init([](const py::bytes& bytes) {
        const auto numbers = unpacked<std::array<Vertex, 2>>(bytes);
        Edges ends(numbers.size());
        std::ranges::transform(numbers, ends.begin(),
                               [](auto two) { return Edge(two[0], two[1]); });
        return Lines(std::move(ends));
      }))
      .def("ends", [](const Lines& lines, Slot slot) { return lines.all().at(slot); })
      .def("ends_of",
           [](const Lines& lines, const std::vector<Slot>& slots) {
             Edges ends(slots.size());
             std::ranges::transform(slots, ends.begin(), [&](Slot s) { return lines.all().at(s); });
             return ends;
           })
      .def("all", &Lines::all)
      .def("between", [](Lines& lines, Vertex u, Vertex v) { return listed(lines.between(u, v)); })
      .def("slots_of", &Lines::slots_of);

  bind_structure<Grid>(module, "Graph")
      .def_static("from_lines",
                  [](std::size_t count, const Lines& lines) {
                    return Grid::from_edges(count, lines.all());
                  })
      .def_static("from_edges", [](std::size_t count,
                                   const Edges& edges) { return Grid::from_edges(count, edges); })
      .def("add_edge", [](const Grid& g, Vertex u, Vertex v) { return g.add_edge(u, v); })
      .def("remove_edge",
           [](const Grid& g, Vertex u, Vertex v) {
             Removal<Grid> removal = g.try_remove_edge(u, v);
             return std::pair(std::move(removal.graph), removal.cut_off);
           })
      .def("has_edges",
           [](const Grid& g, const Edges& edges) {
             return std::ranges::all_of(
                 edges, [&](const Edge& e) { return g.has_edge(e.first, e.second); });
           })
      .def("isolate", [](const Grid& g, Vertex v) { return g.isolate(v); })
      .def("vertices", [](const Grid& g, Vertex v) { return listed(g.vertices(v)); })
      .def("multiplicity", &Grid::multiplicity)
      .def("component_count", &Grid::component_count)
      .def("component_size", &Grid::component_size)
      .def("neighbours", [](const Grid& g, Vertex v) { return listed(g.neighbours(v)); })
      .def("is_bridge", &Grid::is_bridge)
      .def("edges", &Grid::edges)
      .def("components", &Grid::components)
      .def("bridges", &Grid::bridges)
      .def("articulation_points", &Grid::articulation_points)
      .def("cut_pairs", &Grid::cut_pairs)
      .def("would_disconnect",
           [](const Grid& g, const Edges& lost) { return g.would_disconnect(lost); })
      .def("islands", [](const Grid& g, const Edges& lost) { return g.islands(lost); })
      .def("cut_off",
           [](const Grid& g, Edges lost, const Vertices& sources, Vertices failed) {
             return cut_off(g, std::move(lost), sources, std::move(failed));
           })
      .def("screen", &screen_of);
}

}  // namespace funseqset::python
