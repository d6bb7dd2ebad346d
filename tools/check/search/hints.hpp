// Guesses at why a subject fails, which hold for any kind of input. Each gives a hint or nothing.
#pragma once

#include "harness/language/trace_reader.hpp"
#include "tools/check/search/subject.hpp"

namespace funseqset::harness {

inline constexpr std::string_view overflow_words = "sums seem to ";
inline bool is_overflow(const std::string& hint) {
  return hint.find(overflow_words) != std::string::npos;
}

/// What the verdict alone gives away, such as a wrong answer that is right modulo 2^32.
inline std::string plain_hint(const Verdict& verdict) {
  if (verdict.party != Party::subject) return "";
  if (verdict.fault == Fault::out_of_memory) {
    return "recursion without end does this, since the stack may be that large. If it needs so "
           "much, raise --memory-limit";
  }
  if (verdict.fault != Fault::wrong_answer) return "";
  try {
    const Wide error = parse_number(verdict.expected) - parse_number(verdict.actual);
    if (error == 0 || error % (Wide{1} << 32U) != 0 || error % (Wide{1} << 64U) == 0) return "";
  } catch (const InputError&) {
    return "";  // they are no numbers
  }
  return "the answer is right modulo 2^32, so its values or " + std::string(overflow_words) +
         "wrap at 32 bits: widen them, or lower --max-value";
}

template <InputKind K>
std::string precision_hint(K guess, const Finding<typename K::Input>& found) {
  const std::string& expected = found.verdict.expected;
  Wide largest = is_number(expected) && expected.size() < 38 ? parse_number(expected) : 0;
  largest = std::max(largest, -largest);
  for (const Op& op : guess.operations(found.input))
    largest = std::max({largest, Wide{op.value}, -Wide{op.value}});
  const int bits = largest >> 53U != 0 ? 53 : 31;
  TraceRules& rules = guess.options.rules;
  const std::int64_t most = ((std::int64_t{1} << bits) - 1) / rules.max_vertices;
  if (largest >> 31U == 0 || largest >> 63U != 0 || rules.min_value > most ||
      rules.max_value < -most)
    return "";
  rules.max_value = std::min(rules.max_value, most);
  rules.min_value = std::max(rules.min_value, -most);
  if (!passes_briefly(guess, guess.narrowed(found.input))) return "";
  std::string hint = "it passes with smaller values, so its " + std::string(overflow_words);
  hint += bits == 31 ? "wrap at 32 bits" : "lose digits past 2^53, as floating point does";
  return hint.append(": widen them, or add --max-value ").append(std::to_string(most));
}

template <InputKind K>
std::string capacity_hint(K guess, const Finding<typename K::Input>& found) {
  const Trace trace = guess.operations(found.input);
  const Vertex count = trace[0].u;
  if (count < 16 || !found.minimal || mentioned(trace).size() * 4 > count) return "";
  guess.options.rules.max_vertices = count - 1;
  if (!passes_briefly(guess, guess.narrowed(found.input))) return "";
  const std::string most = std::to_string(count - 1);
  return "it passes with up to " + most +
         " vertices, as a fixed array or a narrow type would: add --max-vertices " + most +
         " if that is meant";
}

inline std::string import_hint(const Verdict& verdict) {
  if (verdict.error_tail.find("No module named 'funseqset'") == std::string::npos) return "";
  return "Python cannot import funseqset. check puts it on PYTHONPATH, which the options -E and "
         "-I ignore, and which a wrapper may lose: leave those out, install the package, or copy "
         "share/funseqset/python/funseqset.py beside the script";
}

/// The first guess that holds.
template <InputKind K>
std::string hint_for(const K& subject, const Finding<typename K::Input>& found) try {
  const Verdict& verdict = found.verdict;
  if (verdict.party != Party::subject || verdict.fault == Fault::out_of_memory)
    return plain_hint(verdict);
  if (std::string hint = import_hint(verdict); !hint.empty()) return hint;
  // Testing a guess about a hang would cost whole timeouts, and one about a flaky fault proves
  // nothing.
  if (verdict.fault == Fault::hang || found.failures < found.runs) return "";
  K hasty = subject;
  hasty.options.timeout =
      std::min(hasty.options.timeout, Subject::brief(verdict.elapsed) + hasty.grace());
  std::string hint = hasty.hint(found);
  if (hint.empty()) hint = capacity_hint(hasty, found);
  if (hint.empty()) hint = precision_hint(hasty, found);
  return hint.empty() ? plain_hint(verdict) : hint;
} catch (const Interrupted&) {
  return "";
}

}  // namespace funseqset::harness
