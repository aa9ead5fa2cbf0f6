#pragma once

#include <functional>
#include <span>

#include "core/formats/input.h"

namespace barylab {

/// The measures in one file, which is known by its contents and not its name. Throws an InputError
/// that names the file and the cause.
std::vector<Input> readFile(const std::string& path, const ReadOptions& options = {});

/// Throws InputError if masses of so many bytes, read up to the file at `path`, leave no room to
/// work.
void requireRoomToRead(double bytes, const std::string& path);

struct Loaded {
  std::vector<Input> inputs;
  std::vector<std::string> errors;  ///< One for each file that was refused.
  std::vector<std::pair<std::string, std::string>> skipped;  ///< Files in folders, and why.
};

/// Reads files, and the pictures and data files in folders, in natural order. It gives up early
/// once `cancelled` returns true.
Loaded readAll(std::span<const std::string> paths, const ReadOptions& options = {},
               const std::function<bool()>& cancelled = {});

/// Takes out of `loaded` the inputs whose dimension is not that of `first`, or of its own first if
/// that is null, and adds an error for each of their files.
void refuseOtherDimensions(Loaded& loaded, const Input* first = nullptr);

/// The points of a cloud, or the pixels of a picture that have mass. If the inputs were read
/// `as` points, so is this.
Input readSupport(const std::string& path, ReadAs as = ReadAs::Auto);

/// A square array or table, for histograms of so many bins if that is given. Throws an InputError
/// that names the file.
std::shared_ptr<const CostMatrix> readCost(const std::string& path, std::optional<int> bins);

/// A sentence on the pictures that were reduced while they were read, or nothing.
std::string reductionNote(std::span<const Input> inputs);

/// Whether a note names the flag for another reading. The window has a button for it instead.
enum class Remedies { AsFlags, Unsaid };

/// A note for each reason why files were skipped or may have been misread.
std::vector<std::string> warningNotes(const Loaded& loaded, Remedies remedies = Remedies::AsFlags);

}  // namespace barylab
