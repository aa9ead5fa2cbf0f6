#include "ui/main_window.h"

#include <QActionGroup>
#include <QApplication>
#include <QDockWidget>
#include <QDropEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QStatusBar>
#include <QTabBar>
#include <QToolBar>
#include <QVBoxLayout>

#include "core/error.h"
#include "core/io/files.h"
#include "core/solvers/registry.h"
#include "ui/file_actions.h"
#include "ui/panels/algorithm_panel.h"
#include "ui/panels/inputs_panel.h"
#include "ui/panels/weights_panel.h"
#include "ui/run_actions.h"
#include "ui/style_menus.h"
#include "ui/views/barycenter_view.h"
#include "ui/views/clusters_view.h"
#include "ui/views/grid_view.h"
#include "ui/views/textures_view.h"
#include "ui/widgets/figure_widget.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/measure_view.h"
#include "ui/widgets/message_bar.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/status_line.h"

namespace barylab::ui {

MainWindow::MainWindow(Settings settings)
    : settings_(settings),
      loader_(document_),
      messages_(new MessageBar),
      status_(new StatusLine),
      tabs_(new QTabWidget),
      solvers_(std::make_shared<SolverCache>()),
      barycenter_(new BarycenterView(document_, solvers_)),
      textures_(new TexturesView(document_, std::make_shared<SolverCache>())),
      files_(new FileActions(*this, exporter_, *messages_)),
      run_(new RunActions(this)) {
  applyTheme(theme_);
  setWindowTitle("Barylab");
  setWindowIcon(icon("barylab"));
  setAcceptDrops(true);
  resize(1280, 720);

  auto* centre = new QWidget;
  auto* column = new QVBoxLayout(centre);
  column->setContentsMargins(0, 2, 0, 0);
  column->setSpacing(4);
  column->addWidget(messages_);
  column->addWidget(tabs_, 1);
  setCentralWidget(centre);
  tabs_->setDocumentMode(true);
  tabs_->tabBar()->setDrawBase(false);
  tabs_->tabBar()->setAccessibleName(tr("Views"));
  tabs_->setCornerWidget(run_->makeToolBar());
  addView(barycenter_, tr("Barycenter"));
  auto* grid = new GridView(document_, solvers_);
  addView(grid, tr("Grid"));
  connect(grid, &GridView::cellOpened, this, [this] { tabs_->setCurrentWidget(barycenter_); });
  addView(new ClustersView(document_), tr("Clusters"));
  addView(textures_, tr("Textures"));
  connect(textures_, &TexturesView::sampleRequested, this,
          [this] { loader_.loadSample("textures", {}, document_.project().seed); });
  statusBar()->addWidget(status_, 1);
  statusBar()->setSizeGripEnabled(false);
  addPanels();
  addMenus();

  connect(tabs_, &QTabWidget::currentChanged, this, &MainWindow::activateView);
  connect(&loader_, &Loader::busyChanged, this, &MainWindow::showActivity);
  connect(&exporter_, &Exporter::busyChanged, this, &MainWindow::showActivity);
  connect(&loader_, &Loader::refused, this, &MainWindow::reportErrors);
  connect(&loader_, &Loader::noted, this,
          [this](const QString& note) { messages_->display(MessageBar::Kind::Note, note); });
  defaultLayout_ = saveState();
  if (settings_ == Settings::Kept) restoreSettings();
  activateView();
}

MainWindow::~MainWindow() {
  // Children refer to the members, which would otherwise go first.
  tabs_->disconnect(this);
  qDeleteAll(findChildren<QDockWidget*>());
  delete takeCentralWidget();
}

View& MainWindow::currentView() const {
  return *static_cast<View*>(tabs_->currentWidget());
}

void MainWindow::addView(View* view, const QString& title) {
  tabs_->addTab(view, title);
  connect(view, &View::computationChanged, this, &MainWindow::activateView);
}

void MainWindow::addPanels() {
  const auto dock = [this](const char* name, const QString& title, QWidget* panel,
                           Qt::DockWidgetArea area) {
    auto* holder = new QDockWidget(title);
    holder->setObjectName(name);
    holder->setWidget(panel);
    holder->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    QLabel* heading = headingLabel(title);
    heading->setContentsMargins(area == Qt::LeftDockWidgetArea ? 10 : 6, 9, 0, 5);
    holder->setTitleBarWidget(heading);
    addDockWidget(area, holder);
  };
  auto* inputs = new InputsPanel(document_, loader_, files_->inputActions());
  auto* algorithm = new AlgorithmPanel(document_);
  dock("inputs", tr("Inputs"), inputs, Qt::LeftDockWidgetArea);
  dock("algorithm", tr("Algorithm"), algorithm, Qt::RightDockWidgetArea);
  dock("weights", tr("Weights"), new WeightsPanel(document_), Qt::RightDockWidgetArea);

  const auto reject = [this](const QString& reason) {
    messages_->display(MessageBar::Kind::Error, reason);
  };
  connect(inputs, &InputsPanel::rejected, this, reject);
  connect(algorithm, &AlgorithmPanel::rejected, this, reject);
  for (const LiveSolve* solve : {&barycenter_->computation(), &textures_->mix()}) {
    connect(solve, &LiveSolve::updated, algorithm, [algorithm, solve] {
      algorithm->setUsed(solve->parameters(), solve->problem().grid().value_or(Grid()).side());
    });
  }
}

void MainWindow::addMenus() {
  files_->fill(*menuBar()->addMenu(tr("&File")));
  addViewMenu();
  run_->fill(*menuBar()->addMenu(tr("&Solve")));
}

void MainWindow::addViewMenu() {
  QMenu* menu = menuBar()->addMenu(tr("&View"));
  const auto zoom = [&](const QString& label, const QKeySequence& keys, double factor) {
    menu->addAction(label, keys, this, [this, factor] {
      if (auto* picture = currentView().findChild<MeasureView*>()) picture->zoomBy(factor);
    });
  };
  zoom(tr("Zoom &in"), QKeySequence::ZoomIn, 1.25);
  zoom(tr("Zoom &out"), QKeySequence::ZoomOut, 0.8);
  zoom(tr("&Fit"), tr("Ctrl+0"), 1e-6);
  menu->addSeparator();

  addStyleMenus(*menu, document_);

  QMenu* themes = menu->addMenu(tr("&Theme"));
  for (const auto& [theme, label] :
       {std::pair(Theme::System, tr("&System")), std::pair(Theme::Light, tr("&Light")),
        std::pair(Theme::Dark, tr("&Dark"))}) {
    QAction* action = themes->addAction(label, this, [this, chosen = theme] { setTheme(chosen); });
    action->setCheckable(true);
    connect(themes, &QMenu::aboutToShow, action,
            [this, action, own = theme] { action->setChecked(theme_ == own); });
  }
  menu->addSeparator();
  for (const QDockWidget* dock : findChildren<QDockWidget*>())
    menu->addAction(dock->toggleViewAction());
  menu->addAction(tr("&Reset layout"), this, [this] { restoreState(defaultLayout_); });
}

void MainWindow::setTheme(Theme theme) {
  theme_ = theme;
  applyTheme(theme);
}

void MainWindow::restoreSettings() {
  const QSettings saved;
  restoreGeometry(saved.value("geometry").toByteArray());
  restoreState(saved.value("layout").toByteArray());
  setTheme(static_cast<Theme>(std::clamp(saved.value("theme").toInt(), 0, 2)));
}

void MainWindow::closeEvent(QCloseEvent* event) {
  if (settings_ == Settings::Kept) {
    QSettings saved;
    saved.setValue("geometry", saveGeometry());
    saved.setValue("layout", saveState());
    saved.setValue("theme", static_cast<int>(theme_));
  }
  event->accept();
}

void MainWindow::showView(const std::string& name) {
  QStringList known;
  for (int i = 0; i < tabs_->count(); ++i) known << tabs_->widget(i)->objectName();
  const auto index = known.indexOf(io::qstring(name));
  if (index < 0)
    throw InputError("view: must be one of ", known.join(", ").toStdString(), ", not '", name, "'");
  tabs_->setCurrentIndex(static_cast<int>(index));
}

void MainWindow::activateView() {
  if (active_ != nullptr) {
    active_->disconnect(this);
    active_->setActive(false);
  }
  active_ = &currentView().computation();
  document_.setTextures(&currentView() == textures_);
  connect(active_, &Computation::activityChanged, this, &MainWindow::showActivity);
  connect(active_, &Computation::noted, this, [this](const QString& note) {
    if (!messages_->showsError()) messages_->display(MessageBar::Kind::Note, note);
  });
  active_->setActive(true);
  showActivity();
}

void MainWindow::showActivity() {
  Computation& computation = currentView().computation();
  status_->setActivity(loader_.busy()
                           ? Activity{Activity::State::Working, tr("Reading the inputs…")}
                           : computation.activity());
  run_->follow(computation);
  offerAlternative(computation.activity());
  if (idle()) emit settled();
}

void MainWindow::offerAlternative(const Activity& activity) {
  const QString earlier =
      std::exchange(offered_, activity.alternative.isEmpty() ? QString() : activity.text);
  if (earlier == offered_ || (offered_.isEmpty() && messages_->text() != earlier)) return;
  messages_->display(MessageBar::Kind::Error, offered_);
  if (offered_.isEmpty()) return;
  const Algorithm& algorithm = findAlgorithm(activity.alternative.toStdString());
  messages_->offer(tr("Use %1").arg(io::qstring(algorithm.name)),
                   [this, &algorithm] { document_.setAlgorithm(algorithm.id); });
}

QImage MainWindow::screenshot() {
  QCoreApplication::processEvents();
  while (std::ranges::any_of(findChildren<FigureWidget*>(), &FigureWidget::busy))
    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
  for (Plot* plot : findChildren<Plot*>()) plot->flush();
  return grab().toImage();
}

bool MainWindow::idle() const {
  return !loader_.busy() && !exporter_.busy() && !currentView().computation().busy();
}

QString MainWindow::failure() const {
  const Activity& activity = currentView().computation().activity();
  return activity.state == Activity::State::Failed ? activity.text : QString();
}

void MainWindow::reportErrors(const std::vector<std::string>& errors) {
  constexpr std::size_t kShown = 4;
  if (errors.empty()) return;
  QStringList lines;
  for (const std::string& error : std::span(errors).first(std::min(errors.size(), kShown)))
    lines << io::qstring(error);
  if (errors.size() > kShown) lines << tr("… and %1 more.").arg(errors.size() - kShown);
  messages_->display(MessageBar::Kind::Error, lines.join('\n'));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile))
    event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
  QStringList paths;
  for (const QUrl& url : event->mimeData()->urls()) {
    if (url.isLocalFile()) paths << url.toLocalFile();
  }
  loader_.drop(paths);
  event->acceptProposedAction();
}

}  // namespace barylab::ui
