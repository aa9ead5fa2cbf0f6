#include "ui/widgets/weight_pad.h"

#include <QMouseEvent>

#include "ui/widgets/labels.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/thumbnail.h"

namespace barylab::ui {

WeightPad::WeightPad(QWidget* parent) : QWidget(parent) {
  setFocusPolicy(Qt::StrongFocus);
  setCursor(Qt::CrossCursor);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAccessibleName(tr("Weight pad"));
  setAccessibleDescription(
      tr("Drag the handle, or use the arrow keys. A digit goes to that input, and 0 or a double "
         "click to the middle."));
  setToolTip("<p>" + accessibleDescription() + "</p>");
}

void WeightPad::setInputs(std::vector<Measure> inputs, const Style& style) {
  inputs_ = std::move(inputs);
  style_ = style;
  polygon_.reset();
  if (serves(count())) polygon_.emplace(count());
  weights_.resize(count());
  update();
}

void WeightPad::setWeights(Weights weights) {
  weights_ = std::move(weights);
  update();
}

double WeightPad::tileSide() const {
  return std::round(
      std::clamp(std::min(width(), height()) * (count() > 4 ? 0.15 : 0.19), 26.0, 120.0));
}

QRectF WeightPad::square() const {
  const double room = count() == 2 ? width() : std::min(width(), height());
  // The square's thumbnails sit beside its corners, where they cost no height.
  const double margin = tileSide() + 8;
  const double side =
      count() == 4 ? std::min(width() - 2 * margin, height() - 20.0) : room - 2 * margin;
  QRectF result(0, 0, side, side);
  result.moveCenter(QRectF(rect()).center());
  return result;
}

QPointF WeightPad::toWidget(WeightPolygon::Point point) const {
  return square().topLeft() + QPointF(point.real(), point.imag()) * square().width();
}

QRectF WeightPad::tile(int input) const {
  const WeightPolygon::Point corner = polygon_->corners()[input];
  const WeightPolygon::Point away = corner - polygon_->pointOf(normalisedWeights({}, count()));
  const double reach = tileSide() / 2 + 7;
  QPointF offset = QPointF(away.real(), away.imag()) * reach /
                   std::max(std::abs(away.real()), std::abs(away.imag()));
  if (count() == 4) offset.setY(away.imag() * -tileSide());
  const QPointF centre = toWidget(corner) + offset;
  return {QPointF((centre - QPointF(tileSide(), tileSide()) / 2).toPoint()),
          QSizeF(tileSide(), tileSide())};
}

QPointF WeightPad::positionOf(const Weights& weights) const {
  return polygon_ ? toWidget(polygon_->pointOf(weights)) : QPointF();
}

void WeightPad::paintEvent(QPaintEvent* /*event*/) {
  if (!polygon_) return;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const QColor accent = palette().highlight().color();
  QPolygonF outline;
  for (const int input : polygon_->outline()) outline << toWidget(polygon_->corners()[input]);
  painter.setPen(QPen(hasFocus() ? accent : colours::line(palette()), count() == 2 ? 4 : 1.2,
                      Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  painter.setBrush(palette().base());
  painter.drawPolygon(outline);

  const QPointF handle = positionOf(weights_);
  for (int input = 0; input < count(); ++input) {
    QColor pull = accent;
    pull.setAlphaF(static_cast<float>(std::min(1.0, 0.12 + 0.9 * weights_[input])));
    painter.setPen(QPen(pull, 1 + 4 * weights_[input], Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(handle, toWidget(polygon_->corners()[input]));
    paintThumbnail(painter, tile(input), inputs_[input], style_, input);
    if (count() > 4) continue;
    const bool above = count() == 4 && input >= 2;
    const bool beside = count() == 3 && input == 0;
    const double line = fontMetrics().height() + 4;
    const QRectF box = tile(input);
    const QRectF label = beside ? box.translated(tileSide() + 2, 0)
                                : QRectF(box.left() - 8, above ? box.top() - line : box.bottom(),
                                         box.width() + 16, line);
    painter.setPen(colours::muted(palette()));
    painter.drawText(label, Qt::AlignCenter | Qt::TextDontClip,
                     QString::number(weights_[input], 'f', 2));
  }
  const double radius = std::max(8.0, tileSide() / 6);
  painter.setPen(QPen(palette().base(), 2.5));
  painter.setBrush(accent);
  painter.drawEllipse(handle, radius, radius);
}

void WeightPad::moveTo(QPointF position) {
  const QPointF point = (position - square().topLeft()) / square().width();
  emit weightsEdited(polygon_->weightsAt({point.x(), point.y()}));
}

void WeightPad::choose(int input) {
  Weights weights(count());
  weights[input] = 1;
  emit weightsEdited(weights);
}

void WeightPad::mousePressEvent(QMouseEvent* event) {
  if (!polygon_ || event->button() != Qt::LeftButton) return;
  for (int input = 0; input < count(); ++input) {
    if (tile(input).contains(event->position())) return choose(input);
  }
  moveTo(event->position());
}

void WeightPad::mouseMoveEvent(QMouseEvent* event) {
  if (polygon_ && event->buttons().testFlag(Qt::LeftButton)) moveTo(event->position());
}

void WeightPad::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
  if (polygon_) emit weightsEdited(normalisedWeights({}, count()));
}

void WeightPad::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  const double step =
      square().width() * (event->modifiers().testFlag(Qt::ShiftModifier) ? 0.01 : 0.05);
  const QPointF direction = arrowDirection(*event);
  if (polygon_ && !direction.isNull()) {
    moveTo(positionOf(weights_) + step * direction);
  } else if (polygon_ && (key == Qt::Key_0 || key == Qt::Key_Home)) {
    emit weightsEdited(normalisedWeights({}, count()));
  } else if (polygon_ && key >= Qt::Key_1 && key < Qt::Key_1 + count()) {
    choose(key - Qt::Key_1);
  } else {
    QWidget::keyPressEvent(event);
  }
}

}  // namespace barylab::ui
