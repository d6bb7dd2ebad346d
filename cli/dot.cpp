#include "cli/dot.hpp"

#include <algorithm>

#include "harness/language/trace_writer.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;
using std::to_string;

/// Graphviz reads escapes and HTML entities inside quotes.
std::string quoted(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') escaped += '\\';
    escaped += c == '&' ? "&amp;" : std::string(1, c == '\n' ? 'n' : c);
  }
  return '"' + escaped + '"';
}

/// A top-down tree whose children keep their order.
class Diagram {
 public:
  std::size_t node(const std::string& label, std::string_view shape, std::string_view colour) {
    body_ += "  n" + to_string(count_) + " [label=" + quoted(label) +
             ", shape=" + std::string(shape) + ", fillcolor=" + std::string(colour) + "];\n";
    return count_++;
  }
  void edge(std::size_t from, std::size_t to, const std::string& label = "") {
    body_ +=
        "  n" + to_string(from) + " -> n" + to_string(to) + " [label=" + quoted(label) + "];\n";
  }
  [[nodiscard]] std::string text(const std::string& caption) const {
    return "digraph tour {\n  ordering=out; labelloc=t; fontname=Helvetica; nodesep=0.15; label=" +
           quoted(caption) +
           ";\n  node [style=filled, fontname=Helvetica, fontsize=11, height=0.3, width=0.4];\n"
           "  edge [arrowhead=none, fontname=Helvetica, fontsize=9];\n" +
           body_ + "}\n";
  }

 private:
  std::string body_;
  std::size_t count_ = 0;
};

std::string wrapped(const Tour& pairs, std::size_t per_line, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(pairs.size(), most); ++i) {
    if (i > 0) text += i % per_line == 0 ? '\n' : ' ';
    text += oracle::to_text(pairs[i]);
  }
  return pairs.size() > most ? text + "\nand " + to_string(pairs.size() - most) + " more" : text;
}

using PaperNodes = detail::FingerNodes<Pair, PaperForest<Vertex>::Measure>;

std::string set_label(const OrderedSet<Pair>& set) {
  return '{' + wrapped(set.elements(), 4, 16) + '}';
}

std::size_t draw_node(Diagram& diagram, const PaperNodes::Node& node) {
  if (node.element) return diagram.node(oracle::to_text(*node.element), "ellipse", "white");
  const std::size_t id = diagram.node(set_label(node.measure), "box", "lightyellow");
  for (const auto& child : node.children) diagram.edge(id, draw_node(diagram, *child));
  return id;
}

std::size_t draw_spine(Diagram& diagram, const PaperNodes::Spine& spine) {
  const std::size_t id = diagram.node(
      (spine.single() ? "Single\n" : "Deep\n") + set_label(spine.measure), "box", "lightblue");
  const auto draw_digit = [&](const PaperNodes::Digit& digit, const char* name) {
    const std::size_t parent = spine.single() ? id : diagram.node(name, "box", "lightgrey");
    if (parent != id) diagram.edge(id, parent);
    for (const auto& child : digit) diagram.edge(parent, draw_node(diagram, *child));
  };
  draw_digit(spine.front, "front");
  if (spine.middle) diagram.edge(id, draw_spine(diagram, *spine.middle));
  draw_digit(spine.back, "back");
  return id;
}

std::string summary_label(const Summary<Wide>& measure) {
  return "size " + to_string(measure.size) + ", sum " + to_text(measure.value);
}

template <ForestGeometry G>
std::size_t draw_wide(Diagram& diagram, const detail::Store<Sum<Wide>, G>& store,
                      detail::NodeId node, const Summary<Wide>& measure) {
  if (node.is_leaf()) {
    Tour pairs;
    for (const detail::Element x : store.leaf(node).span()) pairs.push_back(store.pair_of(x));
    return diagram.node(summary_label(measure) + '\n' + wrapped(pairs, 4, pairs.size()), "box",
                        "white");
  }
  const std::size_t id = diagram.node(summary_label(measure), "box", "lightyellow");
  for (const auto& child : store.branch(node).span()) {
    diagram.edge(id, draw_wide(diagram, store, child.id, child.measure));
  }
  return id;
}

template <ForestGeometry G>
std::string wide_tour_dot(const BasicForest<Sum<Wide>, G>& forest, Vertex v) {
  const auto& store = *detail::Inspect::nodes(forest);
  const detail::TreeRef tree = find_tree(store, v);
  Diagram diagram;
  const std::size_t top = diagram.node(summary_label(measure_of(store, tree)) + "\nstarts at " +
                                           oracle::to_text(*forest.tour(v).begin()),
                                       "box", "lightblue");
  if (tree.tour) {
    const auto& spine = store.tour(tree.tour);
    for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
      const auto& digit = spine.digit(slot);
      if (!digit) continue;
      diagram.edge(top, draw_wide(diagram, store, digit.id, digit.measure),
                   slot < spine.height ? " front " + to_string(slot)
                                       : " back " + to_string(spine.slots() - 1 - slot));
    }
  } else if (tree.leaf) {
    diagram.edge(top, draw_wide(diagram, store, tree.leaf, measure_of(store, tree)));
  }
  return diagram.text("The tour of vertex " + to_string(v));
}

}  // namespace

std::string forest_dot(const Inspection& forest, const std::optional<Op>& marked,
                       const std::string& caption) {
  const std::size_t marks = marked ? vertex_arguments(marked->kind) : 0;
  const Pair ends = marks > 0 ? Pair(marked->u, marks > 1 ? marked->v : marked->u) : Pair();
  const bool valued = std::ranges::any_of(forest.values, [](Wide value) { return value != 0; });
  bool ends_joined = marks < 2 || ends.first == ends.second;
  std::string text =
      "graph forest {\n  labelloc=t; fontname=Helvetica; label=" + quoted(caption) +
      ";\n  node [shape=ellipse, width=0.5, style=filled, fillcolor=white, fontname=Helvetica];\n";
  std::vector<bool> reached(forest.values.size());
  const auto reach = [&](Vertex v, bool root) {
    reached[v] = true;
    text += "  " + to_string(v) + " [label=" +
            quoted(to_string(v) + (valued ? "\nvalue " + to_text(forest.values[v]) : ""));
    if (root) text += ", peripheries=2";
    if (marks > 0 && (v == ends.first || v == ends.second))
      text += ", color=red, fillcolor=mistyrose";
    text += "];\n";
  };
  for (const Tour& tour : forest.tours) {
    reach(tour.front().first, true);
    for (const auto& [u, v] : tour) {
      if (reached[v]) continue;
      reach(v, false);
      const bool is_marked = marks > 1 && std::minmax(u, v) == std::minmax(ends.first, ends.second);
      ends_joined = ends_joined || is_marked;
      text += "  " + to_string(u) + " -- " + to_string(v) +
              (is_marked ? " [color=red, penwidth=2];\n" : ";\n");
    }
  }
  if (!ends_joined) {
    text += "  " + to_string(ends.first) + " -- " + to_string(ends.second) +
            " [color=red, style=dashed, constraint=false];\n";
  }
  return text + "}\n";
}

std::string tour_dot(const PaperForest<Vertex>& forest, Vertex v) {
  Diagram diagram;
  const PaperForest<Vertex>::Tree tour = forest.tour(v);
  draw_spine(diagram, *detail::Inspect::nodes(tour));
  return diagram.text("The tour of vertex " + to_string(v));
}

std::string tour_dot(const BasicForest<Sum<Wide>>& forest, Vertex v) {
  return wide_tour_dot(forest, v);
}

std::string tour_dot(const BasicForest<Sum<Wide>, SmallestGeometry>& forest, Vertex v) {
  return wide_tour_dot(forest, v);
}

}  // namespace funseqset::cli
