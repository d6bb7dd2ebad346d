#include "tools/command/dot.hpp"

#include <algorithm>
#include <set>

#include "harness/language/trace_writer.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;
using std::to_string;

/// Graphviz reads escapes and HTML entities inside quotes.
std::string dot_string(std::string_view text) {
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
    body_ += "  n" + to_string(count_) + " [label=" + dot_string(label) +
             ", shape=" + std::string(shape) + ", fillcolor=" + std::string(colour) + "];\n";
    return count_++;
  }
  void edge(std::size_t from, std::size_t to, const std::string& label = "") {
    body_ +=
        "  n" + to_string(from) + " -> n" + to_string(to) + " [label=" + dot_string(label) + "];\n";
  }
  [[nodiscard]] std::string text(const std::string& caption) const {
    return "digraph tour {\n  ordering=out; labelloc=t; fontname=Helvetica; nodesep=0.15; label=" +
           dot_string(caption) +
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

template <detail::ForestPolicy P>
std::size_t draw_wide(Diagram& diagram, const detail::Store<P>& store, detail::NodeId node,
                      const Summary<Wide>& measure) {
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

template <VertexMonoid M, ForestGeometry G>
std::string wide_tour_dot(const BasicForest<M, G>& forest, Vertex v) {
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

std::string edge_looks(const oracle::Bundle& edge, bool marked, bool weighted) {
  std::string looks = marked ? "color=red, penwidth=2" : "";
  if (weighted)
    looks += (marked ? ", label=" : "label=") + dot_string(' ' + to_string(edge.weight));
  return looks.empty() ? "" : " [" + looks + ']';
}

}  // namespace

std::string forest_dot(const Inspection& forest, const Op& marked, const std::string& caption) {
  const std::size_t marks = vertex_arguments(marked.kind);
  const Pair ends = std::minmax(marked.u, marks > 1 ? marked.v : marked.u);
  const std::vector<oracle::Bundle>& edges = forest.edges.value();
  const bool valued = std::ranges::any_of(forest.values, [](Wide value) { return value != 0; });
  const bool weighted =
      std::ranges::any_of(edges, [](const oracle::Bundle& each) { return each.weight != 0; });
  std::string text =
      "graph forest {\n  labelloc=t; fontname=Helvetica; label=" + dot_string(caption) +
      (forest.tours.empty() ? "; layout=neato; overlap=false" : "") +
      ";\n  node [shape=ellipse, width=0.5, style=filled, fillcolor=white, fontname=Helvetica];\n";
  // A parent comes before its children, and is named first in their edges.
  Vertices order;
  std::vector<std::size_t> place(forest.values.size(), forest.values.size());
  std::set<Vertex> roots;
  const auto reach = [&](Vertex v) {
    if (place[v] < order.size()) return;
    place[v] = order.size();
    order.push_back(v);
  };
  for (const Tour& tour : forest.tours) {
    roots.insert(tour.front().first);
    for (const Pair& pair : tour) reach(pair.first);
  }
  for (Vertex v = 0; v < place.size(); ++v) reach(v);
  for (const Vertex v : order) {
    text += "  " + to_string(v) + " [label=" +
            dot_string(to_string(v) + (valued ? "\nvalue " + to_text(forest.values[v]) : ""));
    if (roots.contains(v)) text += ", peripheries=2";
    if (marks > 0 && (v == ends.first || v == ends.second))
      text += ", color=red, fillcolor=mistyrose";
    text += "];\n";
  }
  for (const oracle::Bundle& edge : edges) {
    auto [u, v] = edge.ends;
    if (place[v] < place[u]) std::swap(u, v);
    const std::string line = "  " + to_string(u) + " -- " + to_string(v) +
                             edge_looks(edge, marks > 1 && edge.ends == ends, weighted) + ";\n";
    for (std::uint32_t copy = 0; copy < edge.copies; ++copy) text += line;
  }
  if (ends.first != ends.second && std::ranges::count(edges, ends, &oracle::Bundle::ends) == 0) {
    text += "  " + to_string(marked.u) + " -- " + to_string(marked.v) +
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

std::string tour_dot(const FastForest& forest, Vertex v) { return wide_tour_dot(forest, v); }

std::string tour_dot(const TinyForest& forest, Vertex v) { return wide_tour_dot(forest, v); }

}  // namespace funseqset::cli
