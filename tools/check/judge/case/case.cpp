#include "tools/check/judge/case/case.hpp"

#include <charconv>

namespace funseqset::harness {
namespace {

class Writer {
 public:
  Writer(const Format& format, std::span<const std::int64_t> masks)
      : format_(format), masks_(masks) {}

  std::string write(const Case& tests) && {
    if (format_.tests && !format_.tests_to_end) {
      number(std::ssize(tests));
      end_line();
    }
    for (const Test& test : tests) {
      for (const Part& part : format_.parts) write(part, test);
    }
    return std::move(text_);
  }

 private:
  void word(std::string_view text) {
    if (!text_.empty() && text_.back() != '\n') text_ += ' ';
    text_ += text;
  }
  void number(std::int64_t x) {
    std::array<char, 24> digits{};
    word({digits.data(), std::to_chars(digits.data(), &digits.back(), x).ptr});
  }
  static char letter(const Field& field, std::int64_t x) {
    return char('a' + (x - field.limit.ends.least));
  }
  void field(const Field& field, std::int64_t x, std::int64_t mask = 0) {
    if (field.letter) return word(std::string(1, letter(field, x)));
    x += field.type == Field::Type::number ? 0 : format_.first_vertex;
    number(field.encoded ? x ^ mask : x);
  }
  void numbered(std::int64_t index) { number(index + format_.first_vertex); }
  void end_line() { text_ += '\n'; }

  void write(const Part& part, const Test& test) {
    switch (part.type) {
      case Part::Type::counts: return counts(part, test);
      case Part::Type::values: return values(test);
      case Part::Type::edges: return edges(test);
      case Part::Type::queries: return queries(test);
      case Part::Type::parents:
        for (const GivenEdge& edge : test.edges) {
          numbered(edge.v);
          if (format_.weight) field(*format_.weight, edge.weight), end_line();
        }
        if (!format_.weight) end_line();
    }
  }

  void counts(const Part& part, const Test& test) {
    Header all = test.header;
    all[slot_n] = test.vertices;
    all[slot_m] = std::ssize(test.edges);
    all[slot_q] = std::ssize(test.lines);
    all[slot_root] = test.root + format_.first_vertex;
    for (const std::size_t slot : part.slots) number(all.at(slot));
    end_line();
  }

  void values(const Test& test) {
    const Field& first = format_.values[0];
    for (const FirstValue& value : test.values) {
      if (first.letter) text_ += letter(first, value[0]);
      for (std::size_t i = 0; !first.letter && i < format_.values.size(); ++i) number(value.at(i));
      if (format_.values_on_lines || &value == &test.values.back()) end_line();
    }
  }

  void edges(const Test& test) {
    for (const GivenEdge& edge : test.edges) {
      numbered(edge.u);
      numbered(edge.v);
      if (format_.weight) field(*format_.weight, edge.weight);
      end_line();
    }
  }

  void queries(const Test& test) {
    for (const Line& line : test.lines) {
      const Query& query = format_.queries[line.query];
      const std::int64_t mask = masks_.empty() ? 0 : masks_[lines_++];
      for (const auto& [text, i] : query.words) {
        if (!i) word(text);
        if (i && !(query.list_length && *i + 1 == query.fields.size()))
          field(query.fields[*i], line.fields.at(*i), mask);
      }
      for (const std::int64_t item : line.list) field(query.fields.back(), item, mask);
      end_line();
    }
    if (format_.until.empty()) return;
    word(format_.until);
    end_line();
  }

  const Format& format_;
  std::span<const std::int64_t> masks_;
  std::size_t lines_ = 0;
  std::string text_;
};

void for_each_number(const Test& test, std::invocable<std::int64_t> auto visit) {
  for (const FirstValue& value : test.values) std::ranges::for_each(value, visit);
  for (const auto& [u, v, weight] : test.edges) {
    for (const std::int64_t x : {std::int64_t{u}, std::int64_t{v}, weight}) visit(x);
  }
  visit(test.root);
  std::for_each(test.header.begin() + slot_modulus, test.header.end(), visit);
  for (const Line& line : test.lines) {
    visit(std::int64_t(line.query));
    std::ranges::for_each(line.fields, visit);
    std::ranges::for_each(line.list, visit);
  }
}

}  // namespace

std::size_t length(const Test& test) {
  std::size_t steps = 1 + test.values.size() + test.edges.size();
  for (const Line& line : test.lines) steps += length(line);
  return steps;
}

std::size_t length(const Case& tests) {
  std::size_t steps = 0;
  for (const Test& test : tests) steps += length(test);
  return steps;
}

Vertex most_vertices(const Case& tests) {
  return tests.empty() ? 0 : std::ranges::max_element(tests, {}, &Test::vertices)->vertices;
}

Weight weight(const Case& tests) {
  Weight total;
  std::get<0>(total) = length(tests);
  for (const Test& test : tests) {
    std::get<1>(total) += test.vertices;
    for_each_number(test, [&](std::int64_t x) {
      std::get<Wide>(total) += size_of(x);
      if (std::get<Vertices>(total).size() < 1000) std::get<Vertices>(total).push_back(Vertex(x));
    });
  }
  return total;
}

std::uint64_t fingerprint(const Case& tests) {
  Fingerprint print;
  for (const Test& test : tests) {
    print.mix(test.vertices);
    print.mix(test.edges.size());
    for_each_number(test, [&](std::int64_t x) { print.mix(x); });
  }
  return print.hash;
}

std::string case_text(const Format& format, const Case& tests,
                      std::span<const std::int64_t> masks) {
  return Writer(format, masks).write(tests);
}

}  // namespace funseqset::harness
