#include "core/workflows/exports/write.h"

#include "core/error.h"
#include "core/formats/arrays/array.h"
#include "core/formats/files.h"
#include "core/solve/options.h"

namespace barylab {

std::string encodeCsv(const Measure& measure) {
  const Cloud atoms = measure.atoms();
  std::string text;
  for (int k = 0; k < atoms.dimension; ++k) text += concat("x", k + 1, ",");
  text += "mass\n";
  for (int i = 0; i < atoms.size(); ++i) {
    for (const double coordinate : atoms.point(i)) text += toString(coordinate) + ",";
    text += toString(atoms.masses[i] * measure.totalMass()) + "\n";
  }
  return text;
}

void writeMeasure(const std::string& path, const Drawing& drawing, int width,
                  const Surroundings& surroundings) {
  const std::string suffix = suffixOf(path);
  if (suffix == "npy") {
    const Image image = drawing.masses();
    writeAtomically(path, encodeNpy(std::array{image.grid.height, image.grid.width}, image.masses));
  } else if (suffix == "csv") {
    writeAtomically(path, encodeCsv(drawing.measure()));
  } else {
    writeFigure(path, figureOf(drawing, surroundings), width);
  }
}

void writeSheet(const std::string& path, const Sheet& sheet, int width) {
  if (suffixOf(path) != "npy") return writeFigure(path, sheet.figure(), width);
  Grid grid;
  std::vector<double> values;
  for (const Sheet::Cell& cell : sheet.cells) {
    if (cell.drawing.empty()) continue;
    const Image image = cell.drawing.masses();
    grid = image.grid;
    values.resize(image.masses.size() * sheet.rows * sheet.columns);
    std::ranges::copy(image.masses,
                      &values[image.masses.size() * (cell.row * sheet.columns + cell.column)]);
  }
  writeAtomically(
      path, encodeNpy(std::array{sheet.rows, sheet.columns, grid.height, grid.width}, values));
}

void writeStack(const std::string& path, std::span<const Measure> measures, const Frame& frame) {
  Grid grid;
  std::vector<double> values;
  for (const Measure& measure : measures) {
    const Image image = Drawing(measure, frame, {}, 0).masses();
    grid = image.grid;
    values.insert(values.end(), image.masses.begin(), image.masses.end());
  }
  writeAtomically(
      path,
      encodeNpy(std::array{static_cast<int>(measures.size()), grid.height, grid.width}, values));
}

}  // namespace barylab
