#include "core/formats/readers.h"

#include <QImageReader>

#include "core/error.h"
#include "core/formats/arrays/array_images.h"
#include "core/formats/arrays/idx_labels.h"
#include "core/formats/files.h"
#include "core/formats/pictures/containers.h"
#include "core/formats/pictures/jpeg.h"
#include "core/formats/pictures/mass.h"
#include "core/formats/pictures/picture.h"
#include "core/formats/pictures/pnm.h"
#include "core/formats/pictures/svg.h"
#include "core/formats/pictures/tiff.h"
#include "core/formats/tables/csv_clouds.h"
#include "core/formats/text.h"

namespace barylab {

namespace {

using Inputs = std::vector<Input>;

template <bool (*kTest)(std::string_view)>
bool byBytes(const Source& source) {
  return kTest(viewOf(source.bytes));
}

template <Raster (*kDecode)(std::string_view, int)>
Inputs readPicture(const Source& source, const ReadOptions& options) {
  return {pictureOf(kDecode(viewOf(source.bytes), options.maxSide), options)};
}

Inputs readIdx(const Source& source, const ReadOptions& options) {
  const ArrayView array = parseIdx(viewOf(source.bytes));
  return imagesOf(array, array.shape.size() == 3 ? labelsBeside(source.path) : std::vector<int>(),
                  options);
}

Inputs readNpy(const Source& source, const ReadOptions& options) {
  return imagesOf(parseNpy(viewOf(source.bytes)), {}, options);
}

Inputs readTiff(const Source& source, const ReadOptions& options) {
  Inputs inputs;
  const auto wanted = [&](int index) {
    return options.wants(index) && index < options.limit.value_or(index + 1);
  };
  decodeTiff(viewOf(source.bytes), options.maxSide, wanted,
             [&](const Raster& page, int index, int count) {
               Input& input = inputs.emplace_back(pictureOf(page, options));
               input.index = index;
               input.inFile = count;
               if (count > 1) input.name = concat("#", index + 1);
             });
  return inputs;
}

Inputs readSvg(const Source& source, const ReadOptions& options) {
  Input input =
      pictureOf(rasterOf(renderSvg(source.bytes, options.maxSide), options.maxSide), options);
  input.scalable = true;
  if (std::string warning = warningAboutSvg(source.bytes); !warning.empty())
    input.warning = std::move(warning);
  return {input};
}

/// Text that is named as a picture is a broken one.
bool isTable(const Source& source) {
  return looksLikeText(viewOf(source.bytes)) &&
         !QImageReader::supportedImageFormats().contains(suffixOf(source.path).c_str());
}

Inputs readTable(const Source& source, const ReadOptions& /*options*/) {
  return parseCsvClouds(viewOf(source.bytes));
}

}  // namespace

std::span<const Reader> readers() {
  static const std::vector<Reader> all = {
      {.patterns = {"*idx3*", "*.idx", "*.idx.gz"},
       .labelled = true,
       .recognises = byBytes<isIdx>,
       .read = readIdx},
      {.patterns = {"*.npy", "*.npy.gz"}, .recognises = byBytes<isNpy>, .read = readNpy},
      {.patterns = {"*.tif", "*.tiff"}, .recognises = byBytes<isTiff>, .read = readTiff},
      {.patterns = {"*.pbm", "*.pgm", "*.ppm", "*.pnm"},
       .recognises = byBytes<isPnm>,
       .read = readPicture<decodePnm>},
      {.patterns = {"*.jpg", "*.jpeg", "*.jfif"},
       .recognises = byBytes<isJpeg>,
       .read = readPicture<decodeUprightJpeg>},
      {.patterns = {"*.png", "*.bmp", "*.gif", "*.webp"},
       .recognises =
           [](const Source& source) { return !containerOf(viewOf(source.bytes)).empty(); },
       .read = readPicture<decodeWithQt>},
      {.patterns = {"*.svg", "*.svgz"},
       .recognises = [](const Source& source) { return isSvg(source.bytes); },
       .read = readSvg},
      {.patterns = {"*.csv", "*.tsv", "*.csv.gz"},
       .table = true,
       .recognises = isTable,
       .read = readTable},
  };
  return all;
}

const Reader& readerOf(const Source& source) {
  for (const Reader& reader : readers()) {
    if (reader.recognises(source)) return reader;
  }
  throw InputError("it is not a picture, an array or a table in a known format");
}

}  // namespace barylab
