// The workloads that are known to hurt.
#include <algorithm>
#include <numeric>

#include "harness/generate/hard_shapes.hpp"
#include "tools/check/traces/scaling.hpp"

namespace funseqset::harness {
namespace {

Trace built(Shape shape, Vertex n) {
  Trace trace{{Kind::vertices, n}};
  Random random(n);
  for (const auto& [v, parent] : tree_edges(shape, n, random))
    trace.push_back({Kind::link, v, parent});
  return trace;
}

Op versioning(Kind kind, const char* name) { return {.kind = kind, .name = name}; }

template <Order Which>
Trace queried(Vertex n, std::size_t rounds) {
  Trace trace = built(Shape::path, n);
  for (std::size_t i = 0; i < rounds; ++i) {
    const auto [u, v] = ends_in(Which, i, n);
    trace.push_back({Kind::connected, u, v});
  }
  return trace;
}

Family churn(const NamedShape& tree) {
  const auto make = [shape = tree.shape](Vertex n, std::size_t rounds) {
    Trace trace = built(shape, n);
    Random random(n);
    for (std::size_t i = 0; i < rounds; ++i) {
      const Op link = trace[1 + random.below(n - 1)];
      trace.insert(trace.end(), {{Kind::cut, link.u, link.v}, link});
    }
    return trace;
  };
  return {std::string(tree.name) + ", cut and relinked", {Kind::link, Kind::cut}, {{"", make}}};
}

Trace oldest_and_newest(Vertex n, std::size_t rounds) {
  Trace trace = built(Shape::path, n);
  trace.insert(trace.begin() + 1, versioning(Kind::save, "old"));
  trace.push_back(versioning(Kind::save, "new"));
  for (std::size_t i = 0; i < rounds; ++i) {
    trace.insert(trace.end(),
                 {versioning(Kind::load, i % 2 == 0 ? "old" : "new"), {Kind::connected, 0, n - 1}});
  }
  return trace;
}

/// Amortised bounds fail when one expensive state is used again and again.
Trace one_version(Vertex n, std::size_t rounds) {
  Trace trace = built(Shape::path, n);
  trace.push_back(versioning(Kind::save, "path"));
  for (std::size_t i = 0; i < rounds; ++i) {
    trace.insert(trace.end(), {versioning(Kind::load, "path"), {Kind::cut, n / 2, (n / 2) - 1}});
  }
  return trace;
}

/// A way to build a path and to touch it, and the end at which one operation is then repeated. A
/// self-adjusting tree that forgets to adjust is linear after one of these, and fine after the
/// rest.
struct Routine {
  enum class Order : std::uint8_t { ascending, descending, shuffled, none };
  Order building;
  bool parent_first;
  Order touching;
  bool far_end;

  [[nodiscard]] std::string text() const {
    constexpr std::array orders{"in order", "backwards", "at random"};
    return std::string("linked ") + orders.at(std::size_t(building)) +
           (parent_first ? ", lower end first; " : "; ") +
           (touching == Order::none ? "untouched"
                                    : std::string("touched ") + orders.at(std::size_t(touching))) +
           (far_end ? "; at the last vertex" : "; at the first vertex");
  }

  static Vertices edges_in(Order order, Vertex n) {
    Vertices upper_ends(order == Order::none ? 0 : n - 1);
    std::iota(upper_ends.begin(), upper_ends.end(), 1);
    if (order == Order::descending) std::ranges::reverse(upper_ends);
    if (order == Order::shuffled) Random(n).shuffle(upper_ends);
    return upper_ends;
  }

  static Op at_edge(Kind kind, Vertex u, Vertex v) {
    return {kind, u, vertex_arguments(kind) > 1 ? v : 0};
  }

  [[nodiscard]] Trace make(Kind touch, Kind repeated, Vertex n, std::size_t rounds) const {
    Trace trace{{Kind::vertices, n}};
    for (const Vertex v : edges_in(building, n))
      trace.push_back(parent_first ? Op{Kind::link, v - 1, v} : Op{Kind::link, v, v - 1});
    for (const Vertex v : edges_in(touching, n)) trace.push_back(at_edge(touch, v - 1, v));
    const auto [end, neighbour] = far_end ? Pair(n - 1, n - 2) : Pair(0, 1);
    const bool backwards =
        !is_query(repeated) && far_end == parent_first;  // an edge is named as it was linked
    for (std::size_t i = 0; i < rounds; ++i) {
      trace.push_back(backwards ? at_edge(repeated, neighbour, end)
                                : at_edge(repeated, end, neighbour));
      if (repeated == Kind::cut) trace.push_back({Kind::link, trace.back().u, trace.back().v});
    }
    return trace;
  }
};

Family routines(Kind touch, Kind repeated) {
  using enum Routine::Order;
  const std::string what =
      repeated == Kind::cut ? "cut and link" : std::string(signature(repeated).word);
  Family family{"one " + what + ", repeated", {Kind::link, touch, repeated}, {}};
  for (const Routine::Order touching : {ascending, descending, none}) {
    for (const auto& [building, parent_first] : {std::pair(ascending, false),
                                                 {ascending, true},
                                                 {descending, false},
                                                 {descending, true},
                                                 {shuffled, false}}) {
      for (const bool far_end : {true, false}) {
        const Routine routine{building, parent_first, touching, far_end};
        family.variants.push_back({routine.text(), [=](Vertex n, std::size_t rounds) {
                                     return routine.make(touch, repeated, n, rounds);
                                   }});
      }
    }
  }
  return family;
}

/// Without `cut`, a link can be repeated only by building the whole path again.
Family building() {
  using enum Routine::Order;
  Family family{"path, linked", {Kind::link}, {}};
  for (const Routine::Order order : {ascending, descending}) {
    for (const bool parent_first : {false, true}) {
      const Routine routine{order, parent_first, none, true};
      family.variants.push_back({routine.text(), [=](Vertex n, std::size_t rounds) {
                                   const Trace once = routine.make(Kind::link, Kind::link, n, 0);
                                   Trace trace{once[0]};
                                   while (trace.size() <= rounds)
                                     trace.insert(trace.end(), once.begin(), once.end());
                                   return trace;
                                 }});
    }
  }
  return family;
}

/// An operation that no other family times, on a path that has been touched in order by the first
/// of `touches`, if there is one. One about an edge is in the middle, and any other runs from end
/// to end. A list costs its length, so it is of one edge, or of a lone vertex beside the path.
Trace repeating(const std::vector<Kind>& touches, Kind kind, Roots roots, bool far_end, Vertex n,
                std::size_t rounds) {
  using enum Routine::Order;
  const Signature& row = signature(kind);
  const bool lone = row.reply >= Reply::list && row.vertices == 1;
  const Routine routine{ascending, false, touches.empty() ? none : ascending, true};
  Trace trace = routine.make(touches.empty() ? kind : touches[0], kind, lone ? n - 1 : n, 0);
  trace[0].u = n;
  const bool middle = row.need == Need::edge || row.reply >= Reply::list;
  Pair ends = middle ? Pair(n / 2, (n / 2) - 1) : Pair(n - 1, 0);
  if (!far_end) std::swap(ends.first, ends.second);
  if (lone) ends.first = n - 1;
  if (row.role == Role::roots && roots == Roots::after_reroot)
    trace.push_back({Kind::reroot, ends.second});
  Op op = Routine::at_edge(kind, row.vertices > 0 ? ends.first : 0, ends.second);
  if (row.count > row.vertices) op.value = kind == "jump"_op ? n / 2 : 1;
  // Added vertices must not make it a much larger forest, so it is then built again.
  const Trace set_up = trace;
  for (std::size_t i = 1; i <= rounds; ++i) {
    trace.push_back(op);
    if (row.role == Role::grow && i % n == 0)
      trace.insert(trace.end(), set_up.begin(), set_up.end());
  }
  return trace;
}

Family one_operation(const std::vector<Kind>& touches, Kind kind, Roots roots) {
  Family family{"one " + std::string(signature(kind).word) + ", repeated", {Kind::link, kind}, {}};
  for (const bool far_end : {true, false}) {
    const auto make = [=](Vertex n, std::size_t rounds) {
      return repeating(touches, kind, roots, far_end, n, rounds);
    };
    family.variants.push_back({far_end ? "from the last vertex" : "from the first vertex", make});
  }
  return family;
}

/// The same workload on a graph, or with only what the rules allow.
Variant suited(const Variant& variant, const TraceRules& rules) {
  return {variant.name, [=](Vertex n, std::size_t rounds) {
            Trace trace = variant.make(n, rounds);
            for (Op& op : trace) {
              rules.fit_numbers(op);
              if (rules.start() == Kind::vertices || signature(op.kind).in(Domain::graphs))
                continue;
              op.kind = is_start(op.kind)       ? rules.start()
                        : op.kind == Kind::link ? "add-edge"_op
                                                : "remove-edge"_op;
            }
            return trace;
          }};
}

}  // namespace

std::vector<Family> families_for(const TraceRules& rules) {
  using enum Kind;
  const auto plain = [](const char* name, KindSet needs, Trace (*make)(Vertex, std::size_t)) {
    return Family{name, needs, {{"", make}}};
  };
  std::vector<Family> families{
      plain("path, queried from alternate ends", {link, connected}, queried<Order::both_ends>),
      plain("path, queried in order", {link, connected}, queried<Order::ascending>),
      churn({"path", Shape::path})};
  for (const NamedShape& tree : bushy_trees) families.push_back(churn(tree));
  families.push_back(
      plain("oldest and newest version in turn", {link, connected, save, load}, oldest_and_newest));
  families.push_back(
      plain("one version, cut again and again", {link, cut, save, load}, one_version));
  KindSet kinds = rules.kinds;
  if (kinds.has("add-edge"_op)) kinds.add(link);
  if (kinds.has("remove-edge"_op)) kinds.add(cut);
  // The queries that search for a root, or the first that there is.
  std::vector<Kind> queries = (kinds & KindSet{connected, root}).list();
  for (const Kind kind : kinds.list()) {
    const Signature& row = signature(kind);
    const bool fits = row.vertices > 0 && row.need != Need::edge && row.role != Role::roots &&
                      row.reply < Reply::list;
    if (queries.empty() && is_query(kind) && fits) queries.push_back(kind);
  }
  for (const Kind query : queries) families.push_back(routines(queries[0], query));
  if (!queries.empty()) families.push_back(routines(queries[0], cut));
  if (!kinds.has(cut)) families.push_back(building());
  for (const Kind kind : kinds.list()) {
    const bool timed =
        std::ranges::count(queries, kind) > 0 || changes_edges(kind) || is_versioning(kind);
    if (!timed && !is_drill(kind)) families.push_back(one_operation(queries, kind, rules.roots));
  }

  std::erase_if(families, [&](const Family& family) { return !kinds.includes(family.needs); });
  for (Family& family : families) {
    for (Variant& variant : family.variants) variant = suited(variant, rules);
    std::erase_if(family.variants, [&](const Variant& variant) {
      const Trace sample = variant.make(8, 8);
      TraceRules strict = rules;
      strict.rejected = false;
      return repaired(sample, strict) != sample;
    });
  }
  std::erase_if(families, [](const Family& family) { return family.variants.empty(); });
  return families;
}

}  // namespace funseqset::harness
