#include "edits.hpp"

#include <algorithm>
#include <map>

#include "../../oracle/union_find.hpp"
#include "../language/versions.hpp"

namespace funseqset::harness {
namespace {

void for_every_vertex(auto& trace, std::copy_constructible auto visit) {
  for (auto& op : trace) for_each_vertex(op, visit);
}

}  // namespace

Trace without(Trace trace, std::size_t first, std::size_t count) {
  const Op start = trace.front();
  trace.erase(trace.begin() + std::ptrdiff_t(first),
              trace.begin() + std::ptrdiff_t(std::min(first + count, trace.size())));
  // The next forest's operations now follow an earlier start, or none.
  if (!trace.empty() && !is_start(trace.front().kind)) trace.insert(trace.begin(), start);
  return trace;
}

Trace thinned(const Trace& trace, const std::function<unsigned(Kind)>& chance, Random& random) {
  Trace kept;
  for (const Op& op : trace) {
    const bool end = &op == &trace.front() || &op == &trace.back();
    if (end || random.below(100U) < chance(op.kind)) kept.push_back(op);
  }
  return kept;
}

Trace without_pair(const Trace& trace, std::size_t first) {
  const Op& op = trace[first];
  for (std::size_t i = first + 1; changes_edges(op.kind) && i < trace.size(); ++i) {
    const Op& later = trace[i];
    if (changes_edges(later.kind) && later.kind != op.kind &&
        std::minmax(later.u, later.v) == std::minmax(op.u, op.v)) {
      return without(without(trace, i, 1), first, 1);
    }
  }
  return {};
}

Trace pregrown(Trace trace, std::size_t at) {
  if (role(trace[at].kind) != Role::grow) return {};
  ++trace.front().u;
  return without(std::move(trace), at, 1);
}

Trace fitted(Trace trace) {
  Op* start = nullptr;
  Vertex added = 0;
  std::map<std::string, Vertex> saved;
  for (Op& op : trace) {
    if (is_start(op.kind)) {
      (start = &op)->u = 1;
      added = 0;
    }
    if (role(op.kind) == Role::grow) ++added;
    if (op.kind == Kind::save || saved.contains(op.name)) apply_versioning(op, saved, added);
    for_each_vertex(op, [&](Vertex v) {
      if (start && v >= start->u + added) start->u = v + 1 - added;
    });
  }
  return trace;
}

Trace renumbered(Trace trace, bool by_appearance) {
  // Added vertices get their numbers from the count, so they stay last and in order.
  const Vertex first_added = kinds_in(trace).has(Role::grow) ? trace.front().u : vertex_limit;
  std::map<Vertex, Vertex> numbers;
  for_every_vertex(trace, [&](Vertex v) {
    if (v < first_added) numbers.emplace(v, numbers.size());
  });
  Vertex next = 0;
  for (auto& [old, number] : numbers) number = by_appearance ? number : next++;
  const auto count = std::max(Vertex(numbers.size()), 1U);
  for_every_vertex(trace,
                   [&](Vertex& v) { v = v < first_added ? numbers[v] : count + v - first_added; });
  return fitted(std::move(trace));
}

Trace renamed(Trace trace) {
  std::map<std::string, std::size_t> numbers;
  for (Op& op : trace) {
    if (!is_versioning(op.kind)) continue;
    op.name = 'v' + std::to_string(numbers.emplace(op.name, numbers.size()).first->second);
  }
  return trace;
}

Trace merged(Trace trace, Vertex gone, Vertex kept) {
  for_every_vertex(trace, [&](Vertex& v) {
    if (v == gone) v = kept;
    if (v > gone) --v;
  });
  return fitted(std::move(trace));
}

Trace contracted(Trace trace, std::size_t at) {
  const auto [low, high] = std::minmax({trace[at].u, trace[at].v});
  if (role(trace[at].kind) != Role::join || low == high) return trace;
  return merged(without(std::move(trace), at, 1), high, low);
}

Trace contracted(const Trace& trace, const std::function<bool(std::size_t)>& chosen) {
  const Vertex count = trace.front().u;
  oracle::UnionFind same(count);
  Trace kept;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    const auto [low, high] = std::minmax(trace[i].u, trace[i].v);
    const bool goes = role(trace[i].kind) == Role::join && high < count && chosen(i);
    if (!goes || !same.join(high, low)) kept.push_back(trace[i]);
  }
  for_every_vertex(kept, [&](Vertex& v) { v = v < count ? same.find(v) : v; });
  return renumbered(std::move(kept), false);
}

Trace pruned(const Trace& trace, const std::function<bool(Vertex)>& chosen) {
  Trace kept;
  for (const Op& op : trace) {
    bool goes = false;
    for_each_vertex(op, [&](Vertex v) { goes = goes || chosen(v); });
    if (!goes) kept.push_back(op);
  }
  return renumbered(std::move(kept), false);
}

Trace exchanged(Trace trace, Vertex a, Vertex b) {
  for_every_vertex(trace, [&](Vertex& v) {
    if (v == a || v == b) v ^= a ^ b;
  });
  return trace;
}

Trace relabelled(Trace trace, const Vertices& names, Vertex count) {
  for_every_vertex(trace, [&](Vertex& v) { v = names[v % names.size()]; });
  trace.front().u = count;
  return trace;
}

Trace redrawn(const Trace& trace, const TraceRules& rules, Random& random) {
  Vertices names = mentioned(trace);
  const bool dense = names.size() >= trace[0].u;
  names.resize(names.size() - random.below(std::min<std::size_t>(names.size(), 4)));
  Trace steps = trace;
  if (dense) steps[0].u = std::min(trace[0].u, Vertex(names.size()));
  for (std::size_t drops = 1 + random.below(3U); drops > 0 && steps.size() > 2; --drops) {
    steps = without(steps, 1 + random.below(steps.size() - 2), 1);
  }
  steps.insert(steps.end(), 5, trace.back());
  const std::size_t numbers = random.below(3U);  // kept, the greatest, or any
  TraceState state{Topology(), {}, rules};
  Trace drawn;
  for (Op op : steps) {
    for (const Argument& each : signature(op.kind).arguments()) {
      if (!each.is_number() || each.type == Argument::Type::steps || numbers == 0) continue;
      op.*number_slots[each.slot] =
          numbers == 1 ? rules.range(each.type).second : 2 + std::int64_t(random.below(98U));
    }
    rules.fit_numbers(op);
    for (int attempt = 0; attempt < 12; ++attempt) {
      bool known = true;
      for_each_vertex(op, [&](Vertex& v) {
        v = names[random.below(names.size())];
        known = known && v < state.now.vertex_count();
      });
      const bool dull = vertex_arguments(op.kind) > 1 && op.u == op.v && attempt < 4;
      if (!known || dull || !(state.allows(op) || (attempt % 2 == 1 && state.ignores(op))))
        continue;
      state.try_apply(op);
      drawn.push_back(op);
      break;
    }
  }
  return drawn;
}

}  // namespace funseqset::harness
