#include "ui/actions/shell.h"

#include "core/formats/files.h"
#include "ui/model/window_words.h"
#include "ui/widgets/message_bar.h"

namespace barylab::ui {

Shell::Shell() : loader_(document_), messages_(new MessageBar) {
  connect(&loader_, &Loader::refused, this, &Shell::reportErrors);
  connect(&loader_, &Loader::noted, this, &Shell::showNote);
  connect(&loader_, &Loader::filesRead, this, &Shell::showReadingNotes);
}

void Shell::showNote(const QString& note) {
  messages_->display(MessageBar::Kind::Note, note);
}

void Shell::showReadingNotes(const std::vector<std::string>& notes) {
  QStringList sentences;
  for (const std::string& note : notes) sentences << qstring(note);
  showNote(sentences.join(' ').trimmed());
  if (messages_->text().isEmpty()) return;
  // The items are found when a button is pressed, since the list may have changed by then.
  const auto doubted = [this](auto remedy, auto value) {
    std::vector<int> rows;
    const auto& items = document_.project().items;
    for (int row = 0; row < std::ssize(items); ++row) {
      if (items[row].input->warning.*remedy == value) rows.push_back(row);
    }
    return rows;
  };
  for (const auto& [as, label] : {std::pair(ReadAs::Points, tr("Read as points")),
                                  std::pair(ReadAs::Picture, tr("Read as pixels")),
                                  std::pair(ReadAs::Volume, tr("Read as volumes"))}) {
    if (doubted(&Warning::as, as).empty()) continue;
    messages_->offer(label, [this, doubted, chosen = as] {
      loader_.setReading(doubted(&Warning::as, chosen), chosen);
    });
  }
  for (const auto& [mass, label] : {std::pair(MassMode::Light, tr("Take what is light")),
                                    std::pair(MassMode::Dark, tr("Take what is dark"))}) {
    if (doubted(&Warning::mass, mass).empty()) continue;
    messages_->offer(label, [this, doubted, chosen = mass] {
      loader_.setMassMode(doubted(&Warning::mass, chosen), chosen);
    });
  }
}

void Shell::showError(const QString& error) {
  messages_->display(MessageBar::Kind::Error, error);
}

void Shell::reportErrors(const std::vector<std::string>& errors) {
  constexpr std::size_t kShown = 4;
  if (errors.empty()) return;
  QStringList lines;
  for (const std::string& error : std::span(errors).first(std::min(errors.size(), kShown)))
    lines << inWindowWords(qstring(error));
  if (errors.size() > kShown) lines << tr("… and %1 more.").arg(errors.size() - kShown);
  showError(lines.join('\n'));
}

}  // namespace barylab::ui
