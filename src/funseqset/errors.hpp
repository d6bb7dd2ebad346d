// How calls say no. Yes-or-no questions about something unknown answer false, and link, cut and
// reroot change nothing. Every other call throws: one of the types here, `std::overflow_error` for
// a sum that does not fit, or `std::invalid_argument` for a number that has no meaning where it is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/object.hpp>
#include <stdexcept>
#include <string>

// libc++ tells types apart by address. A shared library that hid these would throw types of its
// own, which its caller could not catch.
#if defined(__GNUC__) && !defined(_WIN32)
#define FUNSEQSET_VISIBLE [[gnu::visibility("default")]]
#else
#define FUNSEQSET_VISIBLE
#endif

namespace funseqset {

enum class Status : std::uint8_t { ok, same_vertex, unknown_vertex, would_cycle, missing_edge };

/// The result of `try_link` and `try_cut`. Unless the status is `ok`, the forest is the old one.
template <detail::Object AnyForest>
struct [[nodiscard]] Attempt {
  AnyForest forest;
  Status status;
  explicit operator bool() const { return status == Status::ok; }
};

class FUNSEQSET_VISIBLE UnknownVertex : public std::out_of_range {
 public:
  UnknownVertex() : std::out_of_range("funseqset: no such vertex") {}
};

class FUNSEQSET_VISIBLE UnknownEdge : public std::out_of_range {
 public:
  UnknownEdge() : std::out_of_range("funseqset: no such edge") {}
};

/// A weight, a value or an amount is a number that the structure's type cannot hold.
class FUNSEQSET_VISIBLE WeightOutOfRange : public std::out_of_range {
 public:
  WeightOutOfRange() : std::out_of_range("funseqset: a number does not fit the structure's type") {}
};

/// A question about a path was asked of vertices in two trees.
class FUNSEQSET_VISIBLE NotConnected : public std::invalid_argument {
 public:
  NotConnected() : std::invalid_argument("funseqset: the vertices are not connected") {}
};

/// Building a forest was given the same vertex twice.
class FUNSEQSET_VISIBLE DuplicateVertex : public std::invalid_argument {
 public:
  DuplicateVertex() : std::invalid_argument("funseqset: a vertex occurs twice") {}
};

/// Building a forest met an edge whose ends earlier edges had already connected.
class FUNSEQSET_VISIBLE CycleError : public std::invalid_argument {
 public:
  CycleError(std::size_t position, std::uint32_t from, std::uint32_t to)
      : std::invalid_argument("funseqset: edge " + std::to_string(position) + ", {" +
                              std::to_string(from) + ", " + std::to_string(to) +
                              "}, closes a cycle"),
        index(position),
        u(from),
        v(to) {}

  std::size_t index;  ///< The edge's position in the list.
  std::uint32_t u;
  std::uint32_t v;
};

}  // namespace funseqset
