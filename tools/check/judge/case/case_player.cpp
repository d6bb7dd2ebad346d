#include "tools/check/judge/case/case_player.hpp"

#include "harness/language/answer_text.hpp"
#include "harness/language/trace_reader.hpp"

namespace funseqset::harness {
namespace {

using From = Source::From;

Op version(Kind kind, std::string name) { return {.kind = kind, .name = std::move(name)}; }

bool changes_shape(Kind kind) {
  return changes_edges(kind) || is_versioning(kind) || kind == Kind::reroot;
}

bool changes_subtrees(const Format& format) {
  return std::ranges::any_of(format.queries, [](const Query& query) {
    return std::ranges::any_of(
        query.steps, [](const Step& step) { return step.on_subtree() && !is_query(step.kind); });
  });
}

/// For `subtree-sum` it is `sum`, and so on.
Kind of_whole_tree(Kind kind) {
  return std::ranges::find_if(signatures,
                              [&](const Signature& row) {
                                return row.aggregate == signature(kind).aggregate &&
                                       row.vertices == 1;
                              })
      ->kind;
}

/// Whether the step's precondition holds wherever its line stands.
bool certain(const Format& format, bool one_tree, const Query& query, const Step& step) {
  const Need need = signature(step.kind).need;
  if (need == Need::nothing) return role(step.kind) != Role::join || !format.simple;
  if (step.on_subtree()) return true;
  const bool whole = one_tree && query.count(Role::part) == 0;
  return whole && need == Need::one_tree;
}

}  // namespace

CasePlayer::CasePlayer(const Format& format, Play play, Aim aim, bool always)
    : format_(format),
      play_(std::move(play)),
      answering_(aim == Aim::output),
      following_(answering_ || always || can_be_invalid(format)),
      encodes_(format.encodes()),
      one_tree_(format.stays_one_tree()),
      roots_(format.uses_roots()),
      versions_(format.kinds().has(Kind::load)),
      weights_(answering_ && format.kinds().has(Role::weights)),
      spare_(answering_ && changes_subtrees(format)),
      start_(format.start()),
      join_(format.join()),
      initial_(format.initial()) {}

bool CasePlayer::can_be_invalid(const Format& format) {
  const bool one_tree = format.stays_one_tree();
  return std::ranges::any_of(format.queries, [&](const Query& query) {
    if (query.measures_path()) return true;
    return !query.otherwise && !std::ranges::all_of(query.steps, [&](const Step& step) {
      return certain(format, one_tree, query, step);
    });
  });
}

KindSet CasePlayer::needs(const Format& format, Aim aim) {
  KindSet kinds = format.kinds() & KindSet::where([=](const Signature& row) {
                    return aim == Aim::output || changes_shape(row.kind);
                  });
  kinds = kinds | KindSet{Kind::connected, Kind::has_edge, format.join(),
                          format.is_graph() ? "remove-edge"_op : Kind::cut};
  if (aim == Aim::output && !format.values.empty()) kinds.add(format.initial());
  if (format.uses_roots()) kinds = kinds | KindSet{"parent"_op, Kind::root, Kind::reroot};
  for (const Kind kind : kinds.list()) {
    if (is_query(kind) && signature(kind).on_side) kinds.add(of_whole_tree(kind));
  }
  if (std::ranges::any_of(format.queries, &Query::measures_path)) kinds.add("distance"_op);
  if (kinds.has(Role::weights)) kinds.add("weight"_op);
  if (kinds.has(Kind::load)) kinds.add(Kind::save);
  return kinds;
}

void CasePlayer::start(Vertex vertices) {
  vertices_ = vertices;
  edges_.clear();
  saved_.clear();
  if (following_) play_({start_, vertices + (spare_ ? 1 : 0)});
}

void CasePlayer::give_value(Vertex v, const FirstValue& value) {
  if (answering_) play_({.kind = initial_, .u = v, .value = value[0], .second = value[1]});
}

bool CasePlayer::give_edge(const GivenEdge& edge) {
  edges_.push_back(edge);
  if (!following_) return true;
  const Op op{join_, edge.u, edge.v, edge.weight};
  if (join_ == Kind::link && ask(Kind::connected, op)) return refuse(op, "are already connected");
  if (join_ != Kind::link && !possible({}, {join_}, op)) return false;
  play_(op);
  return true;
}

void CasePlayer::begin_queries(Vertex root, std::int64_t modulus) {
  modulus_ = modulus;
  last_answer_ = 0;
  if (following_ && roots_) play_({Kind::reroot, root});
  if (following_ && versions_) play_(version(Kind::save, std::to_string(first_version)));
}

void CasePlayer::begin(const Test& test) {
  start(test.vertices);
  for (Vertex v = 0; v < test.values.size(); ++v) give_value(v, test.values[v]);
  edges_ = test.edges;
  for (const GivenEdge& edge : edges_) {
    if (following_) play_({join_, edge.u, edge.v, edge.weight});
  }
  begin_queries(test.root, test.header[slot_modulus]);
}

bool CasePlayer::has_version(std::int64_t line) const {
  return line == first_version ||
         (line >= 0 && line < std::ssize(saved_) && saved_[std::size_t(line)]);
}

std::int64_t CasePlayer::path_length(const Line& line) {
  for (const Step& step : format_.queries[line.query].steps) {
    if (vertex_arguments(step.kind) < 2) continue;
    Op op = unresolved(step, line);
    if (!resolve(step, op) || !ask(Kind::connected, op)) break;
    return 1 + std::int64_t(std::get<Wide>(play_({"distance"_op, op.u, op.v}).value()));
  }
  return vertices_;
}

bool CasePlayer::refuse(const Op& op, std::string_view why) {
  cause_ = "vertices " + std::to_string(op.u + format_.first_vertex) + " and " +
           std::to_string(op.v + format_.first_vertex) + ' ' + std::string(why);
  return false;
}

/// A root or a parent is not known yet, and is the operation's other vertex for now.
Op CasePlayer::unresolved(const Step& step, const Line& line) const {
  Op op{step.kind};
  const std::span<const Argument> arguments = signature(step.kind).arguments();
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Source& source = step.sources.at(i);
    std::int64_t x = source.names_field() ? line.fields.at(source.field()) : source.value;
    if (source.from == From::first_end) x = edges_.at(std::size_t(x)).u;
    if (source.from == From::second_end) x = edges_.at(std::size_t(x)).v;
    if (arguments[i].is_number()) {
      op.*number_slots.at(arguments[i].slot) = (source.sign * x) + source.offset;
    } else if (arguments[i].type == Argument::Type::vertex) {
      op.*vertex_slots.at(arguments[i].slot) = Vertex(x);
    } else {
      op.name = std::to_string(step.kind == Kind::save ? std::ssize(saved_) : x);
    }
  }
  if (step.sources[0].from == From::root) op.u = op.v;
  if (step.sources[1].from >= From::root) op.v = op.u;
  return op;
}

bool CasePlayer::resolve(const Step& step, Op& op) {
  if (step.sources[0].from == From::root) op.u = Vertex(vertex(Kind::root, op.u));
  if (step.sources[1].from == From::root) op.v = Vertex(vertex(Kind::root, op.v));
  if (!step.has(From::parent) || (step.on_subtree() && !answering_)) return true;
  const Wide parent = vertex("parent"_op, op.u);
  op.v = parent < 0 ? op.u : Vertex(parent);
  if (parent >= 0 || step.on_subtree()) return true;
  cause_ = "vertex " + std::to_string(op.u + format_.first_vertex) + " has no parent";
  return false;
}

bool CasePlayer::suits_roots(const Step& step, const Op& op) {
  if (op.kind == Kind::link) {
    return vertex("parent"_op, op.u) < 0 || refuse(op, "cannot be linked: the first is not a root");
  }
  return !names_child_first(op.kind) || step.has(From::first_end) || step.has(From::parent) ||
         vertex("parent"_op, op.u) == op.v || refuse(op, "are not a child and its parent");
}

bool CasePlayer::possible(const Query& query, const Step& step, const Op& op) {
  if (certain(format_, one_tree_, query, step)) return true;
  const Need need = signature(op.kind).need;
  if (need == Need::nothing) {
    if (op.u == op.v) return refuse(op, "would make a loop");
    return !ask(Kind::has_edge, op) || refuse(op, "already have an edge between them");
  }
  if (need == Need::long_path && op.u == op.v) return refuse(op, "must differ");
  if (!holds(
          op, [&] { return ask(Kind::has_edge, op); }, [&] { return ask(Kind::connected, op); })) {
    if (need == Need::edge) return refuse(op, "have no edge between them");
    return refuse(op, need == Need::two_trees ? "are already connected" : "are not connected");
  }
  return !format_.rooted || suits_roots(step, op);
}

/// Of a change of shape that is about to be made.
void CasePlayer::note_undoing(const Op& op) {
  if (op.kind == Kind::load) {
    play_(version(Kind::save, "before"));
    undoing_.push_back(version(Kind::load, "before"));
  }
  for_each_vertex(op, [&](Vertex v) {
    if (roots_) undoing_.push_back({Kind::reroot, Vertex(vertex(Kind::root, v))});
  });
  const Kind part = join_ == Kind::link ? Kind::cut : "remove-edge"_op;
  if (!changes_edges(op.kind)) return;
  const bool weighs = weights_ && op.kind == Kind::cut;
  const Wide weight = weighs ? std::get<Wide>(play_({"weight"_op, op.u, op.v}).value()) : 0;
  undoing_.push_back({op.kind == join_ ? part : join_, op.u, op.v, std::int64_t(weight)});
}

void CasePlayer::undo() {
  for (; !undoing_.empty(); undoing_.pop_back()) play_(undoing_.back());
}

void CasePlayer::print(std::string_view words) {
  if (!printed_.empty() && !words.empty()) printed_ += ' ';
  printed_ += words;
}

void CasePlayer::print(const Query& query, Kind kind, const Answer& answer) {
  if (const bool* truth = std::get_if<bool>(&answer))
    return print(*truth ? format_.yes : format_.no);
  if (const Vertices* list = std::get_if<Vertices>(&answer)) {
    for (const Vertex v : *list) print(std::to_string(v + format_.first_vertex));
    return;
  }
  Wide number = std::get<Wide>(answer);
  if (signature(kind).reply == Reply::vertex) {
    return print(number < 0 ? query.otherwise.value_or("-1")
                            : decimal(number + format_.first_vertex));
  }
  if (spare_ && (kind == Kind::trees || kind == "components"_op)) --number;
  print(decimal(modulus_ == 0 ? number : ((number % modulus_) + modulus_) % modulus_));
}

void CasePlayer::perform(const Query& query, const Step& step, const Op& op) {
  std::optional<Answer> answer;
  if (!step.on_subtree() || op.u != op.v) {
    answer = play_(op);
  } else if (is_query(op.kind)) {
    answer = play_({of_whole_tree(op.kind), op.u});
  } else {
    play_({Kind::link, vertices_, op.u});
    play_({op.kind, op.u, vertices_, op.value});
    play_({Kind::cut, vertices_, op.u});
  }
  if (answer) print(query, op.kind, *answer);
}

// Unless in earnest, only the shape changes, and in a way that `undo` can take back.
CasePlayer::Outcome CasePlayer::attempt(const Step& step, const Line& line, bool in_earnest,
                                        Outcome so_far) {
  const Query& query = format_.queries[line.query];
  if (so_far == Outcome::skipped) return so_far;
  Op& op = ops_.emplace_back(unresolved(step, line));
  const bool live = following_ && so_far == Outcome::done;
  if (live && !(resolve(step, op) && possible(query, step, op))) so_far = Outcome::impossible;
  if (skips && skips(op)) return Outcome::skipped;
  if (!following_ || so_far != Outcome::done || op.kind == Kind::save) return so_far;
  if (in_earnest) {
    perform(query, step, op);
  } else if (changes_shape(op.kind)) {
    if (query.steps.size() > 1 || query.list_length) note_undoing(op);
    play_(op);
  }
  return so_far;
}

// A line with a list does all but its `load` and `save` once for each item.
CasePlayer::Outcome CasePlayer::attempt(const Line& line, bool in_earnest) {
  const Query& query = format_.queries[line.query];
  Outcome outcome = Outcome::done;
  ops_.clear();
  undoing_.clear();
  const auto steps = [&](const Line& one, std::predicate<Kind> auto wanted) {
    for (const Step& step : query.steps) {
      if (wanted(step.kind)) outcome = attempt(step, one, in_earnest, outcome);
    }
  };
  steps(line, [&](Kind kind) { return kind == Kind::load || !query.list_length; });
  if (!query.list_length) return outcome;
  for (Line one{line.query, line.fields}; const std::int64_t item : line.list) {
    one.fields.at(query.fields.size() - 1) = item;
    steps(one, std::not_fn(is_versioning));
  }
  steps(line, [](Kind kind) { return kind == Kind::save; });
  return outcome;
}

bool CasePlayer::play(const Line& line) {
  const Query& query = format_.queries[line.query];
  printed_.clear();
  Outcome outcome = Outcome::done;
  const auto several = [&] {
    const std::size_t versioning = query.count(Role::keep) + query.count(Role::restore);
    return query.list_length || (query.steps.size() > 1 && query.steps.size() > versioning + 1);
  };
  if (answering_ && query.otherwise && several()) {
    // A later step may be the one that is not possible.
    outcome = attempt(line, false);
    undo();
  }
  if (outcome == Outcome::done) outcome = attempt(line, answering_);
  const bool valid = outcome == Outcome::done || (outcome != Outcome::skipped && query.otherwise);
  if (outcome != Outcome::done) undo();
  if (!valid) return false;
  if (outcome == Outcome::done) {
    print(query.prints.value_or(""));
  } else {
    printed_ = query.otherwise.value_or("");
    // The version is still the one that the line names.
    if (ops_.front().kind == Kind::load) play_(ops_.front());
  }
  if (encodes_) last_answer_ = answer_in(format_, printed_).value_or(last_answer_);
  saved_.push_back(query.steps.back().kind == Kind::save);
  if (following_ && saved_.back()) play_(ops_.back());
  return true;
}

bool suits_fixed_tree(const Format& format) {
  const auto keeps_shape = [](const Query& query) {
    return query.count(Role::join) + query.count(Role::turn) == 0;
  };
  return fixed_tree_engine().kinds.includes(format.kinds()) &&
         std::ranges::all_of(format.queries, keeps_shape);
}

std::optional<std::int64_t> answer_in(const Format& format, std::string_view output) {
  if (output == format.yes || output == format.no) return output == format.yes ? 1 : 0;
  output.remove_prefix(output.find_last_of(" \t") + 1);
  if (!is_number(output) || output.size() > 38) return std::nullopt;
  return std::int64_t(parse_number(output));
}

RightOutput right_output(const Format& format, const Case& tests, Play play) {
  RightOutput right;
  CasePlayer player(format, std::move(play), Aim::output);
  const bool encodes = format.encodes();
  std::size_t steps = 0;
  for (const Test& test : tests) {
    player.begin(test);
    steps += 1 + test.values.size() + test.edges.size();
    for (const Line& line : test.lines) {
      if (encodes) right.masks.push_back(player.last_answer());
      if (!player.play(line)) throw std::logic_error("a case is not valid: " + player.cause());
      steps += length(line);
      const std::string& printed = player.printed();
      if (printed.empty()) continue;
      right.text.append(printed).push_back('\n');
      right.steps.resize(right.steps.size() + 1 + std::size_t(std::ranges::count(printed, ' ')),
                         steps);
    }
  }
  return right;
}

}  // namespace funseqset::harness
