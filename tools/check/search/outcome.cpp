#include "tools/check/search/outcome.hpp"

#include <algorithm>
#include <numeric>

namespace funseqset::harness {

CaseOutcome outcome_of(const Verdict& verdict) {
  using enum CaseOutcome;
  if (verdict.failed()) return verdict.party == Party::subject ? fault : tool_failed;
  if (verdict.refused) return refused;
  if (verdict.slow) return too_slow;
  if (!verdict.compared) return no_right_answers;
  if (verdict.abandoned) return unfinished;
  return verdict.heavy ? too_large : right;
}

void Outcomes::note(CaseOutcome outcome, const std::string& name) {
  ++counts_.at(std::size_t(outcome));
  std::vector<std::string>& names = names_.at(std::size_t(outcome));
  if (outcome >= CaseOutcome::too_slow && std::ranges::count(names, name) == 0)
    names.push_back(name);
}

void Outcomes::add(const Outcomes& more) {
  for (std::size_t i = 0; i < kinds; ++i) {
    counts_.at(i) += more.counts_.at(i);
    names_.at(i).insert(names_.at(i).end(), more.names_.at(i).begin(), more.names_.at(i).end());
  }
}

std::uint64_t Outcomes::total() const {
  return std::accumulate(counts_.begin(), counts_.end(), std::uint64_t{0});
}

std::vector<Doubt> Outcomes::doubts() const {
  std::vector<Doubt> all{{"it took more time than the judge allows",
                          "--time-limit S allows S seconds on this machine, and makes more a fault",
                          {}},
                         {"it held more memory than the judge allows",
                          "--memory-limit MB allows so much, and makes more a fault",
                          {}},
                         {"the brute force was too slow to give the right answers",
                          "--max-vertices N sends smaller cases, and --timeout S gives it longer",
                          {}},
                         {"it was too slow to finish, though no one step hangs",
                          "--timeout S gives it longer, and --max-vertices N sends smaller cases",
                          {}},
                         {"the growth was not measured",
                          "--seconds S gives it longer, and --max-vertices N sets the largest size",
                          {}}};
  for (std::size_t i = 0; i < all.size(); ++i)
    all[i].cases = names_.at(std::size_t(CaseOutcome::too_slow) + i);
  std::erase_if(all, [](const Doubt& doubt) { return doubt.cases.empty(); });
  return all;
}

Conclusion Outcomes::conclusion(std::uint64_t answers, bool whole) const {
  if (count(CaseOutcome::fault) > 0) return Conclusion::fault;
  if (count(CaseOutcome::tool_failed) > 0) return Conclusion::tool_failed;
  if (!whole || count(CaseOutcome::right) + count(CaseOutcome::refused) < total())
    return Conclusion::inconclusive;
  return answers > 0 ? Conclusion::pass : Conclusion::nothing_compared;
}

}  // namespace funseqset::harness
