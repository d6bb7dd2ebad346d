// Every call of screening.hpp. The losses must be what Boost.Graph's components give, and the work
// is the looks along an edge that `losses` reports.
#include "fuzz/calls/models/network.hpp"
#include "fuzz/calls/pool.hpp"
#include "harness/generate/studies.hpp"

namespace funseqset::calls {
namespace {

/// The pool starts with values that were made by default.
struct Screened {
  Screening screening{0, {}, {}, {}};
};

struct Model : oracle::Study {
  [[nodiscard]] std::size_t size() const { return count; }
  [[nodiscard]] std::size_t items() const { return count + edges.size() + sources.size(); }
};

using Screenings = Pool<Screened, Model>;
constexpr const char* invalid = "std::invalid_argument";

void check(const Session& session, const Screened& s, Model& m) {
  oracle::Study study = m;
  harness::Random random(m.items());
  harness::choose_scenarios(study, 1, random);
  std::vector<double> lost(study.hours);
  s.screening.losses(study.failed_edges, study.failed_vertices, lost);
  session.require(check_losses(study, lost));
}

/// Gives the name of what the constructor must then throw, if anything.
const char* spoil(Model& m, const Record& record) {
  constexpr double infinity = Screening::unlimited;
  double& load = m.loads[record.u % m.loads.size()];
  const bool limited =
      std::ranges::any_of(m.sources, [](const auto& each) { return each.capacity != infinity; });
  switch (record.v < 40'000 ? 99 : record.v % 10) {
    case 0: return m.edges.emplace_back(0, m.count), "UnknownVertex";
    case 1: return m.edges.emplace_back(m.count, 0), "UnknownVertex";
    case 2: return m.sources.push_back({m.count}), "UnknownVertex";
    case 3: return m.sources.push_back({0, record.u % 2 == 0 ? -0.5 : std::nan("")}), invalid;
    case 4: return load = std::nan(""), invalid;
    case 5:
      return m.loads.resize(m.loads.size() + std::array{std::size_t{1}, m.hours}.at(record.u % 2U)),
             invalid;
    case 6: return m.hours = 0, invalid;
    case 7:
    case 8:
    case 9:
      load = record.u % 4 == 0 ? -infinity : infinity;
      return limited || std::ranges::min(m.loads) < 0 ? invalid : nullptr;
    default: return nullptr;
  }
}

void make(Screenings& p) {
  harness::Random random(p.record().seed());
  Model m{harness::random_network(Vertex(1 + model::size_from(p.record().k, 300)), random)};
  const char* const refusal = spoil(m, p.record());
  model::Edges shown;
  for (const auto& [u, v] : m.edges) shown.emplace_back(u, v, 0);
  p.make(
      {"Screening",
       {m.count, shown, m.sources.size(), "sources", m.hours, "hours", "from seed",
        p.record().seed()}},
      m.count, (4 + m.items() + m.loads.size()) * step,
      [&] { return Screened{{m.count, m.edges, m.sources, m.loads, m.hours}}; },
      [&] { return refusal ? throw model::Refusal(refusal) : m; });
}

void losses(Screenings& p) {
  const Record& record = p.record();
  oracle::Study study = p.model();
  harness::Random random(record.seed());
  harness::choose_scenarios(study, record.k % 16 == 15 ? 62 + (record.u % 3U) : record.k % 5U,
                            random);
  std::vector<double> lost(study.scenarios * study.hours, -1);
  const unsigned mistake = record.v < 56'000 ? 9 : record.v % 4U;
  if (mistake == 0) study.failed_edges.push_back(0);
  if (mistake == 1) study.failed_vertices.resize(study.count + 1);
  if (mistake == 2 || mistake == 3)
    lost.resize((Screening::width * study.hours) + (mistake == 2 ? study.hours : 1));
  const auto ours = [&](const Screened& s) {
    harness::visits += s.screening.losses(study.failed_edges, study.failed_vertices, lost);
    return true;
  };
  // Each scenario costs at most one search, which looks along each edge from both ends.
  p.ask({"losses", {study.scenarios, "scenarios from seed", record.seed()}},
        (1 + (2 * study.edges.size() * std::max<std::size_t>(study.scenarios, 1))) * step, ours,
        [&](const Model& /*m*/) { return mistake < 4 ? throw model::Refusal(invalid) : true; });
  if (p.answered()) p.session().require(check_losses(study, lost));
}

void play(Session& session) {
  Screenings pool(session, {}, check);
  while (pool.next()) pool.code() % 8 == 0 ? make(pool) : losses(pool);
}

constexpr std::array types{Type{"Screening", {.step = 1, .item_bytes = 500}, play}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("Screening", funseqset::calls::types, {data, size});
}
