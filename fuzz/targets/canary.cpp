// An engine with a known bug, which scripts/fuzz must catch before it trusts any pass. It has no
// .options file, so no hosted service builds it.
#include "fuzz/swarm/target.hpp"

namespace {

using namespace funseqset::harness;

/// The second reference, but it ignores a cut whose higher end is named first.
class Canary : public Engine {
 public:
  explicit Canary(std::unique_ptr<Engine> sound) : sound_(std::move(sound)) {}
  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<Canary>(sound_->clone());
  }
  std::optional<Answer> apply(const Op& op) override {
    return op.kind == Kind::cut && op.u > op.v ? std::nullopt : sound_->apply(op);
  }

 private:
  std::unique_ptr<Engine> sound_;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::array engines{EngineSpec{
      .name = "canary",
      .kinds = {Kind::link, Kind::cut, Kind::connected},
      .make = [](Vertex n) { return std::make_unique<Canary>(reference_engine().make(n)); },
      .ignores_rejected = true,
      .linear_cost = 1,
      .structure = "canary"}};
  return funseqset::fuzz::play(engines, {data, size});
}
