#include "text.hpp"

#include <algorithm>
#include <array>
#include <boost/endian/conversion.hpp>
#include <boost/locale/utf.hpp>
#include <iterator>
#include <string>
#include <utility>

#include "op.hpp"

namespace funseqset::harness {
namespace {

namespace utf = boost::locale::utf;
using boost::endian::order;

/// Moves the whole characters at the start of `bytes` to `text`. False at a malformed one.
template <std::unsigned_integral Unit, order Order>
bool convert(std::string& bytes, std::string& text) {
  std::vector<Unit> units(bytes.size() / sizeof(Unit));
  for (std::size_t i = 0; i < units.size(); ++i) {
    const auto* const unit = reinterpret_cast<const unsigned char*>(&bytes[i * sizeof(Unit)]);
    units[i] = boost::endian::endian_load<Unit, sizeof(Unit), Order>(unit);
  }
  for (auto next = units.begin();;) {
    const auto used = std::size_t(next - units.begin());
    const utf::code_point code = utf::utf_traits<Unit>::decode(next, units.end());
    if (code == utf::incomplete || code == utf::illegal) {
      bytes.erase(0, used * sizeof(Unit));
      return code == utf::incomplete;
    }
    utf::utf_traits<char>::encode(code, std::back_inserter(text));
  }
}

struct Encoding {
  std::string_view mark;
  std::string_view name;
  bool (*convert)(std::string&, std::string&);
};

/// The first mark begins with the third.
constexpr std::array<Encoding, 4> encodings{{
    {{"\xFF\xFE\0\0", 4}, "UTF-32", convert<std::uint32_t, order::little>},
    {{"\0\0\xFE\xFF", 4}, "UTF-32", convert<std::uint32_t, order::big>},
    {"\xFF\xFE", "UTF-16", convert<std::uint16_t, order::little>},
    {"\xFE\xFF", "UTF-16", convert<std::uint16_t, order::big>},
}};

class Utf8Source {
 public:
  explicit Utf8Source(ByteSource source) : source_(std::move(source)) {}

  std::size_t operator()(std::span<char> buffer) {
    if (!std::exchange(started_, true)) read_mark();
    if (!encoding_ && text_.empty()) return ended_ ? 0 : source_(buffer);
    while (text_.empty()) {
      const bool sound = encoding_->convert(bytes_, text_);
      if (!text_.empty()) break;
      if (!sound) throw InputError("malformed " + std::string(encoding_->name));
      if (read_more()) continue;
      if (bytes_.empty()) return 0;
      throw InputError("the file ends in the middle of a " + std::string(encoding_->name) +
                       " character");
    }
    const std::size_t count = text_.copy(buffer.data(), buffer.size());
    text_.erase(0, count);
    return count;
  }

 private:
  bool read_more() {
    std::array<char, 4096> chunk;  // only what the source fills is read
    const std::size_t count = ended_ ? 0 : source_(chunk);
    bytes_.append(chunk.data(), count);
    ended_ = count == 0;
    return !ended_;
  }

  void read_mark() {
    while (bytes_.size() < 4 && read_more()) continue;
    for (const Encoding& each : encodings) {
      if (!encoding_ && bytes_.starts_with(each.mark)) encoding_ = &each;
    }
    if (!encoding_) text_ = std::exchange(bytes_, "");
  }

  ByteSource source_;
  const Encoding* encoding_ = nullptr;
  std::string bytes_;  // read, and not yet converted
  std::string text_;   // converted, and not yet taken
  bool started_ = false;
  bool ended_ = false;
};

}  // namespace

ByteSource source_of(std::string_view text) {
  return [text](std::span<char> buffer) mutable {
    const std::size_t count = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(count);
    return count;
  };
}

ByteSource as_utf8(ByteSource bytes) { return Utf8Source(std::move(bytes)); }

}  // namespace funseqset::harness
