// What outages cut off from every source. Nothing here knows of Python.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <funseqset/graph.hpp>
#include <funseqset/screening.hpp>
#include <future>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "lines.hpp"

namespace funseqset::python {

/// All values are the identity, except in the version that a screening makes for itself.
struct Supply {
  struct value_type {
    double load = 0;
    bool has_source = false;
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    return {a.load + b.load, a.has_source || b.has_source};
  }
};

using Grid = BasicGraph<Supply>;
using Part = Grid::Island;

/// Visits the islands that have no source, of the components that had one.
void for_each_cut_off(std::span<const Part> islands, std::predicate<const Part&> auto had_source,
                      std::predicate<const Part&> auto has_failed,
                      std::invocable<const Part&> auto visit) {
  while (!islands.empty()) {
    const auto elsewhere = [&](const Part& each) { return each.component != islands[0].component; };
    const std::span parts(islands.begin(), std::ranges::find_if(islands, elsewhere));
    const auto supplied = std::ranges::find_if(parts, had_source);
    for (auto part = parts.begin(); supplied != parts.end() && part != parts.end(); ++part) {
      if (part < supplied || has_failed(*part) || (part > supplied && !had_source(*part)))
        visit(*part);
    }
    islands = islands.subspan(parts.size());
  }
}

/// A vertex may be listed twice. An island costs the less of its size and the number of sources.
inline std::vector<Vertex> cut_off(const Grid& grid, std::vector<Edge> outage,
                                   std::span<const Vertex> sources, std::vector<Vertex> failed) {
  constexpr std::size_t few = 16;  // vertices, that take as long to list as one `contains` does
  std::ranges::sort(failed);
  for (const Vertex v : failed) {
    for (const Vertex other : grid.neighbours(v)) outage.emplace_back(v, other);
  }
  // Folding values that are all the identity would take as long as the rest.
  const auto islands =
      detail::find_islands<TrustZeros, false>(detail::Inspect::nodes(grid), outage);
  std::vector<bool> marks(sources.size() > few && !islands.empty() ? grid.vertex_count() : 0);
  for (std::size_t i = 0; !marks.empty() && i < sources.size(); ++i) marks.at(sources[i]) = true;
  const auto is_source = [&](Vertex v) {
    return marks.empty() ? std::ranges::count(sources, v) > 0 : bool(marks[v]);
  };
  const auto had_source = [&](const Part& part) {
    if (part.size < few * sources.size()) return std::ranges::any_of(part.vertices(), is_source);
    return std::ranges::any_of(sources, [&](Vertex v) { return part.contains(v); });
  };
  std::vector<Vertex> lost;
  const auto has_failed = [&](Vertex v) { return std::ranges::binary_search(failed, v); };
  std::ranges::copy_if(sources, std::back_inserter(lost), has_failed);  // one may have no edge
  for_each_cut_off(
      islands, had_source, [&](const Part& part) { return has_failed(part.vertex); },
      [&](const Part& part) { std::ranges::copy(part.vertices(), std::back_inserter(lost)); });
  return lost;
}

/// Lists of numbers, end to end.
struct Lists {
  std::vector<std::uint32_t> items;
  std::vector<std::uint64_t> bounds;  // none if all are empty

  std::span<const std::uint32_t> operator[](std::size_t i) const {
    if (bounds.empty()) return {};
    if (bounds.at(i) > bounds.at(i + 1) || bounds[i + 1] > items.size())
      throw std::invalid_argument("a case changed its length while it was read");
    return std::span(items).subspan(std::size_t(bounds[i]), std::size_t(bounds[i + 1] - bounds[i]));
  }
};

/// A share of the cases. Their lines are listed by code, or are the columns of a mask of bytes.
struct Cases {
  std::size_t count = 0;
  Lists lines{};
  Lists vertices{};
  const std::uint8_t* mask = nullptr;
  std::size_t columns = 0;
  std::ptrdiff_t row_step = 0;
  std::ptrdiff_t column_step = 0;
};

/// One call of `screen`. Each batch of cases goes by the graph's labels if few edges fail in it,
/// and otherwise by a `Screening`. Neither is prepared until a batch needs it.
class Screen {
 public:
  using Word = Screening::Word;
  static constexpr std::size_t width = Screening::width;

  /// `changes` has the ends of each slot that differs from `lines`; they are `no_slot` if it is
  /// gone. `loads` has `hours` numbers for each of `loaded`. Without `by_load`, each vertex
  /// counts 1.
  Screen(Grid grid, std::shared_ptr<const Lines> lines, std::map<Slot, Edge> changes,
         std::vector<Screening::Source> sources, std::vector<Vertex> loaded,
         std::vector<double> loads, std::size_t hours, bool by_load)
      : grid_(std::move(grid)),
        lines_(std::move(lines)),
        changes_(std::move(changes)),
        sources_(std::move(sources)),
        loaded_(std::move(loaded)),
        loads_(std::move(loads)),
        hours_(hours),
        by_load_(by_load),
        plain_(hours == 1 && std::ranges::all_of(sources_, [](const auto& each) {
                 return each.capacity == Screening::unlimited;
               })) {}

  [[nodiscard]] std::size_t hours() const { return hours_; }

  /// The slot of each column of the mask. One that is `no_slot` must be all false.
  void set_columns(std::vector<Slot> slots) { columns_ = std::move(slots); }

  /// A slot is its own code, and fails once however often it is listed. This gives a code that
  /// fails one more of those slots each time.
  std::uint32_t any_of(std::vector<Slot> slots) {
    groups_.push_back(std::move(slots));
    return first_group + std::uint32_t(groups_.size() - 1);
  }

  /// The cases of one batch, `hours` numbers for each.
  void run(const Cases& cases, std::size_t first, std::span<double> lost) const {
    const std::size_t count = lost.size() / hours_;
    if (cases.mask && cases.columns != columns_.size())
      throw std::invalid_argument("the mask has changed its width");
    std::vector<Word> columns = cases.mask ? transposed(cases, first, count) : std::vector<Word>();
    std::size_t failures = 0;
    bool vertices = false;
    for (const Word word : columns) failures += word == 0 ? 0 : std::size_t(std::popcount(word));
    for (std::size_t s = 0; s < count; ++s) {
      failures += cases.lines[first + s].size();
      vertices = vertices || !cases.vertices[first + s].empty();
    }
    constexpr std::size_t label_cost =
        80;  // of one edge, in what sweeps take for a vertex or an edge
    const bool few = count == 1 || failures * label_cost < size();
    if (!plain_ || vertices || !few) return by_sweeps(cases, first, columns, lost);
    std::array<std::vector<std::uint32_t>, width> lines;
    for (std::uint32_t i = 0; i < columns.size(); ++i) {
      for (Word bits = columns[i]; bits != 0; bits &= bits - 1)
        lines.at(std::size_t(std::countr_zero(bits))).push_back(columns_[i]);
    }
    std::vector<Edge> outage;
    std::vector<std::uint32_t> room;
    for (std::size_t s = 0; s < count; ++s) {
      const std::span listed =
          cases.mask ? std::span<const std::uint32_t>(lines.at(s)) : cases.lines[first + s];
      outage.clear();
      for (const Slot slot : slots_in(listed, room)) outage.push_back(ends(slot));
      lost[s] = by_labels(outage);
    }
  }

 private:
  static constexpr std::uint32_t first_group = 1U << 31U;

  [[nodiscard]] Edge ends(Slot slot) const {
    const auto changed = changes_.find(slot);
    return changed == changes_.end() ? lines_->all().at(slot) : changed->second;
  }

  /// Each once.
  std::span<const Slot> slots_in(std::span<const std::uint32_t> codes,
                                 std::vector<Slot>& room) const {
    room.assign(codes.begin(), codes.end());
    std::ranges::sort(room);
    const auto groups = std::ranges::lower_bound(room, first_group);
    const std::vector<std::uint32_t> loose(groups, room.end());
    room.erase(std::unique(room.begin(), groups), room.end());
    const std::size_t named = room.size();
    for (std::size_t i = 0, next = 0; i < loose.size(); ++i) {
      const std::vector<Slot>& copies = groups_.at(loose[i] - first_group);
      next = i > 0 && loose[i] == loose[i - 1] ? next : 0;
      while (next < copies.size() &&
             std::ranges::binary_search(std::span(room).first(named), copies[next]))
        ++next;
      if (next < copies.size()) room.push_back(copies[next++]);
    }
    return room;
  }

  [[nodiscard]] std::size_t size() const { return grid_.vertex_count() + grid_.edge_count(); }

  /// Eight rows of eight columns at a time: each byte is 0 or 1, so a shift moves it within its
  /// byte.
  static std::vector<Word> transposed(const Cases& cases, std::size_t first, std::size_t count) {
    const std::size_t whole = cases.columns / 8;
    std::vector<Word> words(cases.columns);
    const auto row_of = [&](std::size_t s) {
      return cases.mask + (std::ptrdiff_t(first + s) * cases.row_step);
    };
    for (std::size_t i = 0; cases.column_step != 1 && i < words.size(); ++i) {
      const std::ptrdiff_t column = std::ptrdiff_t(i) * cases.column_step;
      Word word = 0;
      for (std::size_t s = 0; s < count; ++s) word |= Word{row_of(s)[column] & 1U} << s;
      words[i] = word;
    }
    if (cases.column_step != 1) return words;
    std::vector<std::uint8_t> eight(cases.columns);
    for (std::size_t group = 0; group < count; group += 8) {
      std::ranges::fill(eight, 0);
      for (std::size_t s = group; s < std::min(count, group + 8); ++s) {
        const std::uint8_t* const row = row_of(s);
        std::uint8_t* const into = eight.data();
        for (std::size_t i = 0; i < whole; ++i) {
          Word more = 0;
          Word so_far = 0;
          std::memcpy(&more, row + (8 * i), 8);
          std::memcpy(&so_far, into + (8 * i), 8);
          so_far |= (more & 0x0101'0101'0101'0101) << (s % 8);
          std::memcpy(into + (8 * i), &so_far, 8);
        }
        for (std::size_t i = 8 * whole; i < cases.columns; ++i)
          into[i] |= std::uint8_t((row[i] & 1U) << (s % 8));
      }
      for (std::size_t i = 0; i < words.size(); ++i) words[i] |= Word{eight[i]} << group;
    }
    return words;
  }

  double by_labels(const std::vector<Edge>& outage) const {
    std::call_once(labelled_, [&] {
      supplied_ = grid_;
      const auto add = [&](Vertex v, const Supply::value_type& more) {
        const Supply::value_type value = Supply::combine(supplied_.value(v), more);
        supplied_ = std::move(supplied_).set_value(v, value);
      };
      for (const auto& source : sources_) add(source.vertex, {0, true});
      for (std::size_t i = 0; i < loaded_.size(); ++i) add(loaded_[i], {loads_.at(i), false});
    });
    double total = 0;
    for_each_cut_off(
        supplied_.islands(outage), [](const Part& part) { return part.fold.has_source; },
        [](const Part& /*part*/) { return false; },
        [&](const Part& part) { total += by_load_ ? part.fold.load : double(part.size); });
    return total;
  }

  void by_sweeps(const Cases& cases, std::size_t first, std::span<const Word> columns,
                 std::span<double> lost) const {
    std::call_once(flattened_, [&] {
      std::vector<Edge> edges = lines_->all();
      for (const auto& [slot, ends] : changes_) {
        edges.resize(std::max<std::size_t>(edges.size(), slot + std::size_t{1}),
                     {no_slot, no_slot});
        edges[slot] = ends;
      }
      std::uint32_t next = 0;
      places_.reserve(edges.size());
      for (const Edge& edge : edges) places_.push_back(edge.first == no_slot ? no_slot : next++);
      std::erase_if(edges, [](const Edge& edge) { return edge.first == no_slot; });
      std::vector<double> loads(grid_.vertex_count() * hours_, by_load_ ? 0 : 1);
      for (std::size_t i = 0; i < loads_.size(); ++i)
        loads.at((loaded_.at(i / hours_) * hours_) + (i % hours_)) += loads_[i];
      screening_.emplace(grid_.vertex_count(), edges, sources_, loads, hours_);
    });
    std::vector<Word> edges(grid_.edge_count());
    std::vector<Word> vertices;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (columns[i] != 0) edges.at(places_.at(columns_[i])) = columns[i];
    }
    std::vector<Slot> room;
    for (std::size_t s = 0; s < lost.size() / hours_; ++s) {
      const Word bit = Word{1} << s;
      const std::span codes = cases.lines[first + s];
      for (const Slot slot : groups_.empty() ? codes : slots_in(codes, room))
        edges.at(places_.at(slot)) |= bit;
      for (const Vertex v : cases.vertices[first + s]) {
        vertices.resize(grid_.vertex_count());
        vertices.at(v) |= bit;
      }
    }
    screening_->losses(edges, vertices, lost);
  }

  Grid grid_;
  std::shared_ptr<const Lines> lines_;
  std::map<Slot, Edge> changes_;
  std::vector<Screening::Source> sources_;
  std::vector<Vertex> loaded_;
  std::vector<double> loads_;
  std::size_t hours_;
  bool by_load_;
  bool plain_;  // one load for each vertex, and no capacity
  std::vector<Slot> columns_;
  std::vector<std::vector<Slot>> groups_;
  mutable std::once_flag labelled_;
  mutable Grid supplied_;
  mutable std::once_flag flattened_;
  mutable std::vector<std::uint32_t> places_;  // of each slot, among the screening's edges
  mutable std::optional<Screening> screening_;
};

/// The results from that case on, as far as the threads get in a twentieth of a second. The caller
/// looks for Ctrl-C, and then asks for the rest.
inline std::vector<double> run_for_a_while(const Screen& screen, const Cases& cases,
                                           std::size_t start, std::size_t threads) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds(50);
  const std::size_t count = cases.count - start;
  std::vector<double> results(count * screen.hours());
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    do {
      const std::size_t first = next.fetch_add(Screen::width, std::memory_order_relaxed);
      if (first >= count) return;
      screen.run(
          cases, start + first,
          std::span(results).subspan(first * screen.hours(),
                                     std::min(Screen::width, count - first) * screen.hours()));
    } while (Clock::now() < deadline);
  };
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min(threads, (count + Screen::width - 1) / Screen::width))
    others.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& other : others) other.get();
  results.resize(std::min(next.load(), count) * screen.hours());
  return results;
}

}  // namespace funseqset::python
