// The parts of `input`.
#include <set>

#include "harness/language/guess.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/format/draft.hpp"

namespace funseqset::harness {
namespace {

using Words = std::vector<std::string>;

/// In the order of their slots, and then the one that stands alone.
constexpr std::array<std::string_view, 6> count_names{"n", "m", "q", "root", "modulus", "t"};
constexpr std::array<std::string_view, 5> part_names{"values", "tree", "parents", "edges",
                                                     "queries"};

class InputReader {
 public:
  InputReader(Draft& draft, Format& format) : draft_(draft), format_(format) {}

  void read() {
    const Text input = draft_.at("input");
    if (draft_.input.empty())
      input.refuse(R"(the file needs 'input', such as input = ["{n} {q}", "queries"])");
    for (const Text& part : draft_.input) read(part);
    if (!seen_.contains("{n}")) input.refuse("'input' needs {n}, the number of vertices");
    const bool counted =
        seen_.contains("queries") && format_.until.empty() && !format_.lines_to_end;
    if (seen_.contains("{q}") && !counted)
      input.refuse("{q} counts the lines of the part 'queries', and there is no such part");
    if (seen_.contains("{root}") && !format_.has_tree())
      input.refuse("{root} needs the part 'tree' or 'parents'");
    if (seen_.contains("queries") && draft_.queries.empty())
      input.refuse("the part 'queries' needs a table [queries] that says what they are");
    if (!seen_.contains("queries") && !draft_.queries.empty())
      input.refuse("'input' needs the part 'queries', for the table [queries]");
  }

 private:
  void read(const Text& part) {
    const Words words = part.words();
    if (seen_.contains("queries")) part.refuse("'queries' must be the last part");
    if (words == Words{"tests", "to", "the", "end"}) {
      format_.tests_to_end = true;
      return counts(part, {"{t}"});
    }
    if (words.empty() || part.braced(words[0])) return counts(part, words);
    if (std::ranges::count(part_names, words[0]) == 0) {
      const std::string close = guess(words[0], part_names);
      part.refuse("unknown part " + quote(words[0]) +
                  (close.empty()
                       ? "; a part is a line of names such as \"{n} {q}\", or starts "
                         "with values, tree, parents, edges or queries, or is \"tests to the end\""
                       : close));
    }
    note(part, words[0], "{n}");
    if (words[0] == "values") return values(part, words);
    if (words[0] == "queries") return queries(part, words);
    edges(part, words);
  }

  /// Each thing comes once, and after the count that it needs.
  void note(const Text& part, const std::string& thing, const std::string& needs = "") {
    if (!seen_.insert(thing).second) part.refuse(quote(thing) + " is in 'input' twice");
    require_before(part, thing, needs);
  }
  void require_before(const Text& part, const std::string& thing, const std::string& needs) const {
    if (!needs.empty() && !seen_.contains(needs))
      part.refuse(quote(thing) + " needs " + needs + " before it");
  }

  void counts(const Text& part, const Words& words) {
    Part line;
    for (const std::string& word : words) {
      const std::string name = part.braced(word).value_or("");
      note(part, word, name == "root" || name == "modulus" ? "{n}" : "");
      if (name == "t") {
        if (words.size() > 1 || !format_.parts.empty())
          part.refuse("{t} must be the first part, and alone in it");
        format_.tests.emplace();
        return;
      }
      line.slots.push_back(slot_for(part, word, name));
      if (name != "root") draft_.header.emplace_back(name, line.slots.back());
    }
    format_.parts.push_back(line);
  }

  /// Without the part 'edges', m is a number like any other.
  std::size_t slot_for(const Text& part, const std::string& word, const std::string& name) {
    const auto starts = [&](std::string_view start) {
      return std::ranges::any_of(draft_.input,
                                 [=](const Text& each) { return each.text.starts_with(start); });
    };
    const bool counts_edges = std::ranges::any_of(draft_.input, [](const Text& each) {
      return !each.words().empty() && each.words()[0] == "edges";
    });
    auto slot = std::size_t(std::ranges::find(count_names, name) - count_names.begin());
    if (slot == slot_m && !counts_edges) {
      const bool meant_q = std::ranges::none_of(draft_.input, [](const Text& each) {
        return each.text.find("{q}") != std::string::npos;
      });
      if (!draft_.limits.contains("m") || (meant_q && starts("queries") && !starts("queries ")))
        part.refuse("{m} counts the lines of the part 'edges'; the number of queries is {q}");
      slot = count_names.size();
    }
    if (slot < slot_modulus) return slot;
    if (slot == count_names.size()) {
      const std::string close = guess(name.empty() ? word : name, count_names);
      if (name.empty() || name == "path" ||
          (!close.empty() && (!draft_.limits.contains(name) || lower_case(name) == "n")))
        part.refuse(
            "unknown name " + quote(word) +
            (close.empty() ? "; such a line has only names in braces, and none is {path}" : close));
      if (own_ == most_own_numbers) part.refuse("a header has at most 8 numbers of its own");
      slot = first_own_slot + own_++;
    }
    const Range any = range_for(Argument::Type::value);
    const Range allowed = slot == slot_modulus ? Range{1, any.most} : any;
    format_.numbers.push_back({slot,
                               {.name = name,
                                .limit = draft_.take_limit(name, part, allowed),
                                .use = Argument::Type::steps}});
    return slot;
  }

  [[nodiscard]] static Words names_in(const Text& part, std::span<const std::string> words) {
    Words names;
    for (const std::string& word : words) {
      if (const auto name = part.braced(word)) names.push_back(*name);
    }
    return names.size() == words.size() ? names : Words();
  }

  void letters(const Text& part, const std::string& name) {
    draft_.limits.insert({draft_.letters = name, {{{0, 25}}, {name, part.line}}});
    const DraftLimit& written = draft_.limits.at(name);
    const Range ends = written.limit.ends;
    if (written.from != std::array<std::string, 2>{} || Wide{ends.most} - ends.least > 25)
      written.name.refuse(
          "the limit for letters has fixed ends, and at most 26 numbers; its least is a");
    format_.values.push_back(
        {.name = name, .limit = draft_.take_limit(name, part), .letter = true});
    format_.parts.push_back({Part::Type::values});
  }

  void values(const Text& part, Words words) {
    if (words.size() == 4 && words[2] == "as" && words[3] == "letters" && part.braced(words[1]))
      return letters(part, *part.braced(words[1]));
    const bool on_lines = words.size() > 3 && words.back() == "lines" && words.end()[-2] == "on";
    const Words names =
        names_in(part, std::span(words).subspan(1, words.size() - (on_lines ? 3 : 1)));
    if (names.empty() || names.size() > number_slots.size())
      part.refuse(
          "write 'values {x}', 'values {x} on lines' or 'values {x} as letters'; a vertex has up "
          "to three names");
    format_.values_on_lines = on_lines || names.size() > 1;
    for (const std::string& name : names)
      format_.values.push_back({.name = name, .limit = draft_.take_limit(name, part)});
    format_.parts.push_back({Part::Type::values});
  }

  void edges(const Text& part, const Words& words) {
    if (format_.given != Format::Given::nothing)
      part.refuse("'input' has only one of tree, parents and edges");
    const bool parents = words[0] == "parents";
    const Words names = names_in(part, std::span(words).subspan(1));
    const std::size_t ends = parents ? 0 : 2;
    const std::string bare = parents ? words[0] : words[0] + " {u} {v}";
    if (names.size() + 1 != words.size() || (names.size() != ends && names.size() != ends + 1))
      part.refuse("write '" + bare + "', or with weights '" + bare + " {w}'");
    if (words[0] == "edges") require_before(part, words[0], "{m}");
    format_.given = words[0] == "tree" ? Format::Given::tree : Format::Given::graph;
    if (parents) format_.given = Format::Given::parents;
    if (names.size() > ends) {
      format_.weight = {.name = names.back(),
                        .limit = draft_.take_limit(names.back(), part),
                        .use = Argument::Type::weight};
    }
    format_.parts.push_back({parents ? Part::Type::parents : Part::Type::edges});
  }

  void queries(const Text& part, const Words& words) {
    if (words.size() == 3 && words[1] == "until") {
      part.require_plain(format_.until = words[2]);
    } else if (words == Words{"queries", "to", "the", "end"}) {
      if (format_.tests) part.refuse("with several tests, the queries need a count or a last word");
      format_.lines_to_end = true;
    } else if (words.size() == 1) {
      require_before(part, words[0], "{q}");
    } else {
      part.refuse("write 'queries', 'queries until WORD' or 'queries to the end'");
    }
    format_.parts.push_back({Part::Type::queries});
  }

  Draft& draft_;
  Format& format_;
  std::set<std::string> seen_;
  std::size_t own_ = 0;  // numbers in the header
};

}  // namespace

void read_input(Draft& draft, Format& format) { InputReader(draft, format).read(); }

}  // namespace funseqset::harness
