#pragma once

#include <QVariantAnimation>

#include "core/workflows/exports/plan_figure.h"
#include "ui/model/plan_solve.h"
#include "ui/views/view.h"

class QComboBox;
class QPushButton;
class QSlider;

namespace barylab::ui {

/// Where the mass goes, between two inputs or from the barycenter to one.
class PlanView : public View {
  Q_OBJECT

 public:
  explicit PlanView(Document& document, QWidget* parent = nullptr);

  PlanSolve& computation() override { return solve_; }
  std::optional<Figure> figure() const override;
  CommandShape command() const override;
  Facts facts() const override;
  void save(Values& settings) const override;
  void restore(const Values& settings) override;
  void setPlain(bool plain) override;

 protected:
  void showEvent(QShowEvent* /*event*/) override { refresh(); }
  void hideEvent(QHideEvent* /*event*/) override { clock_.stop(); }
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void listInputs();
  void takeControls();
  void refresh();

  Document& document_;
  PlanSolve solve_;
  std::optional<PlanPainter> painter_;
  QWidget* canvas_;
  QComboBox* from_;
  QComboBox* to_;
  QPushButton* arrows_;
  QWidget* sliders_;
  QSlider* blur_;
  QSlider* steps_;
  QVariantAnimation clock_;
  bool withSliders_ = true;
};

}  // namespace barylab::ui
