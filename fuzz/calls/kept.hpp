// Ranges and iterators that are kept while their version is updated or dropped.
#pragma once

#include <memory>
#include <optional>
#include <ranges>

#include "fuzz/calls/session.hpp"

namespace funseqset::calls {

class Kept {
 public:
  Kept() = default;
  Kept(const Kept&) = delete;
  Kept& operator=(const Kept&) = delete;
  virtual ~Kept() = default;
  /// It must still give what it gave at first.
  virtual void check(const Session& session) = 0;
};

/// An iterator at some place of a range that was found right, and perhaps the range itself.
template <detail::Object Range>
class KeptRange : public Kept {
  using Iterator = decltype(std::declval<const Range&>().begin());

 public:
  KeptRange(Range range, std::size_t place, bool whole) : at_(range.begin()), end_(range.end()) {
    for (Iterator it = at_; it != end_; ++it) all_.push_back(numbers_of(*it));
    for (place %= all_.size() + 1; place_ < place; ++place_) ++at_;
    // However an iterator was made, it holds its version.
    if (Iterator next = at_; at_ != end_ && place_ % 2 == 1) at_ = next++;
    if (whole) range_.emplace(std::move(range));
  }

  void check(const Session& session) override {
    std::size_t i = place_;
    for (Iterator it = at_; it != end_; ++i) {
      session.require(i < all_.size() && numbers_of(*it++) == all_[i], "item of a kept iterator");
    }
    session.require(i == all_.size(), "end of a kept iterator");
    if (!range_) return;
    i = 0;
    for (Iterator it = range_->begin(); it != range_->end(); ++it, ++i) {
      session.require(i < all_.size() && numbers_of(*it) == all_[i], "item of a kept range");
      session.require((it == at_) == (i == place_), "equality of iterators");
    }
    session.require(i == all_.size(), "end of a kept range");
    Range other = std::move(*range_);
    if constexpr (std::derived_from<Range, std::ranges::view_interface<Range>>) {
      // NOLINTNEXTLINE(bugprone-use-after-move)
      session.require(range_->empty() && range_->begin() == range_->end(), "range after a move");
    }
    *range_ = other;
  }

 private:
  static std::vector<double> numbers_of(const detail::Object auto& item) {
    Seen seen;
    return std::move((seen << item).numbers);
  }

  std::optional<Range> range_;
  Iterator at_;
  Iterator end_;
  std::size_t place_ = 0;
  std::vector<std::vector<double>> all_;
};

}  // namespace funseqset::calls
