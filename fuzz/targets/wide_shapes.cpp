// Usage: wide_shapes rotations|spines LEAF_CAPACITY < INPUT
//
// Prints how `Forest` stores its tours, or every node that its split and concat make, as
// oracle/proof/wide.ml does of the proved functions. The geometry is the smallest or the default.
#include <funseqset/forest.hpp>
#include <iostream>
#include <sstream>
#include <string>

#include "properties/support/sequences.hpp"

namespace {

using namespace funseqset;
using detail::Element;
using properties::Digest;

template <detail::ForestPolicy P>
void show_cycle(const detail::Store<P>& store, detail::NodeId node) {
  if (!node.is_leaf()) {
    for (const auto& child : store.branch(node).span()) show_cycle(store, child.id);
    return;
  }
  for (const Element x : store.leaf(node).span())
    std::cout << store.pair_of(x).first << '-' << store.pair_of(x).second << ' ';
}

template <detail::ForestPolicy P>
void show_stored(const detail::Store<P>& store, Vertex v) {
  const detail::TreeRef tree = find_tree(store, v);
  const auto [from, to] = store.pair_of(start_of(store, tree));
  std::cout << from << '-' << to << ' ';
  if (!tree.leaf) std::cout << v << '-' << v << ' ';
  if (tree.leaf && !tree.tour) show_cycle(store, tree.leaf);
  for (std::uint32_t slot = 0; tree.tour && slot < store.tour(tree.tour).slots(); ++slot) {
    if (const auto& digit = store.tour(tree.tour).digit(slot)) show_cycle(store, digit.id);
  }
  std::cout << '\n';
}

template <ForestGeometry G>
void rotations() {
  BasicForest<NoValues, G> forest;
  for (std::string line; std::getline(std::cin, line);) {
    std::string word;
    Vertex u = 0;
    Vertex v = 0;
    std::istringstream(line) >> word >> u >> v;
    if (word == "vertices") forest = BasicForest<NoValues, G>(u);
    if (word != "link" && word != "cut" && word != "reroot") continue;
    forest = word == "reroot" ? forest.reroot(u)
             : word == "cut"  ? forest.cut(u, v)
                              : forest.link(u, v);
    show_stored(*detail::Inspect::nodes(forest), u);
    if (word != "reroot") show_stored(*detail::Inspect::nodes(forest), v);
  }
}

template <detail::ForestPolicy P>
void show(const detail::Store<P>& store, const typename detail::Store<P>::Child& node) {
  if (!node) return void(std::cout << " -");
  std::cout << ' ' << node.measure.size << ':' << std::hex << node.value().hash << std::dec << '(';
  if (node.id.is_leaf()) {
    for (const Element x : store.leaf(node.id).span()) std::cout << ' ' << x.record();
  } else {
    for (const auto& child : store.branch(node.id).span()) show(store, child);
  }
  std::cout << ')';
}

template <ForestGeometry G>
void spines() {
  using Store = detail::Store<detail::PlainPolicy<Digest, G>>;
  Store store;
  detail::NodeEditor nodes(store);
  detail::SpineEditor editor(nodes);
  std::array<typename Store::Spine, 4> trees;
  for (std::string line; std::getline(std::cin, line);) {
    std::string word;
    std::array<std::uint32_t, 4> numbers{};
    std::istringstream(line) >> word >> numbers[0] >> numbers[1] >> numbers[2] >> numbers[3];
    const auto [i, j, x, side] = numbers;
    if (word == "join") {
      std::vector<Element> between(x);
      for (Element& each : between) {
        each = Element::of(store.vertices.size());
        store.values.push_back(Digest::measure(int(each.record())), nodes.sharing);
        store.vertices.push_back({}, nodes.sharing);
      }
      editor.concat(trees.at(i), between, trees.at(j));
      trees.at(j) = {};
    } else if (word == "part") {
      const detail::NodeId leaf = store.leaf_of(Element::of(x));
      const std::uint32_t at = store.leaf(leaf).position(Element::of(x));
      trees.at(j) =
          editor.split(trees.at(i), leaf, side == 0 ? at + 1 : at, side == 1 ? at : at + 1);
    } else {
      for (const auto& [front, back] : std::span(trees.at(i).levels).first(trees.at(i).height))
        std::cout << '|', show(store, front), show(store, back);
      std::cout << '\n';
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  std::ios::sync_with_stdio(false);
  const bool smallest = std::stoul(argv[2]) == SmallestGeometry::leaf_capacity;
  if (std::string_view(argv[1]) == "rotations") {
    smallest ? rotations<SmallestGeometry>() : rotations<DefaultGeometry>();
  } else {
    smallest ? spines<SmallestGeometry>() : spines<DefaultGeometry>();
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
