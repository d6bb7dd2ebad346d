#include "untested.hpp"

#include <map>

#include "../generate/testable.hpp"
#include "../language/line_reader.hpp"
#include "../language/trace_writer.hpp"
#include "bindings.hpp"

namespace funseqset::harness {
namespace {

/// The operation that a member's name suggests, though the adapter does not call it.
std::optional<Kind> suggested_by(std::string_view name) {
  std::optional<Kind> found;
  for_each_lookalike([&](Kind kind, const auto& member) {
    if (member.name == name) found = kind;
  });
  return found;
}

/// As in `tree_size(u)`.
std::string call_for(Kind kind) {
  if (kind == "at-once"_op) return "from_edges(n, edges)";
  std::string call;
  if (is_drill(kind)) {
    std::ranges::replace(call = signature(kind).word, '-', '_');
    return call + "(pairs)";
  }
  for_each_call<false, false>([&](const auto& bound) {
    if (bound.kind == kind && call.empty()) call.append(bound.member.name).append(bound.arguments);
  });
  return call;
}

}  // namespace

std::vector<std::string> untested(std::string_view announced, const TraceRules& rules) {
  std::vector<std::string_view> words;
  split_words(announced, words);
  KindSet offered;
  std::map<std::string_view, KindSet> members;  // with what each could perform as it is
  std::vector<std::string> notes;
  for (const std::string_view word : words) {
    if (word == "--returns")
      notes.emplace_back(
          "what its updates return; if that is whether they changed anything, set "
          "funseqset_reports");
    if (word.starts_with("?funseqset_check:"))
      notes.emplace_back("funseqset_check, which only the macros call");
    if (word.starts_with('!'))
      notes.push_back("the member " + quote(word.substr(1)) +
                      ", which is private, or has other types than the manual gives");
    const std::size_t colon = word.find(':');
    const bool member = word.starts_with('?') && colon != std::string_view::npos;
    KindSet& kinds = member ? members[word.substr(1, colon - 1)] : offered;
    if (const auto kind = find_kind(member ? word.substr(colon + 1) : word)) kinds.add(*kind);
  }
  const KindSet domain = KindSet::of(signature(rules.start()).domain) | KindSet::markers();
  if (offered.has(Kind::link) && !offered.has(Kind::cut))
    notes.emplace_back("cut, which it lacks, so it was tested as a union-find");
  std::map<std::string, KindSet> lacking;
  for (const Kind kind : (offered & domain).list()) {
    if (!rules.kinds.has(kind)) lacking[needed_to_send(kind, rules)].add(kind);
  }
  for (const auto& [need, kinds] : lacking) {
    notes.push_back(kinds.text(", ") + ", which the subject has; " +
                    (need.empty() ? "--ops leaves that out" : "that needs " + need));
  }
  for (const auto& [name, kinds] : members) {
    const std::vector<Kind> bound = (kinds & domain).list();
    const std::optional<Kind> kind = bound.empty() ? suggested_by(name) : bound[0];
    if (!kind || !domain.has(*kind) || offered.has(*kind) || (kinds & offered) != KindSet())
      continue;
    const std::string word(signature(*kind).word);
    notes.push_back("the member " + quote(name) + "; " +
                    (bound.empty()
                         ? "if it is the operation " + word + ", name it " + call_for(*kind)
                         : "to test it, list " + word + " in funseqset_operations"));
  }
  return notes;
}

}  // namespace funseqset::harness
