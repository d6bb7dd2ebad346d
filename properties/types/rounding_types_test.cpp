// The matrix of types: those that round.
#include <fstream>

#include "harness/language/trace_reader.hpp"
#include "properties/types/type_matrix.hpp"

namespace funseqset::properties {

using RoundingTypes = testing::Types<float, double, long double, std::chrono::duration<float>>;
INSTANTIATE_TYPED_TEST_SUITE_P(Rounding, TypeMatrix, RoundingTypes);

/// A `double` that claims to be an exact group.
struct Disguised {
  double number = 0;
  friend Disguised operator+(Disguised a, Disguised b) { return {a.number + b.number}; }
  friend Disguised operator-(Disguised a, Disguised b) { return {a.number - b.number}; }
  friend bool operator==(Disguised, Disguised) = default;
};

}  // namespace funseqset::properties

template <>
inline constexpr bool funseqset::exact_weight<funseqset::properties::Disguised> = true;

namespace funseqset::properties {

template <>
struct Coding<Disguised> : Coding<double> {
  struct Values {
    using value_type = Disguised;
    static Disguised identity() { return {Max<double>::identity()}; }
    static Disguised combine(Disguised a, Disguised b) { return {std::max(a.number, b.number)}; }
  };
  static Disguised of(Wide number) { return {Coding<double>::of(number)}; }
};

namespace {

template <std::regular T>
bool fails(const harness::Trace& trace) {
  const harness::Fixture fixture = typed_fixture<T>(200);
  return harness::Lockstep(fixture.engines, fixture.options).run(trace).has_value();
}

TEST(TypeMatrix, CatchesWeightsThatAreAddedAsTheyAre) {
  for (std::uint64_t seed = 0; seed < 10; ++seed)
    EXPECT_TRUE(fails<Disguised>(typed_trace<Disguised>(seed, 200))) << seed;

  std::ifstream file(FUNSEQSET_CORPUS "/traces/weights-round.trace");
  const harness::Trace kept =
      harness::read_trace(std::string(std::istreambuf_iterator<char>(file), {}));
  EXPECT_TRUE(fails<Disguised>(kept));
  EXPECT_FALSE(fails<double>(kept) || fails<float>(kept));
}

}  // namespace
}  // namespace funseqset::properties
