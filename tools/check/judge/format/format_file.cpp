#include "tools/check/judge/format/format_file.hpp"

#include "harness/language/guess.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/format/draft.hpp"

namespace funseqset::harness {
namespace {

constexpr std::size_t most_bytes = 1U << 15U;

std::string whole_text(ByteSource source) {
  LineReader lines(std::move(source), LineReader::Keeps::everything);
  std::string text;
  try {
    for (std::string line; text.size() <= most_bytes && lines.next(line, most_bytes);)
      text.append(line).push_back('\n');
  } catch (const LineTooLong&) {
    text.resize(most_bytes + 1);
  } catch (const InputError& error) {
    throw FormatError(std::max<std::size_t>(lines.line_number(), 1), error.what());
  }
  if (text.size() <= most_bytes) return text;
  throw FormatError(lines.line_number(),
                    "a format file has at most " + std::to_string(most_bytes) + " bytes");
}

}  // namespace

std::vector<std::string> Text::words() const {
  std::vector<std::string> all(1);
  for (const char c : text) {
    if (c != ' ' && c != '\t') {
      all.back() += c;
    } else if (!all.back().empty()) {
      all.emplace_back();
    }
  }
  if (all.back().empty()) all.pop_back();
  for (const std::string& word : all) {
    if (printable(word, 4 * word.size()) != word)
      refuse(quote(word) + " holds a character that cannot be seen");
  }
  return all;
}

void Text::require_plain(const std::string& word) const {
  LineReader reader(source_of(word));
  std::string read;
  std::vector<std::string_view> parts;
  reader.next(read, word.size() + 1);
  split_words(read, parts);
  if (parts.size() != 1 || parts[0] != word)
    refuse(quote(word) + " cannot be a word of a case: '#' and ',' never can, and '=' only alone");
}

std::optional<std::string> Text::braced(const std::string& word) const {
  if (word.find_first_of("{}") == std::string::npos) return std::nullopt;
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto in_name = [&](char c) { return is_letter(c) || c == '_' || (c >= '0' && c <= '9'); };
  std::string name = word.size() > 2 ? word.substr(1, word.size() - 2) : "";
  if (word != '{' + name + '}' || !is_letter(name[0]) || !std::ranges::all_of(name, in_name))
    refuse(quote(word) + " is not a name in braces, such as {u}; put spaces between names");
  return name;
}

Text Draft::at(const std::string& key) const {
  const auto found = key_lines.find(key);
  return {key, found == key_lines.end() ? 1 : found->second};
}

Format read_format(ByteSource source, std::string name) {
  Draft draft = read_toml(whole_text(std::move(source)));
  Format format = draft.settings;
  format.name = std::move(name);
  read_input(draft, format);
  draft.in_queries = true;
  for (const DraftQuery& query : draft.queries)
    format.queries.push_back(read_query(draft, format, query));
  check_queries(draft, format);
  read_limits(draft, format);
  return format;
}

const BuiltIn& built_in(std::string_view name) {
  std::vector<std::string_view> names;
  for (const BuiltIn& each : built_in_formats()) {
    if (each.name == name) return each;
    names.push_back(each.name);
  }
  std::string close = guess(name, names);
  // A problem is known by its number, without its judge's name.
  for (const std::string_view each : names) {
    if (name.size() > 2 && each.ends_with('_' + lower_case(name)))
      close = "; did you mean " + quote(each) + "?";
  }
  throw InputError("there is no format " + quote(name) +
                   (close.empty() ? "; `funseqset formats` lists them, and a file's name ends in "
                                    ".toml"
                                  : close));
}

}  // namespace funseqset::harness
