// Parent pointers with a sum at each root, and a fault for each way in which a class can fail.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <limits>
#include <memory>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "fault.hpp"

namespace planted {

class Parents {
 public:
  explicit Parents(std::size_t count) : nodes_(count) {}

  void link(std::size_t u, std::size_t v) {
    cuts_in_a_row_ = 0;
    for (const std::clock_t start = fault("slow") ? std::clock() : 0;
         start != 0 && std::clock() - start < CLOCKS_PER_SEC / 100;)
      continue;
    if (++links_ == 2000 && fault("history")) return;
    const Node whole = nodes_[top(u)];
    // The path from u to its root is turned round. Each then holds all but what was below it.
    Node below{.parent = v, .size = 0};
    for (std::size_t x = u; x != none;) {
      const Node old = nodes_[x];
      nodes_[x] = {below.parent, old.value, whole.size - below.size, whole.sum - below.sum};
      below = {std::exchange(x, old.parent), 0, old.size, old.sum};
    }
    add_above(v, whole.size, whole.size == 3 && fault("stale-sum") ? 0 : whole.sum);
  }

  void cut(std::size_t u, std::size_t v) {
    if (++cuts_in_a_row_ > 75 && fault("burst")) return;
    Node& child = nodes_[nodes_[u].parent == v ? u : v];
    std::size_t depth = 0;
    for (std::size_t x = child.parent; x != none; x = nodes_[x].parent) ++depth;
    if (depth == 4) misbehave();
    add_above(std::exchange(child.parent, none), -child.size, -child.sum);
  }

  void set_value(std::size_t v, std::int64_t value) {
    add_above(v, 0, value - std::exchange(nodes_[v].value, value));
  }

  bool connected(std::size_t u, std::size_t v) {
    cuts_in_a_row_ = 0;
    return top(fault("wide") ? u % 256 : u) == top(v);
  }
  [[nodiscard]] std::int64_t tree_fold(std::size_t v) const { return nodes_[top(v)].sum; }
  [[nodiscard]] bool check_invariants() const { return sound_; }
  void remove_vertex(std::size_t /*v*/) { sound_ = false; }

 private:
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
  struct Node {
    std::size_t parent = none;
    std::int64_t value = 0;
    std::int64_t size = 1;  // these two are of its subtree
    std::int64_t sum = 0;
  };

  [[nodiscard]] std::size_t top(std::size_t v) const {
    while (nodes_[v].parent != none) v = nodes_[v].parent;
    return v;
  }

  void add_above(std::size_t v, std::int64_t size, std::int64_t sum) {
    for (; v != none; v = nodes_[v].parent) nodes_[v].size += size, nodes_[v].sum += sum;
  }

  // NOLINTBEGIN(concurrency-mt-unsafe, clang-analyzer-*, bugprone-unused-return-value)
  void misbehave() {
    if (fault("crash")) std::abort();
    if (fault("exit")) std::exit(0);
    if (fault("throw")) throw std::out_of_range("a deep cut");
    for (volatile bool again = fault("hang"); again;) continue;
    if (fault("sleep")) std::this_thread::sleep_for(std::chrono::hours(1));
    if (fault("leak")) lost_ = std::make_unique<int>().release();
    lost_ = nullptr;
    if (fault("past-the-end")) links_ += int(nodes_.data()[nodes_.size()].size);
    for (volatile int most = std::numeric_limits<int>::max(); fault("overflow") && most > 0;)
      most = most + 1;
    if (fault("invariant")) sound_ = false;
  }
  // NOLINTEND(concurrency-mt-unsafe, clang-analyzer-*, bugprone-unused-return-value)

  std::vector<Node> nodes_;
  int* volatile lost_ = nullptr;
  int links_ = 0;
  int cuts_in_a_row_ = 0;
  bool sound_ = true;
};

}  // namespace planted
