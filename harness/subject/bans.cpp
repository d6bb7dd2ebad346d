// Getting past a known fault. Whatever is unusual about a shrunk trace is needed for its fault, or
// the shrinker would have taken it out. So one such thing is banned: the narrowest without which
// traces of the same operations pass. A fault that is found after that is another fault.
#include <algorithm>
#include <memory>
#include <numeric>

#include "../generate/small_cases.hpp"
#include "../shrink/edits.hpp"
#include "diagnosis.hpp"

namespace funseqset::harness {
namespace {

using Ban = std::function<void(Quarry&)>;

void add_veto(Quarry& quarry, const Veto& more) {
  quarry.veto = [old = quarry.veto, more](const SketchBook& book, const Op& op) {
    return more(book, op) || (old && old(book, op));
  };
}

Vertex degree(const Sketch& now, Vertex v) {
  Vertex count = 0;
  for (Vertex other = 0; other < now.vertex_count(); ++other)
    count += now.has_edge(v, other) ? 1U : 0U;
  return count;
}

/// What can be unusual about one step, the rarest first.
const std::vector<Veto>& traits() {
  static const std::vector<Veto> all{
      [](const SketchBook& book, const Op& op) { return book.rejection(op).has_value(); },
      [](const SketchBook& /*book*/, const Op& op) {
        return vertex_arguments(op.kind) > 1 && op.u == op.v;
      },
      [](const SketchBook& /*book*/, const Op& op) { return op.value < 0; },
      [](const SketchBook& book, const Op& op) {
        return role(op.kind) == Role::join && book.now.has_edge(op.u, op.v);
      },
      [](const SketchBook& book, const Op& op) {
        return signature(op.kind).need == Need::edge && !book.now.made.contains({op.u, op.v});
      },
      [](const SketchBook& book, const Op& op) {
        return role(op.kind) == Role::join &&
               book.now.made.count({op.u, op.v}) + book.now.made.count({op.v, op.u}) > 0;
      },
      [](const SketchBook& /*book*/, const Op& op) {
        return vertex_arguments(op.kind) > 1 && op.u > op.v;
      },
      [](const SketchBook& book, const Op& op) {
        return role(op.kind) == Role::join && degree(book.now, op.u) > 0;
      },
  };
  return all;
}

/// Bans of what is large in the trace.
void add_limits(const Trace& trace, std::vector<Ban>& bans) {
  const Vertex count = trace[0].u;
  if (count >= 8) {
    Sketch joined(count + Vertex(trace.size()));
    Vertex most = 0;
    for (const Op& op : trace) {
      if (role(op.kind) != Role::join) continue;
      joined.add_edge(op.u, op.v);
      most = std::max({most, degree(joined, op.u), degree(joined, op.v)});
    }
    const Veto crowded = [=](const SketchBook& book, const Op& op) {
      return role(op.kind) == Role::join &&
             std::max(degree(book.now, op.u), degree(book.now, op.v)) + 1 >= most;
    };
    if (2 * most > count) bans.emplace_back([=](Quarry& quarry) { add_veto(quarry, crowded); });
    bans.emplace_back([=](Quarry& quarry) { quarry.options.demands.max_vertices = count - 1; });
  }
  Wide largest = 0;
  for (const Op& op : trace) largest = std::max({largest, Wide{op.value}, -Wide{op.value}});
  if (largest < 100) return;
  bans.emplace_back([=](Quarry& quarry) {
    Demands& demands = quarry.options.demands;
    const auto most = std::int64_t(std::max<Wide>(1, largest / 2 / demands.max_vertices));
    demands.max_value = std::clamp(most, demands.min_value, demands.max_value);
    demands.min_value = std::clamp(-most, demands.min_value, demands.max_value);
  });
}

std::vector<Ban> narrow_bans(const Quarry& quarry, const Trace& trace) {
  std::vector<Ban> bans;
  add_limits(trace, bans);
  for (const Veto& trait : traits()) {
    KindSet kinds;
    repaired(trace, quarry.options.demands, [&](const SketchBook& book, const Op& op) {
      if (!is_start(op.kind) && trait(book, op)) kinds.add(op.kind);
      return false;
    });
    for (const Kind kind : kinds.list()) {
      const Veto veto = [kind, &trait](const SketchBook& book, const Op& op) {
        return op.kind == kind && trait(book, op);
      };
      bans.emplace_back([=](Quarry& target) { add_veto(target, veto); });
    }
  }
  return bans;
}

/// The query, if the others are right after the same updates; or else the last update.
Kind culprit(const Quarry& quarry, const Trace& trace) {
  const Kind last = trace.back().kind;
  if (!is_query(last)) return last;
  // Every query builds on links and values, so one that is wrong on these alone is itself at fault.
  const auto further = [](const Op& op) {
    return !is_query(op.kind) && !is_start(op.kind) && role(op.kind) != Role::join &&
           op.kind != Kind::set && op.kind != Kind::save;
  };
  const auto update = std::find_if(trace.rbegin(), trace.rend(), further);
  if (update == trace.rend())
    return last == Kind::connected && trace.size() > 2 ? trace[trace.size() - 2].kind : last;
  Demands others = quarry.options.demands;
  others.kinds.remove(last);
  const bool alone = std::ranges::none_of(others.kinds.list(),
                                          [&](Kind kind) { return role(kind) == role(last); });
  if (alone || trace[0].u > 16) return update->kind;
  return quarry.run(quarry.conformed(interrogated({trace.begin(), trace.end() - 1}, others)))
                 .failed()
             ? update->kind
             : last;
}

/// A rare fault may slip through a brief search, though the ban only made it take other
/// numbers, or ends in another order.
bool still_fails_renumbered(const Quarry& guess, const Trace& trace) {
  const Vertex count = trace[0].u;
  const bool grows = kinds_in(trace).has(Role::grow);
  if (count == 0 || count >= 8 || grows || guess.subject.format) return false;
  Random random(1);
  Vertices names(count);
  std::iota(names.begin(), names.end(), 0);
  Trace all;
  for (int i = 0; i < 200; ++i) {
    random.shuffle(names);
    Trace one = relabelled(trace, names, count);
    for (Op& op : one) {
      if (vertex_arguments(op.kind) == 2 && random.one_in(3)) std::swap(op.u, op.v);
    }
    one = guess.conformed(one);
    all.insert(all.end(), one.begin(), one.end());
  }
  return !all.empty() && guess.run(all).failed();
}

}  // namespace

bool steer_clear(Quarry& quarry, const Finding& found) {
  const Trace& trace = found.trace;
  if (trace.size() < 2 || starts_of(trace).size() > 1 || found.failures < found.runs) return false;
  for (const Ban& ban : narrow_bans(quarry, trace)) {
    Quarry guess = quarry;
    ban(guess);
    if (!guess.subject.format)
      guess.options.demands.kinds =
          quarry.options.demands.kinds & (kinds_in(trace) | KindSet{Kind::link, "add-edge"_op});
    // Other faults that need a larger forest must not spoil the test.
    Vertex& most = guess.options.demands.max_vertices;
    most = std::min(most, trace[0].u < 8 ? trace[0].u + 1 : 3);
    const Demands& was = quarry.options.demands;
    const bool same_values = guess.options.demands.max_value == was.max_value &&
                             guess.options.demands.min_value == was.min_value;
    if ((same_values && still_fails_renumbered(guess, trace)) || !guess.passes_briefly()) continue;
    ban(quarry);
    return true;
  }
  const Kind kind = culprit(quarry, trace);
  KindSet& kinds = quarry.options.demands.kinds;
  if (role(kind) == Role::join || is_start(kind) || !kinds.has(kind)) return false;
  kinds.remove(kind);
  add_veto(quarry, [=](const SketchBook& /*book*/, const Op& op) { return op.kind == kind; });
  return std::ranges::any_of(kinds.list(), is_query);
}

}  // namespace funseqset::harness
