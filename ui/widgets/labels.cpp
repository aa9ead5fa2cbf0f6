#include "ui/widgets/labels.h"

#include <QKeyEvent>
#include <QPainter>

namespace barylab::ui {

QFont scaledFont(QFont font, double factor) {
  if (font.pointSizeF() > 0) {
    font.setPointSizeF(font.pointSizeF() * factor);
  } else {
    font.setPixelSize(qRound(font.pixelSize() * factor));
  }
  return font;
}

QLabel* captionLabel(const QString& text, QWidget* parent) {
  auto* label = new QLabel(text, parent);
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  label->setForegroundRole(QPalette::PlaceholderText);
  return label;
}

QLabel* headingLabel(const QString& text, QWidget* parent) {
  auto* label = new QLabel(text, parent);
  QFont font = label->font();
  font.setBold(true);
  label->setFont(font);
  return label;
}

void paintPlaceholder(QPainter& painter, const QWidget& widget, const QString& text) {
  painter.fillRect(widget.rect(), widget.palette().base());
  painter.setPen(widget.palette().placeholderText().color());
  painter.setFont(scaledFont(widget.font(), 1.2));
  painter.drawText(widget.rect().adjusted(24, 8, -24, -8), Qt::AlignCenter | Qt::TextWordWrap,
                   text);
}

QPoint arrowDirection(const QKeyEvent& event) {
  const auto is = [&](Qt::Key key) { return event.key() == key ? 1 : 0; };
  return {is(Qt::Key_Right) - is(Qt::Key_Left), is(Qt::Key_Down) - is(Qt::Key_Up)};
}

}  // namespace barylab::ui
