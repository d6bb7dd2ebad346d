// Solutions to judges' problems. They know nothing of our traces.
#include <cstdlib>
#include <iostream>
#include <map>
#include <string>

#include "tools/check/tests/subjects/lazy_link_cut.hpp"
#include "tools/check/tests/subjects/levels.hpp"

namespace subjects {
namespace {

template <std::default_initializable T = std::uint32_t>
T read() {
  T word{};
  std::cin >> word;
  return word;
}

std::int64_t narrowed(std::int64_t number, std::string_view name, unsigned bits) {
  return planted(name) ? number % (std::int64_t{1} << bits) : number;
}

void on_a_tree(std::uint32_t n, std::uint32_t queries, bool maps) {
  LazyLinkCut tree(n);
  const auto change = [&](std::uint32_t v) {
    const std::int64_t x = read();
    maps ? tree.set_map(v, x, read())
         : tree.set_value(v, narrowed(tree.value(v) + x, "value-in-37-bits", 37));
  };
  const auto link = [&](std::uint32_t u) { tree.link(u, read()); };
  for (std::uint32_t v = 0; v < n; ++v) change(v);
  for (std::uint32_t i = 1; i < n; ++i) link(read());
  while (queries-- > 0) {
    const std::uint32_t type = read();
    const std::uint32_t u = read();
    if (type == 1) {
      change(u);
    } else if (const std::uint32_t v = read(); type == 2) {
      if (planted("long-paths") && tree.distance(u, v) >= 6000) std::abort();
      std::cout << (maps ? tree.path_map(u, v, read())
                         : narrowed(tree.path_sum(u, v), "sum-in-44-bits", 44))
                << '\n';
    } else {
      tree.cut(u, v);
      link(read());
    }
  }
}

void dynacon2(std::uint32_t n, std::uint32_t queries) {
  Levels graph(n + 1);
  while (queries-- > 0) {
    const auto word = read<std::string>();
    const std::uint32_t u = read();
    const std::uint32_t v = read();
    if (word == "add") graph.add_edge(u, v);
    if (word == "rem") graph.remove_edge(u, v);
    if (word == "conn") std::cout << (graph.connected(u, v) ? "YES\n" : "NO\n");
  }
}

void dynalca(std::uint32_t n, std::uint32_t queries) {
  LazyLinkCut tree(n + 1);
  while (queries-- > 0) {
    const auto word = read<std::string>();
    const std::uint32_t u = read();
    if (word == "link") tree.link(u, read());
    if (word == "cut") tree.detach(u);
    if (word == "lca") std::cout << tree.lca(u, read()) << '\n';
  }
}

void luogu(std::uint32_t n, std::uint32_t queries) {
  LazyLinkCut tree(n + 1);
  for (std::uint32_t v = 1; v <= n; ++v) tree.set_value(v, read());
  while (queries-- > 0) {
    const std::uint32_t type = read();
    const std::uint32_t x = read();
    const std::uint32_t y = read();
    if (type == 0) std::cout << tree.path_xor(x, y) << '\n';
    if (type == 1 && !tree.connected(x, y)) tree.link(x, y);
    if (type == 2 && x != y && tree.connected(x, y) &&
        (planted("cuts-any-path") || tree.distance(x, y) == 1))
      tree.cut(x, y);
    if (type == 3) tree.set_value(x, y);
  }
}

}  // namespace

bool solve(std::string_view format) {
  const std::map<std::string_view, void (*)(std::uint32_t, std::uint32_t)> solutions{
      {"dynamic_tree_vertex_add_path_sum",
       [](std::uint32_t n, std::uint32_t q) { on_a_tree(n, q, false); }},
      {"dynamic_tree_vertex_set_path_composite",
       [](std::uint32_t n, std::uint32_t q) { on_a_tree(n, q, true); }},
      {"dynacon2", dynacon2},
      {"dynalca", dynalca},
      {"luogu_p3690", luogu}};
  if (!solutions.contains(format)) return false;
  const std::uint32_t n = read();
  const std::uint32_t queries = read();
  if ((planted("few-vertices") && n > 12'000) || (planted("few-queries") && queries > 9000))
    std::abort();
  while (planted("endless-when-large") && n > 6000) std::cin.peek();
  solutions.at(format)(n, queries);
  return true;
}

}  // namespace subjects
