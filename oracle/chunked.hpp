#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <vector>

namespace funseqset::oracle {

/// An array whose copies share the chunks they have not written. It makes the oracle's
/// saved versions cheap, and finds what two of them differ in. For one thread.
template <std::regular T>
class Chunked {
 public:
  Chunked(std::size_t size, const T& value)
      : chunks_((size + width - 1) / width, std::make_shared<Chunk>(std::min(size, width), value)),
        size_(size) {}

  [[nodiscard]] std::size_t size() const { return size_; }

  const T& operator[](std::size_t i) const { return (*chunks_[i / width])[i % width]; }

  void set(std::size_t i, const T& value) {
    std::shared_ptr<Chunk>& chunk = chunks_[i / width];
    if (chunk.use_count() > 1) chunk = std::make_shared<Chunk>(*chunk);
    if (i % width == chunk->size()) chunk->emplace_back();
    (*chunk)[i % width] = value;
  }

  void push_back(const T& value) {
    if (size_ % width == 0) chunks_.push_back(std::make_shared<Chunk>());
    set(size_++, value);
  }

  /// The positions at which an array of the same length differs.
  [[nodiscard]] std::vector<std::size_t> differences(const Chunked& other) const {
    std::vector<std::size_t> positions;
    for (std::size_t c = 0; c < chunks_.size(); ++c) {
      if (chunks_[c] == other.chunks_[c]) continue;
      for (std::size_t i = c * width; i < std::min(size_, (c + 1) * width); ++i) {
        if ((*this)[i] != other[i]) positions.push_back(i);
      }
    }
    return positions;
  }

 private:
  using Chunk = std::vector<T>;
  static constexpr std::size_t width = 1024;
  std::vector<std::shared_ptr<Chunk>> chunks_;
  std::size_t size_;
};

}  // namespace funseqset::oracle
