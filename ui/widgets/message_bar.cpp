#include "ui/widgets/message_bar.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

#include "ui/theme.h"

namespace barylab::ui {

MessageBar::MessageBar(QWidget* parent)
    : QWidget(parent), label_(new QLabel), button_(new QPushButton) {
  label_->setTextFormat(Qt::PlainText);
  label_->setWordWrap(true);
  label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label_->setMinimumWidth(1);
  auto* close = new QToolButton;
  close->setIcon(icon("close"));
  close->setAutoRaise(true);
  close->setAccessibleName(tr("Dismiss the message"));
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(14, 5, 5, 5);
  row->addWidget(label_, 1);
  row->addWidget(button_);
  row->addWidget(close, 0, Qt::AlignTop);
  connect(close, &QToolButton::clicked, this, &QWidget::hide);
  connect(button_, &QPushButton::clicked, this, [this] {
    hide();
    std::exchange(action_, [] {})();
  });
  hide();
}

void MessageBar::display(Kind kind, const QString& text) {
  kind_ = kind;
  label_->setText(text);
  button_->hide();
  setVisible(!text.isEmpty());
  update();
}

void MessageBar::offer(const QString& label, std::function<void()> action) {
  action_ = std::move(action);
  button_->setText(label);
  button_->show();
}

QString MessageBar::text() const {
  return isHidden() ? QString() : label_->text();
}

void MessageBar::paintEvent(QPaintEvent* /*event*/) {
  QColor colour = kind_ == Kind::Error ? colours::bad(palette()) : palette().highlight().color();
  QPainter painter(this);
  painter.fillRect(0, 0, 4, height(), colour);
  colour.setAlpha(36);
  painter.fillRect(rect(), colour);
}

}  // namespace barylab::ui
