#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace funseqset::oracle {

struct Finding {
  std::string rule;
  std::string where;
};

/// What a checker found broken: the first breach of each rule.
class Findings {
 public:
  void add(std::string_view rule, std::string where) {
    if (std::ranges::find(list_, rule, &Finding::rule) != list_.end()) return;
    list_.push_back({std::string(rule), std::move(where)});
  }
  void add(const Findings& more) {
    for (const Finding& finding : more.list_) add(finding.rule, finding.where);
  }

  [[nodiscard]] bool empty() const { return list_.empty(); }

  /// There must be one.
  [[nodiscard]] const std::string& first_rule() const { return list_.front().rule; }

  [[nodiscard]] std::set<std::string> rules() const {
    std::set<std::string> names;
    for (const Finding& finding : list_) names.insert(finding.rule);
    return names;
  }

  [[nodiscard]] std::string text() const {
    std::string all;
    for (const auto& [rule, where] : list_) {
      all.append(all.empty() ? "" : "; ").append(rule).append(": ").append(where);
    }
    return all;
  }

 private:
  std::vector<Finding> list_;
};

}  // namespace funseqset::oracle
