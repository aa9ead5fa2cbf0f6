#include "ui/widgets/gallery.h"

#include <QPainter>

#include "core/render/companions.h"
#include "ui/widgets/thumbnail.h"

namespace barylab::ui {

void Gallery::setInputs(std::span<const Measure> inputs, const Style& style) {
  inputs = inputs.first(std::min<std::size_t>(inputs.size(), 24));
  inputs_.assign(inputs.begin(), inputs.end());
  style_ = style;
  update();
}

void Gallery::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  const int count = static_cast<int>(inputs_.size());
  const int columns = std::clamp(count, 1, 4);
  const int side = std::max(1, std::min(width() / columns, height()));
  const int rows = std::min((count + columns - 1) / columns, height() / side);
  for (int i = 0; i < std::min(count, rows * columns); ++i) {
    const QRect tile((width() - columns * side) / 2 + i % columns * side,
                     (height() - rows * side) / 2 + i / columns * side, side - 4, side - 4);
    paintThumbnail(painter, tile, inputs_[i], style_, count <= kMostColoured ? i : -1);
  }
}

}  // namespace barylab::ui
