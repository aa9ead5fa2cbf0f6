#include "ui/widgets/sketch_canvas.h"

#include <QMouseEvent>

#include "core/render/pixels.h"
#include "ui/widgets/theme.h"

namespace barylab::ui {

SketchCanvas::SketchCanvas(Sketch& sketch, const Document& document, QWidget* parent)
    : QWidget(parent), sketch_(sketch), document_(document) {
  setAccessibleName(tr("Drawing canvas"));
  setMouseTracking(true);
  setCursor(Qt::CrossCursor);
  setMinimumSize(160, 160);
  connect(&sketch, &Sketch::changed, this, qOverload<>(&QWidget::update));
  connect(&document, &Document::styleChanged, this, qOverload<>(&QWidget::update));
}

QRectF SketchCanvas::target() const {
  const Grid grid = sketch_.image().grid;
  QRectF area({}, QSizeF(grid.width, grid.height).scaled(size(), Qt::KeepAspectRatio));
  area.moveCenter(QRectF(rect()).center());
  return area;
}

void SketchCanvas::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  const ColourMap& map = *document_.style().map;
  painter.setRenderHints(QPainter::SmoothPixmapTransform | QPainter::Antialiasing);
  painter.drawImage(target(), barylab::render(sketch_.image(), map, 1));
  painter.setPen(colours::line(palette()));
  painter.drawRect(target().adjusted(0.5, 0.5, -0.5, -0.5));
  painter.setPen(QColor(150, 150, 160));
  if (sum(sketch_.image().masses) == 0)
    painter.drawText(target(), Qt::AlignCenter, tr("Draw here"));
  const double radius = radius_ * std::max(target().width(), target().height());
  if (pointer_) painter.drawEllipse(*pointer_, radius, radius);
}

void SketchCanvas::strokeTo(const QMouseEvent& event, bool continues) {
  const Grid grid = sketch_.image().grid;
  const auto inPixels = [&](QPointF position) {
    return (position - target().topLeft()) * grid.width / target().width();
  };
  const QPointF from = continues ? pointer_.value_or(event.position()) : event.position();
  pointer_ = event.position();
  if (event.buttons() != Qt::NoButton) {
    sketch_.stroke(inPixels(from), inPixels(*pointer_), std::max(0.5, radius_ * grid.side()),
                   erasing_ || event.buttons().testFlag(Qt::RightButton), continues);
  }
  update();
}

void SketchCanvas::mousePressEvent(QMouseEvent* event) {
  strokeTo(*event, false);
}

void SketchCanvas::mouseMoveEvent(QMouseEvent* event) {
  strokeTo(*event, true);
}

void SketchCanvas::leaveEvent(QEvent* /*event*/) {
  pointer_.reset();
  update();
}

}  // namespace barylab::ui
