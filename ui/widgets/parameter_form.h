#pragma once

#include <QWidget>

#include "core/solve/options.h"

namespace barylab::ui {

class ParameterEditor;

/// Editors for a list of parameters, with the advanced ones folded away.
class ParameterForm : public QWidget {
  Q_OBJECT

 public:
  explicit ParameterForm(QWidget* parent = nullptr);

  void setParameters(std::span<const Parameter> parameters);

  /// See ParameterEditor::display.
  void display(const Values& set, const Values& used = {}, int side = 0);

 signals:
  void edited(const std::string& key, const std::optional<barylab::Value>& value);
  void rejected(const QString& reason);
  void helpRequested(const QString& help);

 private:
  QWidget* body_ = nullptr;
  std::vector<ParameterEditor*> editors_;
  bool unfolded_ = false;
};

}  // namespace barylab::ui
