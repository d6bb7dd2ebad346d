// What the generator adds to a trace for our own engines: drills.
#include <algorithm>

#include "generator.hpp"

namespace funseqset::harness {

/// Gives the drill's first line, and queues the rest.
std::optional<Op> Generator::make_drill(Kind kind) {
  const Vertex n = state_.now.vertex_count();
  if (kind == "fail-edge"_op) {
    // 64 edges fill one elimination, and past 60 pieces the marks are not trusted.
    const std::array<std::int64_t, 5> sizes{random_.between({1, 4}), random_.between({60, 66}),
                                            random_.of_any_size({1, 60}),
                                            random_.of_any_size({1, std::min(2 * n, 1000U)}),
                                            random_.between({1, n <= 700 ? 2 * n : 400})};
    const auto size = std::size_t(sizes.at(random_.below(sizes.size())));
    for (const auto& [u, v] : network_->outage(state_.now, size, random_))
      queue_.push_back({kind, u, v});
    queue_.push_back({"islands"_op});
    return dequeue();
  }
  Op op{kind};
  if (vertex_arguments(kind) == 0) {
    op.value = 1 + random_.of_any_size({0, kind == "fail-combine"_op ? 400 : 40});
    return op;
  }
  const std::optional<Pair> edge = random_.one_in(network_ ? 2 : 4) ? choose_edge() : std::nullopt;
  const bool apart = network_ || random_.one_in(5);
  op.u = edge ? edge->first : choose_vertex();
  if (vertex_arguments(kind) == 1) return op;
  op.v = edge ? edge->second : apart ? choose_vertex() : choose_partner(op.u);
  op.value = random_.below((2 * n) + 100);
  return op;
}

Op Generator::dequeue() {
  Op op = std::move(queue_.front());
  queue_.pop_front();
  state_.try_apply(op);
  return op;
}

void Generator::follow_up_with_drills(const Op& op) {
  // An edge that was not replaced shows at once, and may not later.
  if (op.kind == "remove-edge"_op) queue_.push_back({Kind::connected, op.u, op.v});
}

}  // namespace funseqset::harness
