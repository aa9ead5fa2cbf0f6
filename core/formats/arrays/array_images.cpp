#include "core/formats/arrays/array_images.h"

#include "core/error.h"
#include "core/formats/pictures/mass.h"
#include "core/limits.h"
#include "core/parallel.h"

namespace barylab {
namespace {

std::vector<int> chosenImages(std::int64_t count, std::span<const int> labels,
                              const ReadOptions& options) {
  if (!labels.empty() && std::ssize(labels) != count) {
    throw InputError("it has ", count, " images, but its label file has ", labels.size(),
                     " labels");
  }
  if (options.label && labels.empty()) {
    throw InputError("a label was asked for, but there is no label file beside it");
  }
  std::vector<int> chosen;
  for (int i = 0; i < count && std::ssize(chosen) < options.limit.value_or(count); ++i) {
    if (options.wants(i) && (!options.label || labels[i] == *options.label)) chosen.push_back(i);
    if (chosen.size() > limits::kInputs) {
      throw InputError("its ", count, " images are more than the limit of ", limits::kInputs);
    }
  }
  if (chosen.empty() && options.label) throw InputError("no image has the label ", *options.label);
  return chosen;
}

std::string warningAbout(std::span<const std::int64_t> shape) {
  const std::int64_t width = shape.back();
  if (width > 4 || shape[shape.size() - 2] < 8) return {};
  return concat("it was read as ", shape.size() == 3 ? "pictures" : "a picture", " only ", width,
                " wide. Save points as CSV, and a colour picture as PNG");
}

Raster rasterAt(const ArrayView& array, std::int64_t count, Grid grid, int index, int maxSide) {
  RasterBuilder builder(grid, 1, false, maxSide);
  std::vector<double> pixels(grid.width);
  for (int row = 0; row < grid.height; ++row) {
    for (int column = 0; column < grid.width; ++column) {
      const double value = array.at(
          array.fortranOrder ? index + count * (row + std::int64_t{grid.height} * column)
                             : (std::int64_t{index} * grid.height + row) * grid.width + column);
      if (value < 0) {
        throw InputError("the mass at row ", row, ", column ", column, " is negative (", value,
                         ")");
      }
      pixels[column] = array.white > 0 ? value / array.white : value;
    }
    builder.addRow(row, pixels);
  }
  return builder.finish(array.white > 0 ? 1 : 0);
}

}  // namespace

std::vector<Input> imagesOf(const ArrayView& array, std::span<const int> labels,
                            const ReadOptions& options) {
  const std::size_t rank = array.shape.size();
  if (rank != 2 && rank != 3) {
    throw InputError("the array has ", rank, rank == 1 ? " axis" : " axes",
                     ", but images need 2 (H×W) or 3 (N×H×W)");
  }
  const std::int64_t count = rank == 3 ? array.shape[0] : 1;
  checkPictureSize(static_cast<double>(array.shape[rank - 1]),
                   static_cast<double>(array.shape[rank - 2]));
  const Grid grid{static_cast<int>(array.shape[rank - 2]), static_cast<int>(array.shape[rank - 1])};
  const std::vector<int> chosen = chosenImages(count, labels, options);
  limits::requireMemory(8.0 * static_cast<double>(chosen.size()) *
                            scaledTo(grid, std::min(grid.side(), options.maxSide)).size(),
                        "reading it", "Set a limit on the number of inputs.");

  std::vector<Input> inputs(chosen.size());
  parallelFor(static_cast<int>(chosen.size()), [&](int k) {
    const int index = chosen[k];
    const std::string name = count > 1 ? concat("#", index + 1) : "";
    try {
      inputs[k] = massOf(rasterAt(array, count, grid, index, options.maxSide),
                         options.mass == MassMode::Auto ? MassMode::Light : options.mass);
    } catch (const InputError& error) {
      throw InputError(name.empty() ? "" : "image " + name + ": ", error.what());
    }
    inputs[k].requestedMass = options.mass;
    inputs[k].warning = warningAbout(array.shape);
    inputs[k].index = index;
    inputs[k].inFile = static_cast<int>(count);
    inputs[k].name = labels.empty() ? name : name + " (" + std::to_string(labels[index]) + ")";
  });
  return inputs;
}

std::vector<int> labelsOf(const ArrayView& array) {
  if (array.shape.size() != 1 || array.type.kind == NumberType::Kind::Float) {
    throw InputError("it is not a list of whole numbers");
  }
  std::vector<int> labels(array.shape[0]);
  for (int i = 0; i < std::ssize(labels); ++i) labels[i] = static_cast<int>(array.at(i));
  return labels;
}

}  // namespace barylab
