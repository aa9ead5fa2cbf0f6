#include "core/workflows/exports/write.h"

#include <utility>

#include "core/error.h"
#include "core/formats/arrays/array.h"
#include "core/formats/files.h"
#include "core/solve/options.h"

namespace barylab {
namespace {

std::string atomHeadings(int dimension) {
  std::string text;
  for (int k = 0; k < dimension; ++k) text += concat("x", k + 1, ",");
  return text + "mass\n";
}

/// A row for each atom: its coordinates and its mass.
Image atomTable(const Measure& measure) {
  const Cloud atoms = measure.atoms();
  Image table({atoms.size(), atoms.dimension + 1});
  for (int i = 0; i < atoms.size(); ++i) {
    std::ranges::copy(atoms.point(i), &table(i, 0));
    table(i, atoms.dimension) = atoms.masses[i] * measure.totalMass();
  }
  return table;
}

void appendAtoms(std::string& text, const Measure& measure, const std::string& lead) {
  const Image table = atomTable(measure);
  for (int row = 0; row < table.grid.height; ++row) {
    text += lead;
    for (int column = 0; column < table.grid.width; ++column)
      text += toString(table(row, column)) + (column + 1 < table.grid.width ? "," : "\n");
  }
}

Image arrayOf(const Drawing& drawing) {
  return drawing.measure().dimension() == 2 ? drawing.masses() : atomTable(drawing.measure());
}

/// Writes arrays of one width as one, with `shape` before their own axes. Zeros fill up the short
/// and the missing.
void writeArrays(const std::string& path, std::vector<int> shape, std::vector<Image> arrays) {
  Grid grid;
  for (const Image& array : arrays) {
    if (array.grid.height > grid.height) grid = array.grid;
  }
  std::vector<double> values(arrays.size() * grid.size());
  for (std::size_t k = 0; k < arrays.size(); ++k)
    std::ranges::copy(std::exchange(arrays[k].masses, {}), values.data() + k * grid.size());
  shape.insert(shape.end(), {grid.height, grid.width});
  writeAtomically(path, encodeNpy(shape, values));
}

}  // namespace

std::string encodeCsv(const Measure& measure) {
  std::string text = atomHeadings(measure.dimension());
  appendAtoms(text, measure, "");
  return text;
}

std::string encodeCsv(std::span<const Measure> measures) {
  std::string text = "measure," + atomHeadings(measures.front().dimension());
  for (std::size_t k = 0; k < measures.size(); ++k) appendAtoms(text, measures[k], concat(k, ","));
  return text;
}

std::string noteOnArrays(std::span<const Measure> inputs) {
  if (inputs.empty() || Frame(inputs).grid()) return {};
  const int dimension = inputs[0].dimension();
  if (dimension == 2)
    return "The .npy file holds the points spread over pixels, and not their coordinates. A .csv "
           "file holds those.";
  return concat("The .npy file has a row for each point, with its ",
                dimension == 1 ? "coordinate" : concat(dimension, " coordinates"),
                " and then its mass.");
}

void writeMeasure(const std::string& path, const Drawing& drawing, int width,
                  const Surroundings& surroundings) {
  const std::string suffix = suffixOf(path);
  if (suffix == "npy") {
    writeArrays(path, {}, {arrayOf(drawing)});
  } else if (suffix == "csv") {
    writeAtomically(path, encodeCsv(drawing.measure()));
  } else {
    writeFigure(path, figureOf(drawing, surroundings), width);
  }
}

void writeSheet(const std::string& path, const Sheet& sheet, int width) {
  if (suffixOf(path) != "npy") return writeFigure(path, sheet.figure(), width);
  std::vector<Image> arrays(sheet.rows * sheet.columns);
  for (const Sheet::Cell& cell : sheet.cells) {
    if (!cell.drawing.empty())
      arrays[cell.row * sheet.columns + cell.column] = arrayOf(cell.drawing);
  }
  writeArrays(path, {sheet.rows, sheet.columns}, std::move(arrays));
}

void writeStack(const std::string& path, std::span<const Measure> measures, const Frame& frame) {
  std::vector<Image> arrays;
  for (const Measure& measure : measures) arrays.push_back(arrayOf(Drawing(measure, frame, {}, 0)));
  writeArrays(path, {static_cast<int>(measures.size())}, std::move(arrays));
}

}  // namespace barylab
