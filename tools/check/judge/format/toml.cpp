// From TOML to a draft. Only this file compiles toml++, which is slow to.
#define TOML_ENABLE_FORMATTERS 0
// With NDEBUG, toml++ 3.3 lets the compiler assume things that some malformed files make false.
#undef NDEBUG
// NOLINTNEXTLINE(*-macro-usage)
#define TOML_ASSERT(condition) static_cast<void>(0)
#include <toml++/toml.h>

#include <cmath>
#include <functional>

#include "harness/language/guess.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/format/draft.hpp"

namespace funseqset::harness {
namespace {

// toml++ sees each byte beyond ASCII as a private character, U+F0080 and up. So a comment may be
// in any code page, and it meets none of the letters on which version 3.3 has undefined behaviour.
constexpr std::string_view disguise = "\xF3\xB0";

std::string disguised(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) result.append(disguise).push_back(static_cast<char>(0x80U | byte >> 6U));
    result += byte >= 0x80 ? static_cast<char>(byte & 0xBFU) : c;
  }
  return result;
}

std::string restored(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const bool hidden = text.starts_with(disguise) && text.size() >= 4;
    result += hidden ? static_cast<char>((text[2] & 3) << 6 | (text[3] & 0x3F)) : text[0];
    text.remove_prefix(hidden ? 4 : 1);
  }
  return result;
}

/// A value, and the key that it stands under.
class Entry {
 public:
  Entry(std::string key, const toml::node& node, std::size_t line)
      : key_{std::move(key), line}, node_(node) {}

  [[nodiscard]] const Text& key() const { return key_; }
  [[nodiscard]] bool is_table() const { return node_.is_table(); }
  [[nodiscard]] bool is_list() const { return node_.is_array(); }

  [[noreturn]] void must_be(const std::string& what) const {
    key_.refuse(quote(key_.text) + " must be " + what);
  }

  /// In the file's order.
  [[nodiscard]] std::vector<Entry> members(const std::string& what) const {
    if (!is_table()) must_be(what);
    std::map<toml::source_position, Entry> sorted;
    for (const auto& [key, node] : *node_.as_table()) {
      const toml::source_position place = key.source().begin;
      sorted.emplace(place, Entry(restored(key.str()), node, place.line));
    }
    std::vector<Entry> all;
    all.reserve(sorted.size());
    for (const auto& [place, entry] : sorted) all.push_back(entry);
    return all;
  }

  [[nodiscard]] std::vector<Entry> items(const std::string& what) const {
    if (!is_list()) must_be(what);
    std::vector<Entry> all;
    for (const toml::node& node : *node_.as_array())
      all.emplace_back(key_.text, node, node.source().begin.line);
    return all;
  }

  [[nodiscard]] Text text(const std::string& what = "a string in quotes") const {
    if (!node_.is_string()) must_be(what);
    return {restored(node_.as_string()->get()), key_.line};
  }

  [[nodiscard]] std::vector<Text> texts(const std::string& what) const {
    std::vector<Text> all;
    for (const Entry& item : items(what)) all.push_back(item.text(what));
    return all;
  }

  /// What a solution prints, with one space between its words.
  [[nodiscard]] std::string output() const {
    if (node_.is_integer()) return std::to_string(node_.as_integer()->get());
    std::string words;
    for (const std::string& word : text().words())
      words.append(words.empty() ? "" : " ").append(word);
    return words;
  }

  [[nodiscard]] bool truth() const {
    if (!node_.is_boolean()) must_be("true or false");
    return node_.as_boolean()->get();
  }

  [[nodiscard]] double positive() const {
    const double number = node_.is_number() ? node_.value_or(0.0) : 0;
    if (!(number >= 0.001 && number <= 1e6)) must_be("a number from 0.001 to 1000000");
    return number;
  }

  /// Statements write 2e5, which TOML takes for a fraction.
  [[nodiscard]] std::int64_t whole(const std::string& what) const {
    if (node_.is_integer()) return node_.as_integer()->get();
    const double number = node_.is_floating_point() ? node_.value_or(0.0) : 0.5;
    if (std::trunc(number) != number || std::abs(number) > 9e18) must_be(what);
    return static_cast<std::int64_t>(number);
  }

  /// One end of a limit, and the name that it counts from, if any.
  [[nodiscard]] std::pair<std::int64_t, std::string> end(const std::string& what) const {
    if (!node_.is_string()) return {whole(what), ""};
    std::string sum = text().text;
    std::erase(sum, ' ');
    const std::size_t sign = std::min(sum.find_first_of("+-"), sum.size());
    const std::string offset = sign == sum.size() ? "0" : sum.substr(sign);
    if (sign == 0 || is_number(sum.substr(0, sign)) || !is_number(offset) || offset.size() > 10)
      must_be(what);
    return {std::int64_t(parse_number(offset)), sum.substr(0, sign)};
  }
  [[nodiscard]] bool is_truth() const { return node_.is_boolean(); }

 private:
  Text key_;
  const toml::node& node_;
};

using Readers = std::map<std::string_view, std::function<void(const Entry&)>>;

void read_keys(const std::vector<Entry>& entries, const Readers& readers) {
  std::vector<std::string_view> known;
  std::string listed;
  for (const auto& [key, reader] : readers) {
    known.push_back(key);
    listed.append(listed.empty() ? "; the keys here are " : ", ").append(key);
  }
  for (const Entry& entry : entries) {
    const auto reader = readers.find(entry.key().text);
    if (reader == readers.end()) {
      const std::string close = guess(entry.key().text, known);
      entry.key().refuse("unknown key " + quote(entry.key().text) +
                         (close.empty() ? listed : close));
    }
    reader->second(entry);
  }
}

DraftLimit limit_of(const Entry& entry) {
  const std::string what = R"([least, most]; each is a whole number, or such as "n" or "n-1")";
  const std::vector<Entry> ends = entry.items(what);
  if (ends.size() != 2) entry.must_be(what);
  const auto [least, least_from] = ends[0].end(what);
  const auto [most, most_from] = ends[1].end(what);
  return {{{least, most}}, entry.key(), {least_from, most_from}};
}

DraftQuery query_of(const Entry& entry) {
  DraftQuery query{entry.key()};
  const auto means = [&](const Entry& value) {
    const std::string what = R"(an operation, such as "link u v", or a list of them)";
    query.means = value.is_list() ? value.texts(what) : std::vector{value.text(what)};
  };
  const auto mark = [&](bool Field::* which) {
    return [&query, which](const Entry& value) {
      const std::string what = R"(true, or a list of names such as ["u", "v"])";
      if (value.is_truth() && value.truth()) query.marks.push_back({which, {}});
      if (value.is_truth()) return;
      if (value.texts(what).empty()) value.must_be(what);
      query.marks.emplace_back(which, value.texts(what));
    };
  };
  Query& settings = query.settings;
  if (entry.is_table()) {
    read_keys(entry.members(""),
              {{"means", means},
               {"prints", [&](const Entry& value) { settings.prints = value.output(); }},
               {"otherwise", [&](const Entry& value) { settings.otherwise = value.output(); }},
               {"distinct", mark(&Field::distinct)},
               {"ordered", mark(&Field::ordered)},
               {"xor", mark(&Field::encoded)}});
  } else {
    means(entry);
  }
  if (query.means.empty()) entry.key().refuse("this query needs 'means', with an operation");
  return query;
}

std::string nonempty_output(const Entry& entry) {
  std::string words = entry.output();
  if (words.empty()) entry.must_be("at least one word");
  return words;
}

std::vector<std::string> files_of(const Entry& entry) {
  const std::string what = R"(two different names with no folder, such as ["a.in", "a.out"])";
  std::vector<std::string> names;
  for (const Text& name : entry.texts(what)) {
    const bool plain = name.words() == std::vector{name.text} && name.text.size() < 200;
    if (!plain || name.text.starts_with('.') || name.text.find('/') != std::string::npos)
      entry.must_be(what);
    names.push_back(name.text);
  }
  if (names.size() != 2 || names[0] == names[1]) entry.must_be(what);
  return names;
}

Readers top_readers(Draft& draft) {
  Format& format = draft.settings;
  const auto flag = [](bool& target) {
    return [&target](const Entry& entry) { target = entry.truth(); };
  };
  return {{"input", [&](const Entry& entry) { draft.input = entry.texts("a list of strings"); }},
          {"limits",
           [&](const Entry& entry) {
             for (const Entry& each : entry.members("a table, such as { n = [1, 100] }"))
               draft.limits.emplace(each.key().text, limit_of(each));
           }},
          {"queries",
           [&](const Entry& entry) {
             for (const Entry& each : entry.members("a table, under the line [queries]"))
               draft.queries.push_back(query_of(each));
           }},
          {"first_vertex",
           [&](const Entry& entry) {
             const std::int64_t first = entry.whole("0 or 1");
             if (first != 0 && first != 1) entry.must_be("0 or 1");
             format.first_vertex = Vertex(first);
           }},
          {"yes", [&](const Entry& entry) { format.yes = nonempty_output(entry); }},
          {"no", [&](const Entry& entry) { format.no = nonempty_output(entry); }},
          {"seconds", [&](const Entry& entry) { format.seconds = entry.positive(); }},
          {"megabytes", [&](const Entry& entry) { format.megabytes = entry.positive(); }},
          {"files", [&](const Entry& entry) { format.files = files_of(entry); }},
          {"rooted", flag(format.rooted)},
          {"simple", flag(format.simple)},
          {"connected", flag(format.connected)}};
}

/// In TOML, a key that is written after a heading belongs to that heading.
void refuse_strays(const std::vector<Entry>& entries, const Readers& readers) {
  for (const Entry& table : entries) {
    if (!table.is_table()) continue;
    for (const Entry& entry : table.members("")) {
      const std::string& key = entry.key().text;
      // A query's line, or the name of a number, may be such a word too.
      const bool own = table.key().text == "queries"
                           ? (key == "connected" || key == "rooted") && !entry.is_truth()
                           : key == "files" && table.key().text == "limits";
      if ((readers.contains(key) || (key.starts_with("total_") && !entry.is_list())) && !own)
        entry.key().refuse(quote(key) + " must stand above [" + printable(table.key().text) + ']');
    }
  }
}

/// Each byte of the text is one character to toml++.
bool beyond_ascii(std::string_view text, toml::source_position place) {
  for (std::size_t line = 1; line < place.line; ++line) text.remove_prefix(text.find('\n') + 1);
  return place.column > 0 && place.column <= text.size() && (text[place.column - 1] & 0x80) != 0;
}

/// toml++ recurses once for each part of a dotted key.
void refuse_depth(const std::string& text) {
  constexpr std::size_t most_dots = 200;
  std::size_t line = 1;
  std::size_t dots = 0;
  for (const char c : text) {
    if (c == '\n') ++line;
    dots = c == '\n' ? 0 : dots + (c == '.' ? 1 : 0);
    if (dots > most_dots) throw FormatError(line, "a line has at most 200 dots");
  }
}

}  // namespace

Draft read_toml(const std::string& text) {
  refuse_depth(text);
  toml::table top;
  try {
    top = toml::parse(disguised(text));
  } catch (const toml::parse_error& error) {
    const bool foreign = beyond_ascii(text, error.source().begin);
    throw FormatError(std::max<std::size_t>(error.source().begin.line, 1),
                      "this is not TOML: " +
                          (foreign ? "outside quotes there is only ASCII, and quotes are straight"
                                   : printable(error.description())));
  }
  Draft draft;
  const std::vector<Entry> entries = Entry("", top, 1).members("");
  Readers readers = top_readers(draft);
  const auto total = [&](const Entry& entry) {
    const std::int64_t most = draft.totals[entry.key().text] = entry.whole("a whole number");
    if (most < 1) entry.must_be("at least 1");
  };
  readers.insert({{"total_n", total}, {"total_q", total}});
  for (const Entry& entry : entries) {
    if (entry.key().text.starts_with("total_")) readers.emplace(entry.key().text, total);
  }
  refuse_strays(entries, readers);
  read_keys(entries, readers);
  for (const Entry& entry : entries) draft.key_lines[entry.key().text] = entry.key().line;
  return draft;
}

}  // namespace funseqset::harness
