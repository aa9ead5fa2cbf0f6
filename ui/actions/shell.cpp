#include "ui/actions/shell.h"

#include "core/formats/files.h"
#include "ui/widgets/message_bar.h"

namespace barylab::ui {

Shell::Shell() : loader_(document_), messages_(new MessageBar) {
  connect(&loader_, &Loader::refused, this, &Shell::reportErrors);
  connect(&loader_, &Loader::noted, this, &Shell::showNote);
}

void Shell::showNote(const QString& note) {
  messages_->display(MessageBar::Kind::Note, note);
}

void Shell::showError(const QString& error) {
  messages_->display(MessageBar::Kind::Error, error);
}

void Shell::reportErrors(const std::vector<std::string>& errors) {
  constexpr std::size_t kShown = 4;
  if (errors.empty()) return;
  QStringList lines;
  for (const std::string& error : std::span(errors).first(std::min(errors.size(), kShown)))
    lines << qstring(error);
  if (errors.size() > kShown) lines << tr("… and %1 more.").arg(errors.size() - kShown);
  showError(lines.join('\n'));
}

}  // namespace barylab::ui
