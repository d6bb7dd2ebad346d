// libFuzzer's own mutations would shift the records out of step. These keep them whole.
#include <algorithm>
#include <cstring>

#include "fuzz/calls/records.hpp"

// NOLINTBEGIN(*-identifier-naming)
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  using namespace funseqset::calls;
  std::uint64_t state = seed;
  const auto fresh = [&] { return Record::at_random(state); };
  const auto below = [&](std::size_t bound) { return fresh().x % bound; };
  Records all(size > 0 ? (size - 1) / sizeof(Record) : 0);
  if (!all.empty()) std::memcpy(all.data(), data + 1, all.size() * sizeof(Record));

  const std::size_t how = all.empty() ? 0 : below(12);
  const auto at = all.begin() + std::ptrdiff_t(all.empty() ? 0 : below(all.size()));
  if (how == 0) {  // a new history, in which a few calls are frequent
    data[0] = fresh().code;
    all = {fresh()};
    all[0].code = first_code, all[0].fault = all[0].repeats = 0;
    for (std::size_t left = 1 + below(24); left > 0; --left) {
      const std::uint8_t earlier = all[below(all.size())].code;
      all.push_back(fresh());
      if (earlier != first_code && below(2) == 0) all.back().code = earlier;
    }
  } else if (how == 1) {
    data[0] = fresh().code;
  } else if (how == 2) {
    all.erase(at);
  } else if (how == 3) {
    all.insert(at + 1, fresh());
  } else if (how <= 5) {
    for (std::size_t left = 1 + below(4); left > 0; --left) all.push_back(fresh());
  } else if (how == 6) {  // the same call with other arguments
    Record again = fresh();
    again.code = at->code;
    all.insert(at + 1, again);
  } else if (how == 7) {  // another call with the same arguments
    Record again = *at;
    again.code = fresh().code;
    all.insert(at + 1, again);
  } else if (how == 8) {
    at->fault = std::uint8_t(first_fault + below(256 - first_fault));
  } else {
    LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(&*at), sizeof(Record), sizeof(Record));
  }
  all.resize(std::min(all.size(), (most - 1) / sizeof(Record)));
  if (!all.empty()) std::memcpy(data + 1, all.data(), all.size() * sizeof(Record));
  return 1 + (all.size() * sizeof(Record));
}
// NOLINTEND(*-identifier-naming)
