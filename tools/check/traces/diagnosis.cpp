// What a trace on which a subject has failed gives away.
#include <numeric>

#include "harness/language/trace_writer.hpp"
#include "harness/shrink/edits.hpp"
#include "tools/check/traces/trace_subject.hpp"

namespace funseqset::harness {
namespace {

std::string numbering(TraceSubject guess, const Finding<Trace>& found) {
  guess.first_vertex = 1 - guess.first_vertex;
  if (fails(guess, found.input) || !passes_briefly(guess)) return "";
  return guess.first_vertex == 1
             ? "it passes when vertices are numbered from 1: add --one-based"
             : "it passes when vertices are numbered from 0: leave out --one-based";
}

std::string chatter(TraceSubject guess, const Finding<Trace>& found) {
  if (found.verdict.output_head.empty()) return "";
  const std::string banner = guess.run({}, {guess.patience()}).output_head;
  const std::string more = guess.run(guess.least(), {guess.patience()}).output_head;
  if (more.empty() || !more.starts_with(banner)) return "";
  guess.banner = banner;
  guess.prompt = more.substr(banner.size());
  if (!passes_briefly(guess, found.input)) return "";
  const bool prompts = !guess.prompt.empty();
  std::string_view text = prompts ? guess.prompt : banner;
  text = text.substr(0, text.find_last_not_of("\r\n") + 1);
  std::string hint = prompts ? "it passes once its prompt " : "it passes once its banner ";
  return hint.append(quote(text)).append(" is taken out: print only answers on standard output");
}

}  // namespace

std::string TraceSubject::hint(const Finding<Trace>& found) const {
  const std::string hint = chatter(*this, found);
  return hint.empty() ? numbering(*this, found) : hint;
}

bool TraceSubject::fails_renumbered(const Trace& trace) const {
  const Vertex count = trace[0].u;
  const bool grows = kinds_in(trace).has(Role::grow);
  if (count == 0 || count >= 8 || grows) return false;
  Random random(1);
  Vertices names(count);
  std::iota(names.begin(), names.end(), 0);
  Trace all;
  for (int i = 0; i < 600; ++i) {
    random.shuffle(names);
    Trace one = relabelled(trace, names, count);
    std::span joins(one.begin() + 1, std::find_if(one.begin() + 1, one.end(), [](const Op& op) {
                      return role(op.kind) != Role::join;
                    }));
    if (i % 3 != 0) random.shuffle(joins);
    for (Op& op : one) {
      if (vertex_arguments(op.kind) == 2 && random.one_in(3)) std::swap(op.u, op.v);
      // A question about a vertex and itself may be merely the simplest that shows it.
      if (is_query(op.kind) && vertex_arguments(op.kind) == 2 && op.u == op.v && i % 2 == 0)
        op.v = random.below(count);
    }
    one = conformed(one);
    all.insert(all.end(), one.begin(), one.end());
  }
  return !all.empty() && fails(*this, all);
}

Sighting TraceSubject::sighting_of(const Trace& trace, const Verdict& verdict) const {
  if (!verdict.failed()) return {};
  if (verdict.step != 0) return {Trial::fails, verdict.step - 1, verdict.step - 1, true};
  Sighting seen{Trial::fails};
  const std::vector<bool> prints = printing_steps(trace);
  for (std::size_t answers = 0; seen.last < trace.size(); ++seen.last) {
    if (!prints[seen.last]) continue;
    if (++answers > verdict.lines) break;
    seen.first = seen.last;
  }
  return seen;
}

// A candidate that crashes may have no query, so each is followed by a forest that has one.
Sighting TraceSubject::sight(const Trace& candidates, bool crashes,
                             const std::function<Verdict(const Trace&)>& send) const {
  const TraceRules& rules = options.rules;
  Trace marker = interrogated({{candidates[0].kind, 1}}, rules);
  marker.resize(marker.size() > 1 && crashes ? 2 : 0);
  Trace sent;
  std::vector<std::size_t> places;  // of its steps, among the candidates'
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (i > 0 && is_start(candidates[i].kind))
      sent.insert(sent.end(), marker.begin(), marker.end());
    sent.push_back(candidates[i]);
    places.resize(sent.size(), i);
  }
  Sighting seen = sighting_of(sent, send(sent));
  seen.first = places[seen.first];
  seen.last = places[std::min(seen.last, sent.size() - 1)];
  // A marker has the place of the start after it.
  if (!seen.sure && seen.last > seen.first && is_start(candidates[seen.last].kind)) --seen.last;
  return seen;
}

}  // namespace funseqset::harness
