#include "trace_reader.hpp"

#include <algorithm>

#include "guess.hpp"
#include "trace_writer.hpp"
#include "versions.hpp"

namespace funseqset::harness {
namespace {

/// What a program that computes in floating point prints for a whole number.
std::string_view without_zero_fraction(std::string_view word) {
  const std::size_t point = word.find('.');
  const bool zeros = point != std::string_view::npos && point > 0 &&
                     word.find_first_not_of('0', point + 1) == std::string_view::npos;
  return zeros ? word.substr(0, point) : word;
}

Vertex parse_listed(std::string_view word) {
  const Wide v = parse_number(without_zero_fraction(word));
  if (v != static_cast<Vertex>(v)) throw InputError(quote(word) + " is not a vertex");
  return static_cast<Vertex>(v);
}

Pair parse_pair(std::string_view word) {
  const std::size_t dash = word.find('-', 1);
  if (dash != std::string_view::npos && dash + 1 < word.size()) {
    const Wide u = parse_number(word.substr(0, dash));
    const Wide v = parse_number(word.substr(dash + 1));
    if (u == static_cast<Vertex>(u) && v == static_cast<Vertex>(v)) return {u, v};
  }
  throw InputError(quote(word) + " is not a pair of vertices such as 4-0");
}

Vertex parse_count(std::string_view word) {
  const Wide count = parse_number(word);
  if (count < 0 || count > vertex_limit) {
    throw InputError("the vertex count " + quote(word) + " is not between 0 and the limit, " +
                     std::to_string(vertex_limit));
  }
  return static_cast<Vertex>(count);
}

std::int64_t parse_value(std::string_view word) {
  const Wide value = parse_number(word);
  if (value != static_cast<std::int64_t>(value)) {
    throw InputError("the value " + quote(word) + " does not fit in a signed 64-bit integer");
  }
  return static_cast<std::int64_t>(value);
}

}  // namespace

bool is_number(std::string_view word) {
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  return !word.empty() && std::ranges::all_of(word, [](char c) { return c >= '0' && c <= '9'; });
}

Wide parse_number(std::string_view word) {
  if (!is_number(word)) throw InputError(quote(word) + " is not a whole number");
  std::string_view digits = word.substr(word[0] == '-' || word[0] == '+' ? 1 : 0);
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.size() > 38) throw InputError(quote(word) + " has too many digits");
  Wide number = 0;
  for (const char c : digits) number = (number * 10) + (c - '0');
  return word.starts_with('-') ? -number : number;
}

Kind parse_kind(std::string_view word, bool drills) {
  const std::string lower = lower_case(word.substr(0, 40));
  if (const std::optional<Kind> exact = find_kind(lower)) {
    if (drills || role(*exact) != Role::drill) return *exact;
    throw InputError(quote(word) + " is a drill, which only a trace for `verify` can have");
  }
  if (word.find("\x1B[") != std::string_view::npos) {
    throw InputError(quote(word) +
                     " holds a terminal's colour codes; save the trace as plain text");
  }
  if (word.find_first_of(";|\"") != std::string_view::npos) {
    throw InputError("unknown operation " + quote(word) +
                     "; separate words with spaces, tabs or commas, and do not quote them");
  }
  std::vector<std::string_view> known;
  for (const Signature& each : signatures) {
    if (drills || each.role != Role::drill) known.push_back(each.word);
  }
  throw InputError("unknown operation " + quote(word) + guess(word, known));
}

Answer parse_answer(Kind query, std::span<const std::string_view> words) {
  if (words.empty()) throw InputError("the answer is missing");
  if (signature(query).reply == Reply::tour) {
    Tour tour;
    for (const std::string_view word : words) tour.push_back(parse_pair(word));
    return tour;
  }
  if (signature(query).reply >= Reply::list) {
    Vertices list;
    for (const std::string_view word : words) list.push_back(parse_listed(word));
    if (signature(query).reply == Reply::set) std::ranges::sort(list);
    return list;
  }
  if (words.size() > 1) {
    throw InputError("the answer to " + quote(signature(query).word) + " is one word, not " +
                     std::to_string(words.size()));
  }
  if (signature(query).reply != Reply::boolean)
    return parse_number(without_zero_fraction(words[0]));
  const std::string word = lower_case(without_zero_fraction(words[0]));
  if (word == "true" || word == "yes" || word == "1") return true;
  if (word == "false" || word == "no" || word == "0") return false;
  throw InputError(quote(words[0]) + " is not true or false");
}

std::optional<Op> TraceReader::next() {
  // A tour has fewer than 3n pairs, each at most 18 bytes with its space.
  const std::size_t limit = 4096 + (std::size_t{64} * vertex_count_.value_or(0));
  while (lines_.next(line_, limit)) {
    split_words(line_, words_);
    if (words_.empty()) continue;
    Op op = parse();
    track(op);
    return op;
  }
  return std::nullopt;
}

Op TraceReader::parse() {
  Op op{parse_kind(words_[0], true)};
  const Signature& wanted = signature(op.kind);
  if (!is_start(op.kind)) {
    if (!vertex_count_) throw InputError("a trace starts with 'vertices N' or 'graph N'");
    if (!wanted.in(domain_)) {
      throw InputError(quote(wanted.word) + (domain_ == Domain::graphs
                                                 ? " is for forests, which start with 'vertices N'"
                                                 : " is for graphs, which start with 'graph N'"));
    }
  }
  const auto equals = std::ranges::find(words_, "=");
  const std::span arguments(words_.begin() + 1, equals);
  const bool optional = wanted.count > 0 && wanted.arguments().back().optional;
  if (arguments.size() != wanted.count && !(optional && arguments.size() + 1 == wanted.count)) {
    throw InputError(quote(wanted.word) + " takes " +
                     (optional ? std::to_string(wanted.count - 1) + " or " : "") +
                     std::to_string(wanted.count) +
                     (wanted.count == 1 ? " argument" : " arguments") + ", not " +
                     std::to_string(arguments.size()) + ": " + wanted.usage());
  }
  for (std::size_t i = 0; i < arguments.size(); ++i)
    parse_argument(wanted.all[i], arguments[i], op);
  if (equals != words_.end()) {
    if (!is_query(op.kind)) {
      throw InputError(quote(wanted.word) + " is not a query, so it has no expected answer");
    }
    op.expected = parse_answer(op.kind, {equals + 1, words_.end()});
  }
  return op;
}

void TraceReader::parse_argument(const Argument& argument, std::string_view word, Op& op) const {
  using Type = Argument::Type;
  if (argument.type == Type::name) op.name = word;
  if (argument.type == Type::count) op.u = parse_count(word);
  if (argument.type == Type::vertex) op.*vertex_slots[argument.slot] = parse_vertex(word);
  if (!argument.is_number()) return;
  const std::int64_t number = op.*number_slots[argument.slot] = parse_value(word);
  if (argument.type == Type::steps && number < 0) {
    throw InputError("the number of steps, " + quote(word) + ", is negative");
  }
  op.in_full = argument.optional;
}

Vertex TraceReader::parse_vertex(std::string_view word) const {
  const Wide vertex = parse_number(word);
  const Vertex count = vertex_count_.value_or(0);
  if (vertex >= 0 && vertex < count) return static_cast<Vertex>(vertex);
  std::string cause = "vertex " + to_text(vertex) + " is out of range: ";
  cause += count == 0 ? "there are no vertices" : "the last is " + std::to_string(count - 1);
  if (vertex == count && count > 0) cause += " (vertices are numbered from 0)";
  throw InputError(cause);
}

void TraceReader::track(const Op& op) {
  if (is_start(op.kind)) {
    vertex_count_ = op.u;
    domain_ = signature(op.kind).domain;
    saved_.clear();
  } else if (role(op.kind) == Role::grow && ++*vertex_count_ > vertex_limit) {
    throw InputError("one vertex more than the limit, " + std::to_string(vertex_limit));
  } else if (is_versioning(op.kind)) {
    if (op.kind != Kind::save && !saved_.contains(op.name))
      throw InputError("unknown version " + quote(op.name));
    apply_versioning(op, saved_, *vertex_count_);
  }
}

KindSet kinds_in(ByteSource source) {
  TraceReader reader(std::move(source));
  KindSet kinds;
  try {
    while (const std::optional<Op> op = reader.next()) kinds.add(op->kind);
  } catch (const InputError&) {
    return kinds;  // whoever plays the trace meets the error in its place
  }
  return kinds;
}

Trace read_trace(std::string_view text) {
  TraceReader reader(source_of(text));
  Trace trace;
  try {
    while (std::optional<Op> op = reader.next()) trace.push_back(*std::move(op));
  } catch (const InputError& error) {
    throw InputError(std::to_string(reader.line_number()) + ": " + error.what());
  }
  return trace;
}

}  // namespace funseqset::harness
