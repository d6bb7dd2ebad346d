// One entry of [queries]: its line, and the operations that it means.
#include "harness/language/guess.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/format/draft.hpp"

namespace funseqset::harness {
namespace {

using From = Source::From;
using Type = Field::Type;

constexpr std::size_t most_steps = 8;
constexpr std::array<std::string_view, 4> type_names{"a vertex", "an edge", "a version",
                                                     "a number"};

class QueryReader {
 public:
  QueryReader(Draft& draft, const Format& format, const DraftQuery& written)
      : draft_(draft), format_(format), written_(written), query_(written.settings) {}

  Query read() && {
    const Text& line = written_.line;
    for (const std::string& word : line.words()) read_word(word);
    if (query_.words.empty()) line.refuse("a query's line needs at least one word or name");
    if (written_.means.size() > most_steps) line.refuse("a query means at most 8 operations");
    for (const Text& means : written_.means) query_.steps.push_back(read_step(means));
    for (std::size_t i = 0; i < query_.fields.size(); ++i) {
      if (bound_.at(i)) continue;
      Field& field = query_.fields[i];
      if (!draft_.limits.contains(field.name))
        line.refuse("{" + field.name + "} is in no operation, and has no limit as a number");
      field.limit = draft_.take_limit(field.name, line);
    }
    for (Field& field : query_.fields)
      field.letter = field.type == Type::number && field.name == draft_.letters;
    for (const auto& [mark, names] : written_.marks) set(mark, names);
    if (query_.list_length) check_list();
    if (query_.measures_path()) check_path();
    return std::move(query_);
  }

 private:
  void set(bool Field::* mark, const std::vector<Text>& names) {
    for (Field& field : query_.fields) field.*mark = names.empty() && field.type == Type::vertex;
    const Field* first = nullptr;
    for (const Text& name : names) {
      Field& field = query_.fields[known(name, name.braced(name.text).value_or(name.text))];
      first = first ? first : &field;
      if (mark == &Field::encoded
              ? field.letter
              : field.type != first->type || field.type == Type::version || field.limit.on_path() ||
                    std::size_t(&field - query_.fields.data()) == query_.list_length)
        name.refuse("{" + field.name +
                    "} cannot be listed here: only numbers are in an XOR, and only numbers of one "
                    "kind are compared");
      field.*mark = true;
    }
  }

  void check_list() {
    const Text& line = written_.line;
    Field& length = query_.fields[*query_.list_length];
    if (length.type != Type::number || length.letter || length.limit.on_path() ||
        query_.fields.back().type == Type::version || query_.measures_path())
      line.refuse(
          "a list's length is a plain number, and a line with a list has no \"path\" and no list "
          "of versions");
    length.limit = draft_.take_limit(length.name, line, {0, most_of_a_count});
    length.use = Argument::Type::steps;
  }

  void check_path() const {
    const bool has_ends = std::ranges::any_of(
        query_.steps, [](const Step& step) { return vertex_arguments(step.kind) == 2; });
    if (!has_ends || query_.count(Role::restore) > 0 || format_.given == Format::Given::graph)
      written_.line.refuse(
          "a limit that ends at \"path\" needs an operation on two vertices of a forest, and no "
          "'load'");
  }

  void read_word(const std::string& word) {
    const Text& line = written_.line;
    if (query_.list_length) line.refuse("a list must be the last thing in its line");
    const std::size_t star = word.find("}*");
    if (star != std::string::npos) {
      query_.list_length = find(word.substr(star + 2));
      if (!query_.list_length)
        line.refuse("in " + quote(word) +
                    ", the length must be an earlier name of the line, as in \"{k} {v}*k\"");
    }
    const std::optional<std::string> name =
        line.braced(word.substr(0, std::min(star, word.size()) + 1));
    if (!name) {
      line.require_plain(word);
      query_.words.push_back({word});
      return;
    }
    if (find(*name)) line.refuse(word + " is in this line twice");
    if (query_.fields.size() == most_fields) line.refuse("a line has at most 8 names");
    query_.words.push_back({word, query_.fields.size()});
    query_.fields.push_back({*name});
  }

  [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const {
    const auto found = std::ranges::find(query_.fields, name, &Field::name);
    if (found == query_.fields.end()) return std::nullopt;
    return std::size_t(found - query_.fields.begin());
  }

  static Kind kind_of(const Text& means, const std::string& word) {
    Kind kind{};
    try {
      kind = parse_kind(word);
    } catch (const InputError& error) {
      means.refuse(error.what());
    }
    if (is_start(kind) || is_drill(kind) || role(kind) == Role::grow || role(kind) == Role::strip ||
        kind == Kind::drop || kind == Kind::tour)
      means.refuse("a query cannot mean " + quote(signature(kind).word));
    return kind;
  }

  Step read_step(const Text& means) {
    std::vector<std::string> words = means.words();
    if (words.empty()) means.refuse("the operation is missing");
    Step step{kind_of(means, words[0])};
    words.erase(words.begin());
    const Signature& row = signature(step.kind);
    if (step.kind == Kind::save) {
      if (!words.empty()) means.refuse("'save' takes no name: a version has its query's number");
      return step;
    }
    const std::size_t least =
        row.count - (row.count > 0 && row.all.at(row.count - 1).optional ? 1 : 0);
    const auto fits = [&](std::size_t count) { return count >= least && count <= row.count; };
    const bool listed =
        format_.given == Format::Given::tree || format_.given == Format::Given::graph;
    const bool one_for_two = row.vertices == 2 && !words.empty() && fits(words.size() + 1);
    std::size_t next = 0;  // argument
    if (one_for_two && words[0] == "e" && (listed || !fits(words.size()))) {
      if (!listed && !names_child_first(step.kind))
        means.refuse("{e} is the number of an edge, and needs the part 'tree' or 'edges'");
      if (listed) {
        const std::int64_t field = bind(means, words[0], Type::edge);
        step.sources = {{{From::first_end, field}, {From::second_end, field}}};
        next = 2;
      }
    }
    if (next == 0 && one_for_two && names_child_first(step.kind)) {
      step.sources = {{source_of(means, words[0], row.all[0]), {From::parent}}};
      next = 2;
    }
    const bool meant_edge =
        listed && one_for_two && row.need == Need::edge && !names_child_first(step.kind);
    if (next == 0 && !fits(words.size())) {
      means.refuse(
          quote(means.text) + " does not fit the operation " + row.usage() +
          (meant_edge ? "; if " + quote(words[0]) + " is the number of an edge, name it e" : ""));
    }
    for (std::size_t i = next == 0 ? 0 : 1; i < words.size(); ++i, ++next)
      step.sources.at(next) = source_of(means, words[i], row.all.at(next));
    if (step.sources[0].from == From::root && step.sources[1].from == From::root)
      means.refuse("'root' is the root of the other vertex's tree, so it stands only once");
    return step;
  }

  Source source_of(const Text& means, std::string word, const Argument& argument) {
    word = means.braced(word).value_or(word);
    if (argument.type == Argument::Type::name)
      return {From::field, bind(means, word, Type::version)};
    if (!argument.is_number()) {
      if (word == "root" && !find(word)) return {From::root};
      if (is_number(word))
        means.refuse(
            "a vertex cannot be a fixed number such as " + quote(word) +
            "; for the root, which is the first vertex unless the input has {root}, write 'root'");
      return {From::field, bind(means, word, Type::vertex)};
    }
    const bool negated = word.starts_with('-');
    if (word.find_first_of("+-0123456789", negated ? 1 : 0) == (negated ? 1 : 0) || word == "-")
      return constant(means, word, argument.type);
    const std::size_t sign = std::min(word.find_first_of("+-", 1), word.size());
    const std::string name = word.substr(negated ? 1 : 0, sign - (negated ? 1 : 0));
    const std::int64_t offset =
        sign < word.size() ? constant(means, word.substr(sign), Argument::Type::value).value : 0;
    const Source source{From::field, bind(means, name, Type::number), negated ? -1 : 1, offset};
    // Neither the sign nor the offset may take the number out of the operation's range.
    const Range any = range_for(Argument::Type::value);
    const auto undone = [&](std::int64_t end) {
      return std::int64_t(std::clamp<Wide>((Wide{end} - offset) * source.sign,
                                           any.least + (negated ? 1 : 0), any.most));
    };
    const Range range = range_for(argument.type);
    const auto [least, most] = std::minmax({undone(range.least), undone(range.most)});
    Field& field = query_.fields[source.field()];
    field.limit = draft_.take_limit(name, means, {least, most});
    field.use = std::max(field.use, argument.type);
    return source;
  }

  static Source constant(const Text& means, const std::string& word, Argument::Type use) {
    const Range allowed = range_for(use);
    Wide number = 0;
    try {
      number = parse_number(word);
    } catch (const InputError& error) {
      means.refuse(error.what());
    }
    if (number < allowed.least || number > allowed.most) {
      means.refuse("the number here is from " + decimal(allowed.least) + " to " +
                   decimal(allowed.most) + ", not " + quote(word));
    }
    return {From::constant, std::int64_t(number)};
  }

  [[nodiscard]] std::size_t known(const Text& means, const std::string& name) const {
    const std::optional<std::size_t> index = find(name);
    if (!index) {
      std::vector<std::string_view> names(query_.fields.size());
      std::ranges::transform(query_.fields, names.begin(), &Field::name);
      means.refuse("unknown name " + quote(name) + ": the line " + quote(written_.line.text) +
                   " does not have it in braces" + guess(name, names));
    }
    return *index;
  }

  /// A name takes its type from its first place in an operation.
  std::int64_t bind(const Text& means, const std::string& name, Type type) {
    const std::size_t index = known(means, name);
    Field& field = query_.fields[index];
    if (std::exchange(bound_.at(index), true) && field.type != type) {
      means.refuse("{" + name + "} cannot be both " +
                   std::string(type_names.at(std::size_t(field.type))) + " and " +
                   std::string(type_names.at(std::size_t(type))));
    }
    field.type = type;
    return std::int64_t(index);
  }

  Draft& draft_;
  const Format& format_;
  const DraftQuery& written_;
  Query query_;
  std::array<bool, most_fields> bound_{};
};

}  // namespace

Query read_query(Draft& draft, const Format& format, const DraftQuery& written) {
  return QueryReader(draft, format, written).read();
}

}  // namespace funseqset::harness
