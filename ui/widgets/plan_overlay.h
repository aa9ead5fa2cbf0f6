#pragma once

#include "core/transport/score.h"
#include "ui/widgets/measure_view.h"

namespace barylab::ui {

inline constexpr int kMostDestinations = 10;

/// Draws lines from an atom to where its mass goes, and marks those places on a thumbnail of each
/// input.
void paintDestinations(QPainter& painter, const MeasureView& view, std::span<const Measure> inputs,
                       const Destinations& destinations);

}  // namespace barylab::ui
