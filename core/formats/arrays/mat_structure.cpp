#include "core/formats/arrays/mat_structure.h"

#define ZLIB_CONST
#include <matio.h>
#include <zlib.h>

#include <array>
#include <memory>

#include "core/error.h"
#include "core/formats/arrays/mat.h"

namespace barylab {
namespace {

/// The tagged elements of versions 5 to 7.
class MatChecker {
 public:
  explicit MatChecker(bool bigEndian) : bigEndian_(bigEndian) {}

  std::size_t word(std::string_view bytes, std::size_t index) const {
    requireSoundMat(4 * index + 4 <= bytes.size());
    return static_cast<std::size_t>(
        NumberType{NumberType::Kind::Unsigned, 4, bigEndian_}.read(&bytes[4 * index]));
  }

  void checkVariables(std::string_view bytes) {
    while (!bytes.empty()) {
      const Element variable = take(bytes);
      if (variable.type != MAT_T_COMPRESSED) {
        checkMatrix(variable, 0);
        continue;
      }
      const std::string unpacked = unpack(variable.data);
      std::string_view rest = unpacked;
      checkMatrix(take(rest), 0);
    }
  }

 private:
  struct Element {
    std::size_t type;
    std::string_view data;
  };

  Element take(std::string_view& bytes) const {
    // Up to four bytes share the eight of their tag.
    const std::size_t tag = word(bytes, 0);
    const bool small = tag > 0xffff;
    const std::size_t size = small ? tag >> 16 : word(bytes, 1);
    const std::size_t start = small ? 4 : 8;
    requireSoundMat(start + size <= bytes.size() && (!small || size <= 4));
    const Element element{tag & 0xffff, bytes.substr(start, size)};
    const std::size_t end =
        element.type == MAT_T_COMPRESSED ? start + size : (start + size + 7) / 8 * 8;
    bytes.remove_prefix(std::min(end, bytes.size()));
    return element;
  }

  /// MATLAB may leave the checksum off, so only a wrong one is a fault.
  std::string unpack(std::string_view packed) {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    std::vector<char> piece(1 << 20);
    std::string bytes;
    int state = Z_OK;
    while (state == Z_OK) {
      stream.next_out = reinterpret_cast<Bytef*>(piece.data());
      stream.avail_out = static_cast<uInt>(piece.size());
      state = inflate(&stream, Z_NO_FLUSH);
      unpacked_.reserve(static_cast<double>(piece.size() - stream.avail_out));
      bytes.append(piece.data(), piece.size() - stream.avail_out);
    }
    requireSoundMat(state == Z_STREAM_END || state == Z_BUF_ERROR);
    return bytes;
  }

  void checkMatrix(const Element& matrix, int depth) const {
    requireSoundMat(matrix.type == MAT_T_MATRIX && depth < 64);
    std::string_view rest = matrix.data;
    if (rest.empty()) return;
    const Element flags = take(rest);
    requireSoundMat(flags.type == MAT_T_UINT32 && flags.data.size() == 8);
    const std::size_t kind = word(flags.data, 0) & 0xff;
    if (kind == MAT_C_OPAQUE) return;
    const Element shape = take(rest);
    requireSoundMat(shape.data.size() >= 8 && shape.data.size() <= 128 &&
                    shape.data.size() % 4 == 0);
    double count = 1;
    for (std::size_t k = 0; k < shape.data.size() / 4; ++k)
      count *= static_cast<double>(word(shape.data, k));
    take(rest);  // its name
    if (kind == MAT_C_OBJECT) take(rest);
    if (kind == MAT_C_STRUCT || kind == MAT_C_OBJECT) {
      const std::size_t nameLength = word(take(rest).data, 0);
      const std::size_t fields = take(rest).data.size() / std::max<std::size_t>(nameLength, 1);
      count *= static_cast<double>(fields);
    }
    const bool nests = kind == MAT_C_CELL || kind == MAT_C_STRUCT || kind == MAT_C_OBJECT ||
                       kind == MAT_C_FUNCTION;
    double held = 0;
    while (!rest.empty()) {
      const Element part = take(rest);
      if (nests) checkMatrix(part, depth + 1);
      held += nests ? 1 : static_cast<double>(part.data.size());
    }
    requireSoundMat(kind == MAT_C_SPARSE || count <= held || (kind == MAT_C_CHAR && count < 256));
  }

  bool bigEndian_;
  Archive unpacked_;
};

/// Each variable has five numbers: its type, rows, columns, whether it is complex, and the length
/// of its name.
void checkMatVersion4(std::string_view bytes) {
  constexpr std::array kSizes = {8, 4, 4, 2, 2, 1};
  while (!bytes.empty()) {
    const MatChecker header(MatChecker(false).word(bytes, 0) > 0xffff);
    const auto field = [&](int index) { return static_cast<double>(header.word(bytes, index)); };
    const std::size_t precision = header.word(bytes, 0) / 10 % 10;
    requireSoundMat(precision < kSizes.size());
    const double size =
        20 + field(4) + field(1) * field(2) * kSizes[precision] * (field(3) > 0 ? 2 : 1);
    requireSoundMat(size <= static_cast<double>(bytes.size()));
    bytes.remove_prefix(static_cast<std::size_t>(size));
  }
}

}  // namespace

void requireSoundMat(bool sound) {
  if (!sound) throw InputError("the MATLAB data is damaged or cut short");
}

void checkMatStructure(std::string_view bytes) {
  if (!isMat(bytes)) return checkMatVersion4(bytes);
  const bool bigEndian = bytes[126] == 'M';
  if (bytes[bigEndian ? 124 : 125] != 2) MatChecker(bigEndian).checkVariables(bytes.substr(128));
}

}  // namespace barylab
