#include "ui/panels/weights_panel.h"

#include <QPushButton>
#include <QVBoxLayout>

#include "ui/model/weight_player.h"
#include "ui/widgets/gallery.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/weight_pad.h"

namespace barylab::ui {

WeightsPanel::WeightsPanel(Document& document, WeightPlayer& player, QWidget* parent)
    : QWidget(parent),
      document_(document),
      pad_(new WeightPad),
      noPad_(captionLabel()),
      buttons_(new QWidget),
      gallery_(new Gallery) {
  noPad_->setAlignment(Qt::AlignCenter);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(6, 0, 10, 8);
  column->addWidget(pad_, 1);
  column->addWidget(noPad_, 1);
  column->addWidget(gallery_, 1);
  column->addWidget(buttons_);
  auto* row = new QHBoxLayout(buttons_);
  row->setContentsMargins({});
  const auto addButton = [&](const QString& label, const std::function<double()>& draw) {
    auto* button = new QPushButton(label);
    button->setAccessibleName(tr("%1 weights").arg(label));
    row->addWidget(button);
    connect(button, &QPushButton::clicked, this, [this, draw] {
      Weights weights(document_.included().size());
      std::ranges::generate(weights, draw);
      normalise(weights);
      document_.setWeights(weights);
    });
  };
  addButton(tr("Equal"), [] { return 1.0; });
  addButton(tr("Random"), [this] { return -std::log1p(-random_.uniform()); });

  auto* play = new QPushButton(icon("play"), tr("Play"));
  play->setObjectName("play-weights");
  play->setToolTip(tr("Move the weights along a loop"));
  play->setCheckable(true);
  row->addWidget(play);
  connect(play, &QPushButton::clicked, &player, &WeightPlayer::setPlaying);
  connect(&player, &WeightPlayer::playingChanged, play, &QPushButton::setChecked);

  connect(pad_, &WeightPad::weightsEdited, &document, &Document::setWeights);
  connect(&document, &Document::styleChanged, this, &WeightsPanel::showInputs);
  connect(&document, &Document::changed, this, [this](const Change& change) {
    if (change.problem) showInputs();
    pad_->setWeights(document_.weights());
  });
  showInputs();
}

void WeightsPanel::setPlain(bool plain) {
  plain_ = plain;
  showInputs();
}

void WeightsPanel::showInputs() {
  const std::size_t count = document_.included().size();
  const bool fits = WeightPad::serves(count);
  pad_->setInputs(document_.task().problem.inputs, document_.style());
  pad_->setWeights(document_.weights());
  pad_->setVisible(fits);
  noPad_->setVisible(!fits && !plain_);
  gallery_->setInputs(document_.task().problem.inputs, document_.style());
  gallery_->setVisible(!fits && plain_);
  buttons_->setVisible(fits || !plain_);
  noPad_->setText(
      count < 2
          ? tr("Weights need two inputs or more.")
          : tr("The pad takes up to eight inputs. Use the sliders in the list, or tick fewer."));
  buttons_->setEnabled(count >= 2);
}

}  // namespace barylab::ui
