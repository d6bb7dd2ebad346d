#include <algorithm>

#include "formats.hpp"
#include "trace_reader.hpp"
#include "trace_writer.hpp"

namespace funseqset::harness {
namespace {

using Form = Format::Form;

constexpr std::size_t most_queries = std::size_t{1} << 30U;

Op version(Kind kind, Wide number) { return {.kind = kind, .name = decimal(number)}; }

}  // namespace

CaseReader::CaseReader(const Format& format, ByteSource source, Play play)
    : format_(format), lines_(std::move(source)), play_(std::move(play)) {}

KindSet CaseReader::needs(const Format& format) {
  KindSet kinds = format.kinds() | KindSet{Kind::connected, Kind::has_edge};
  if (format.initial) kinds.add(*format.initial);
  if (format.has(Form::child)) kinds.add("parent"_op);
  return kinds;
}

std::optional<std::string_view> CaseReader::next_word() {
  while (next_ == words_.size()) {
    // A file may be all on one line.
    if (!lines_.next(line_, std::size_t{64} << 20U)) return std::nullopt;
    split_words(line_, words_);
    next_ = 0;
  }
  return words_[next_++];
}

std::string_view CaseReader::word(std::string_view what) {
  if (const auto found = next_word()) return *found;
  throw InputError("the file ends before " + std::string(what));
}

Wide CaseReader::number(std::string_view what, Wide least, Wide most) {
  const Wide found = parse_number(word(what));
  if (found >= least && found <= most) return found;
  throw InputError(std::string(what) + " is from " + decimal(least) + " to " + decimal(most) +
                   ", not " + decimal(found));
}

Op CaseReader::arguments(Op op, std::size_t first, std::size_t last) {
  using Type = Argument::Type;
  const Vertex base = format_.first_vertex;
  for (const Argument& each : signature(op.kind).arguments().subspan(first, last - first)) {
    if (each.type == Type::vertex) {
      op.*vertex_slots[each.slot] =
          Vertex(number("a vertex", base, base + vertex_count_ - 1)) - base;
    } else if (!each.optional) {
      const bool value = each.type == Type::value;
      const Wide least = value ? format_.min_value : Wide(each.type == Type::factor);
      op.*number_slots[each.slot] =
          std::int64_t(number("a value", least, value ? format_.max_value : oracle::modulus - 1));
    }
  }
  return op;
}

std::optional<Answer> CaseReader::play_valid(const Op& op) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError("vertices " + std::to_string(op.u + format_.first_vertex) + " and " +
                     std::to_string(op.v + format_.first_vertex) + ' ' + cause);
  };
  const Need need = signature(op.kind).need;
  if (!(format_.rejected && changes_edges(op.kind)) &&
      !holds(
          op, [&] { return ask(Kind::has_edge, op); }, [&] { return ask(Kind::connected, op); })) {
    if (need == Need::edge) refuse("have no edge between them");
    refuse(need == Need::two_trees ? "are already connected" : "are not connected");
  }
  if (op.kind == "add-edge"_op && (op.u == op.v || ask(Kind::has_edge, op))) {
    refuse(op.u == op.v ? "would make a loop" : "already have an edge between them");
  }
  if (op.kind == Kind::link && format_.has(Form::child) &&
      play_({"parent"_op, op.u}) != Answer(Wide{-1})) {
    refuse("cannot be linked: the first is not a root");
  }
  return play_(op);
}

std::optional<std::string> CaseReader::query(std::size_t index) {
  const std::string_view code = word("query " + std::to_string(index + 1));
  const auto row = std::ranges::find(format_.queries, code, &Format::Query::code);
  if (row == format_.queries.end()) {
    std::string codes;
    for (const Format::Query& each : format_.queries)
      codes.append(codes.empty() ? "" : ", ").append(each.code);
    throw InputError("a query starts with one of " + codes + ", not " + quote(code));
  }
  if (row->form == Form::child) {
    Op cut = arguments({row->kind}, 0, 1);
    const Wide parent = std::get<Wide>(play_({"parent"_op, cut.u}).value());
    if (parent < 0)
      throw InputError("vertex " + std::to_string(cut.u + format_.first_vertex) + " has no parent");
    cut.v = Vertex(parent);
    play_(cut);
    return std::nullopt;
  }
  if (row->form == Form::versioned) {
    const Wide from = number("a version", -1, Wide(index) - 1);
    if (from >= 0 && !made_version_[std::size_t(from)])
      throw InputError("query " + decimal(from) + " made no version");
    play_(version(Kind::load, from));
    made_version_.push_back(!is_query(row->kind));
  }
  const std::optional<Answer> answer = play_valid(arguments(row->kind));
  if (row->form == Form::exchange) play_valid(arguments(Kind::link));
  if (row->form == Form::versioned && !answer) play_(version(Kind::save, index));
  return answer ? std::optional(format_.write(row->kind, *answer)) : std::nullopt;
}

void CaseReader::run(const std::function<void(const std::string&)>& output) {
  vertex_count_ = Vertex(number("the vertex count", 1, vertex_limit));
  const auto count = std::size_t(number("the query count", 0, most_queries));
  play_({format_.start(), vertex_count_});
  for (Vertex v = 0; format_.initial && v < vertex_count_; ++v) {
    play_(arguments({*format_.initial, v}, 1, signature(*format_.initial).count));
  }
  for (Vertex v = 1; format_.one_tree && v < vertex_count_; ++v) play_valid(arguments(Kind::link));
  if (format_.has(Form::versioned)) play_(version(Kind::save, -1));
  for (std::size_t i = 0; i < count; ++i) {
    if (const std::optional<std::string> line = query(i)) output(*line);
  }
  if (const auto surplus = next_word()) {
    throw InputError(quote(*surplus) + " follows the last of " + std::to_string(count) +
                     " queries");
  }
}

}  // namespace funseqset::harness
