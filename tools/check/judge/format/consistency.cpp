// Whether the queries fit each other and the rest of the input.
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/format/draft.hpp"

namespace funseqset::harness {
namespace {

constexpr std::size_t most_queries = 64;

/// A case is read as words, whatever its line ends. So two lines must differ before either ends, or
/// starts a list.
bool told_apart(const Query& a, const Query& b) {
  const auto fixed = [](const Query& query) {
    return query.words.size() - (query.list_length ? 1 : 0);
  };
  for (std::size_t i = 0; i < std::min(fixed(a), fixed(b)); ++i) {
    const Query::Word& x = a.words[i];
    const Query::Word& y = b.words[i];
    if ((x.field && a.fields[*x.field].letter) || (y.field && b.fields[*y.field].letter))
      return false;
    if (x.field && y.field) continue;
    if (x.field || y.field ? !is_number((x.field ? y : x).text) : x.text != y.text) return true;
  }
  return false;
}

void check_steps(const Format& format, const Query& query, const DraftQuery& written) {
  const bool graph = format.is_graph();
  for (std::size_t i = 0; i < query.steps.size(); ++i) {
    const Step& step = query.steps[i];
    const Text& means = written.means[i];
    const std::string word = quote(signature(step.kind).word);
    if (!signature(step.kind).in(graph ? Domain::graphs : Domain::forests)) {
      means.refuse(word + (graph ? " is for forests, and 'edges' or add-edge makes this a graph"
                                 : " is for graphs, which start from 'edges' or use add-edge"));
    }
    if (graph && query.measures_path())
      means.refuse("a graph has no \"path\" for a limit to end at");
    if (graph && step.has(Source::From::root)) means.refuse("a graph has no root");
    if (step.kind == Kind::load && i != 0) means.refuse("'load' must be the first operation");
    if (step.kind == Kind::save && i + 1 != query.steps.size())
      means.refuse("'save' must be the last operation");
    if (step.kind == Kind::load && !format.kinds().has(Kind::save))
      means.refuse("'load' needs a query that ends in 'save'");
    const bool needs_edge = signature(step.kind).need == Need::edge && !step.on_subtree();
    if (needs_edge && !query.otherwise && !format.kinds().has(format.join()))
      means.refuse(word + " needs an edge, and nothing in this format makes one");
  }
}

}  // namespace

void check_queries(const Draft& draft, const Format& format) {
  if (format.queries.size() > most_queries)
    draft.queries[most_queries].line.refuse("a format has at most 64 queries");
  for (std::size_t i = 0; format.has_tree() && i < format.queries.size(); ++i) {
    if (std::ranges::count(format.queries[i].steps, "add-edge"_op, &Step::kind) > 0)
      draft.queries[i].line.refuse(
          "add-edge is for graphs, and a tree is a forest: use link, or start from 'edges'");
  }
  const Query end{{{format.until}}, {}, {}};
  for (std::size_t i = 0; i < format.queries.size(); ++i) {
    const Query& query = format.queries[i];
    const Text& line = draft.queries[i].line;
    check_steps(format, query, draft.queries[i]);
    for (std::size_t j = 0; j < i; ++j) {
      if (told_apart(query, format.queries[j])) continue;
      const Text& other = draft.queries[j].line;
      line.refuse(quote(line.text) + " cannot be told apart from " + quote(other.text) +
                  " on line " + std::to_string(other.line) + "; they must differ in a word");
    }
    if (!format.until.empty() && !told_apart(query, end))
      line.refuse(quote(line.text) + " cannot be told apart from the last word, " +
                  quote(format.until));
  }
  if (format.rooted && format.is_graph()) draft.at("rooted").refuse("'rooted' is for forests");
  if (format.simple && !format.is_graph()) draft.at("simple").refuse("'simple' is for graphs");
  if (format.connected && format.given != Format::Given::graph)
    draft.at("connected").refuse("'connected' needs the part 'edges'");
  if (format.initial() != Kind::set && !format.values.empty() && format.values.size() != 2)
    draft.at("input").refuse("a vertex's first map has two numbers: write 'values {a} {b}'");
}

}  // namespace funseqset::harness
