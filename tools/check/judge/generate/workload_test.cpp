#include "tools/check/judge/generate/workload_test.hpp"

#include <numeric>
#include <set>

#include "harness/generate/network.hpp"
#include "tools/check/judge/generate/given_edges.hpp"

namespace funseqset::harness {
namespace {

using Values = Workload::Values;

std::optional<std::size_t> find_query(const Format& format, std::predicate<const Query&> auto is) {
  const auto found = std::ranges::find_if(format.queries, is);
  if (found == format.queries.end()) return std::nullopt;
  return std::size_t(found - format.queries.begin());
}

std::optional<std::size_t> only(const Format& format, Role has, Role lacks) {
  return find_query(format,
                    [=](const Query& query) { return query.count(has) > query.count(lacks); });
}

}  // namespace

std::optional<std::size_t> asking_query(const Format& format) {
  const auto asks = [](const Query& query) { return is_query(query.key().kind); };
  const std::optional<std::size_t> plain = find_query(format, asks);
  return plain ? plain : find_query(format, &Query::answers);
}

WorkloadTest::WorkloadTest(const Format& format, const TraceRules& rules, const Workload& workload,
                           CaseSize size, Random& random, ValidCase& builder)
    : format_(format),
      rules_(rules),
      workload_(workload),
      size_(size),
      random_(random),
      builder_(builder),
      graph_(format.is_graph()),
      rejoins_(find_query(format, [](const Query& query) { return query.count(Role::join) > 0; })),
      joining_(only(format, Role::join, Role::part)),
      parting_(only(format, Role::part, Role::join)),
      asking_(asking_query(format)),
      labels_(size.vertices) {
  choose_edges();
  choose_labels();
}

void WorkloadTest::make() && {
  builder_.begin(head());
  if (format_.given == Format::Given::nothing && joining_) {
    for (const Pair& edge : edges_) propose(*joining_, Reach::anywhere, edge);
  }
  while (builder_.lines() < size_.queries && add_line(choose_query())) {
  }
}

/// Those that are not given are as many as there are queries to spare for.
void WorkloadTest::choose_edges() {
  const Vertex n = size_.vertices;
  const std::size_t queries = joining_ ? size_.queries : 0;
  const bool building = joining_ && workload_.mostly == joining_;
  std::size_t most = building ? queries - ((queries + 49) / 50) : queries / 3;
  if (workload_.mostly && !building && workload_.order == Order::random) most /= 8;
  const auto asking = std::size_t(std::ranges::count_if(format_.queries, &Query::answers));
  if (workload_.whole) most = queries - std::min(queries, std::max<std::size_t>(asking, 1));
  if (format_.given != Format::Given::nothing) {
    const Range count = format_.edge_count(n);
    const std::int64_t share = format_.edge_count(Vertex(format_.vertices.most)).most * n;
    most = std::size_t(count.nearest(format_.has_tree() ? n : share / format_.vertices.most));
  }
  used_ = Vertex(std::min<std::size_t>(n, most + 1));
  if (graph_ && workload_.order <= Order::ascending && workload_.shape != Shape::path) {
    choose_network(most);
  } else {
    const bool ring = workload_.shape == Shape::ring && used_ > 3;
    if (ring && most < used_) --used_;
    edges_ = tree_edges(workload_.shape, used_, random_);
    if (ring) edges_.emplace_back(0, used_ - 1);
  }
  used_ = format_.given != Format::Given::nothing || !joining_ ? n : std::clamp(2U, used_, n);
}

void WorkloadTest::choose_network(std::size_t most) {
  const bool given = format_.given == Format::Given::graph;
  if (!given) used_ = std::min(size_.vertices, (used_ / 2) + 1);
  std::set<Pair> seen;
  const auto offer = [&](const Pair& edge) {
    if (edge.first != edge.second && edges_.size() < most &&
        seen.insert(std::minmax(edge.first, edge.second)).second)
      edges_.push_back(edge);
  };
  std::ranges::for_each(network_edges(workload_.shape, used_, random_), offer);
  const bool chords = given && workload_.shape <= Shape::random;
  for (std::size_t i = 0; chords && i < 4 * most && edges_.size() < most; ++i)
    offer({random_.below(used_), random_.below(used_)});
}

void WorkloadTest::choose_labels() {
  std::iota(labels_.begin(), labels_.end(), 0);
  if (format_.given == Format::Given::parents) return;
  if (workload_.order == Order::random) random_.shuffle(labels_);
  // The highest numbers are always in use, since those are the ones that a short array lacks.
  std::ranges::rotate(labels_, labels_.end() - used_);
  if (format_.has_tree() && !format_.has(slot_root))
    std::iter_swap(labels_.begin(), std::ranges::find(labels_, 0));
}

Test WorkloadTest::head() {
  const Vertex n = size_.vertices;
  Test test{n, labels_[0]};
  header_ = {n, format_.edge_count(n).nearest(std::ssize(edges_)), std::int64_t(size_.queries)};
  header_[slot_path] = n;
  for (const auto& [slot, field] : format_.numbers) {
    const Range range = field.limit.at(header_);
    const auto counts_from = [at = slot](const Limit& limit) {
      return limit.most_from && limit.most_from->first == at;
    };
    const bool greatest = workload_.values == Values::largest || counts_from(format_.lines) ||
                          counts_from(format_.edges);
    header_.at(slot) = greatest                             ? range.most
                       : workload_.values == Values::random ? random_.between(range)
                                                            : number(field);
  }
  test.header = header_;
  test.values.resize(format_.values.empty() ? 0 : n);
  for (FirstValue& value : test.values) {
    for (std::size_t i = 0; i < format_.values.size(); ++i) value.at(i) = number(format_.values[i]);
  }
  const bool listed = format_.given == Format::Given::tree || format_.given == Format::Given::graph;
  if (listed && workload_.order == Order::random) random_.shuffle(edges_);
  if (format_.given != Format::Given::nothing) {
    for (const auto& [u, v] : edges_) test.edges.push_back({u, v});
  }
  if (format_.given == Format::Given::graph) {
    fit_edges(format_, test);
    edges_.clear();
    for (const GivenEdge& edge : test.edges) edges_.emplace_back(edge.u, edge.v);
  }
  for (GivenEdge& edge : test.edges) {
    edge = {labels_[edge.u], labels_[edge.v], format_.weight ? number(*format_.weight) : 0};
    if (listed && (workload_.order == Order::random ? random_.one_in(2) : workload_.parent_first))
      std::swap(edge.u, edge.v);
  }
  order_.resize(edges_.size());
  std::iota(order_.begin(), order_.end(), 0);
  if (workload_.order == Order::random) random_.shuffle(order_);
  return test;
}

Vertex WorkloadTest::parent_of(Vertex v) {
  return parent_in(workload_.shape >= Shape::ring ? Shape::path : workload_.shape, v,
                   random_.next());
}

std::int64_t WorkloadTest::number(const Field& field) {
  const Range range = range_of(field, rules_, header_);
  if (workload_.values == Values::least) return range.least;
  if (workload_.values == Values::greatest) return range.most;
  if (field.use == Argument::Type::steps)
    return workload_.shape == Shape::path ? random_.between(range) : random_.of_any_size(range);
  if (workload_.values == Values::random) return random_.between(range);
  return Wide{range.least} + range.most < 0 ? range.least : range.most;
}

std::size_t WorkloadTest::choose_query() {
  const bool last = builder_.lines() + 1 == size_.queries;
  const bool pure = (workload_.order == Order::repeated && workload_.values == Values::random) ||
                    workload_.parent_first;
  for (std::size_t i = 0; workload_.whole && i < format_.queries.size(); ++i) {
    const std::size_t next = (builder_.lines() + i) % format_.queries.size();
    if (format_.queries[next].answers() && next != joining_) return next;
  }
  if (asking_ && (last || pure)) return *asking_;
  if (workload_.mostly && !random_.one_in(50)) return *workload_.mostly;
  return random_.below(format_.queries.size());
}

bool WorkloadTest::add_line(std::size_t wanted) {
  if (joining_ && parting_ && !edges_.empty() && (wanted == joining_ || wanted == parting_))
    wanted = missing_ ? *joining_ : *parting_;
  if (propose(wanted, Reach::anywhere)) return true;
  const bool last = builder_.lines() + 1 == size_.queries;
  if (missing_ && joining_ && !last && propose(*joining_, Reach::anywhere)) return true;
  for (std::size_t i = 0; i < format_.queries.size(); ++i) {
    for (const Reach reach : {Reach::neighbours, Reach::same, Reach::anywhere}) {
      if (propose((wanted + i) % format_.queries.size(), reach)) return true;
    }
  }
  return builder_.add_any();
}

Pair WorkloadTest::next_ends(Reach reach) {
  Pair ends{random_.below(used_), random_.below(used_)};
  if (reach == Reach::neighbours && gone_ < edges_.size()) return edges_[next_edge(false)];
  // A pass must leave queries to be repeated.
  const Vertex span =
      workload_.order == Order::repeated ? std::min(used_, Vertex(size_.queries / 2) + 2) : used_;
  if (workload_.order != Order::random) ends = ends_in(workload_.order, step_++, span);
  return {ends.first, reach == Reach::same ? ends.first : ends.second};
}

/// An index into `edges_`, of which some are left.
std::size_t WorkloadTest::next_edge(bool for_good) {
  const std::size_t left = edges_.size() - gone_;
  if (for_good) return order_[gone_];
  if (workload_.order == Order::random) return order_[gone_ + random_.below(left)];
  if (workload_.order == Order::both_ends) return order_[gone_ + (left / 2)];
  return order_[gone_ + std::min<std::size_t>(next_ends(Reach::anywhere).first, left - 1)];
}

void WorkloadTest::set_fields(const Step& step, Pair ends, std::size_t edge, bool may_turn,
                              Line& line) {
  const Need need = signature(step.kind).need;
  const bool directed = step.has(Source::From::parent) ||
                        (format_.rooted && (need == Need::edge || need == Need::two_trees));
  const bool turns = workload_.order == Order::random
                         ? may_turn && random_.one_in(2)
                         : workload_.parent_first && role(step.kind) == Role::join;
  if (turns && !directed) std::swap(ends.first, ends.second);
  for (std::size_t i = 0; i < vertex_arguments(step.kind); ++i) {
    const Source& source = step.sources.at(i);
    if (!source.names_field()) continue;
    line.fields.at(source.field()) = source.from == Source::From::field
                                         ? labels_[i == 0 ? ends.first : ends.second]
                                         : std::int64_t(edge);
  }
}

/// A line with its numbers and its version chosen.
Line WorkloadTest::numbered_line(std::size_t index, bool newest) {
  const Query& query = format_.queries[index];
  Line line{index};
  for (std::size_t i = 0; i < query.fields.size(); ++i) {
    if (query.fields[i].type == Field::Type::number) line.fields.at(i) = number(query.fields[i]);
    if (query.fields[i].type != Field::Type::version) continue;
    const auto count = Vertex(versions_.size());
    const Vertex version = workload_.order == Order::random
                               ? random_.below(count)
                               : ends_in(workload_.order, step_, count).first;
    line.fields.at(i) = newest ? versions_.back() : versions_[version];
  }
  return line;
}

/// Its first item is what the operations chose. The lines that are left keep room for their least.
void WorkloadTest::fill_list(Line& line, Reach reach) {
  const Query& query = format_.queries[line.query];
  const Field& item = query.fields.back();
  const Range allowed = query.fields[*query.list_length].limit.at(header_);
  const auto left = std::int64_t(size_.queries - std::min(size_.queries, builder_.lines() + 1));
  const std::int64_t spare = builder_.room() - (left * allowed.least);
  const std::int64_t share =
      workload_.long_lists ? spare : allowed.least + ((spare - allowed.least) / (left + 1));
  const std::int64_t length = reach == Reach::anywhere ? allowed.nearest(share) : allowed.least;
  const Wide items = item.type == Field::Type::edge ? std::ssize(edges_) : size_.vertices;
  line.list = {line.fields.at(query.fields.size() - 1)};
  for (Wide next = line.list[0] + 1; std::ssize(line.list) < length; ++next)
    line.list.push_back(item.type == Field::Type::number
                            ? number(item)
                            : std::int64_t(next % std::max<Wide>(items, 1)));
  line.list.resize(std::size_t(length));
  random_.shuffle(line.list);
}

bool WorkloadTest::propose(std::size_t index, Reach reach, std::optional<Pair> new_edge) {
  Line line = numbered_line(index, new_edge.has_value());
  std::optional<std::size_t> missing = missing_;
  std::optional<std::pair<std::size_t, Pair>> moved;
  for (const Step& step : format_.queries[index].steps) {
    const bool joins = role(step.kind) == Role::join;
    const bool parts = role(step.kind) == Role::part;
    const bool on_edge = (signature(step.kind).need == Need::edge && !step.on_subtree()) ||
                         step.has(Source::From::first_end);
    if (vertex_arguments(step.kind) == 0) continue;
    std::size_t edge = 0;
    Pair ends;
    if (joins && new_edge) {
      ends = *new_edge;
    } else if (joins && missing) {
      ends = edges_[edge = *std::exchange(missing, std::nullopt)];
      if (!graph_ && !on_edge) ends.second = parent_of(ends.first);
      moved = {edge, ends};
    } else if (on_edge && gone_ < edges_.size()) {
      ends = edges_[edge = next_edge(parts && !rejoins_)];
      if (parts) missing = edge;
    } else {
      ends = next_ends(reach);
    }
    set_fields(step, ends, edge, reach == Reach::anywhere, line);
  }
  if (format_.queries[index].list_length) fill_list(line, reach);
  const auto number = std::int64_t(builder_.lines());
  if (!builder_.add(std::move(line))) return false;
  if (builder_.has_version(number)) versions_.push_back(number);
  if (moved) edges_[moved->first] = moved->second;
  if (missing && !rejoins_) ++gone_;
  missing_ = rejoins_ ? missing : std::nullopt;
  return true;
}

}  // namespace funseqset::harness
