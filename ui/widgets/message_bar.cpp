#include "ui/widgets/message_bar.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

#include "ui/widgets/theme.h"

namespace barylab::ui {

MessageBar::MessageBar(QWidget* parent) : QWidget(parent), label_(new QLabel) {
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
  row->addWidget(close, 0, Qt::AlignTop);
  connect(close, &QToolButton::clicked, this, &QWidget::hide);

  hide();
}

void MessageBar::display(Kind kind, const QString& text) {
  kind_ = kind;
  label_->setText(text);
  for (QPushButton* button : std::exchange(buttons_, {})) {
    button->hide();
    button->deleteLater();
  }
  setVisible(!text.isEmpty());
  update();
}

void MessageBar::offer(const QString& label, std::function<void()> action) {
  buttons_ << new QPushButton(label);
  static_cast<QHBoxLayout*>(layout())->insertWidget(layout()->count() - 1, buttons_.last());
  buttons_.last()->show();
  connect(buttons_.last(), &QPushButton::clicked, this, [this, action = std::move(action)] {
    hide();
    action();
  });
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
