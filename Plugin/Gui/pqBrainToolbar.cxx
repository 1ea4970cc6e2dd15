#include "pqBrainToolbar.h"

#include "BrainView.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqServerManagerModel.h>
#include <pqView.h>
#include <vtkCommand.h>
#include <vtkEventQtSlotConnect.h>
#include <vtkSMProxy.h>

#include <QAction>
#include <QLabel>
#include <QMainWindow>
#include <QSlider>

#include <algorithm>
#include <cmath>

using namespace tomotract::gui;

namespace
{

/// The falloff slider spans these, in equal ratios.
constexpr double LeastFalloff = 1;
constexpr double MostFalloff = 50;

QIcon IconOf(const char* name)
{
  return QIcon(QString(":/Tomotract/%1.svg").arg(name));
}

QString TipOf(const char* label, const char* tip)
{
  return QString("<b>%1</b><br>%2").arg(label, tip);
}

}

pqBrainToolbar::pqBrainToolbar(QWidget* parent)
  : QToolBar("Brain", parent)
  , Pointer([this] { this->RefreshTimer.start(); })
{
  this->setObjectName("BrainToolbar");
  // At start-up the last row of toolbars is full, and ParaView begins another only after this one.
  // It then restores the user's own layout.
  if (auto* window = qobject_cast<QMainWindow*>(parent))
  {
    auto* once = new QTimer(this);
    once->setSingleShot(true);
    connect(once, &QTimer::timeout, this, [this, window] { window->addToolBar(this); });
    once->start();
  }

  this->AddMode({ "SelectArea", "Select Area",
                  "Click an area of activation to select it, or beside the areas to select none." },
    BrainPointer::Mode::SelectArea);
  this->AddMode(
    { "MovePoint", "Move Point",
      "A point of light follows the pointer. Click to fix it and aim the ruler at it." },
    BrainPointer::Mode::MovePoint);
  this->AddSwitch({ "Light", "Point Light", "Show the point of light." }, "ShowPointLight");
  this->AddPropertySlider(
    { "Falloff", "Light Falloff", "How far the point's light reaches." }, "LightFalloff",
    [](double share) { return LeastFalloff * std::pow(MostFalloff / LeastFalloff, share); },
    [](double value) {
      return std::log(std::max(value / LeastFalloff, 1.0)) / std::log(MostFalloff / LeastFalloff);
    });
  this->addSeparator();

  this->AddSwitch(
    { "Ruler", "Ruler", "Measure from the selected area's peak to the surface." }, "ShowRuler");
  this->AddButton(
    { "Nearest", "Ruler to Nearest",
      "End the ruler at the nearest point of the surface, not at the point of light." },
    [](Display brain) { return ValueOf(brain, "RulerTarget") == 0; },
    [](Display brain, bool on) {
      Edit(brain, "Ruler Target", Values{ { "RulerTarget", { on ? 0.0 : 1.0 } } });
    });
  this->AddSwitch({ "Labels", "Labels", "Show the names of the parcels." }, "ShowLabels");
  this->addSeparator();

  this->AddSwitch({ "Left", "Left Hemisphere", "Show the left hemisphere." }, "ShowLeft");
  this->AddSwitch({ "Right", "Right Hemisphere", "Show the right hemisphere." }, "ShowRight");
  const auto addCut = [this](const Face& face, Cut cut)
  {
    this->AddButton(
      face, [cut](Display brain) { return HasCut(brain, cut); },
      [cut](Display brain, bool on) { SetCut(brain, cut, on); });
  };
  addCut({ "CutPlane", "Cut Plane", "Cut away the side of the brain that faces you." }, Cut::Plane);
  addCut({ "CutSphere", "Cut Sphere", "Cut a hollow into the side that faces you." }, Cut::Sphere);
  this->AddPropertySlider({ "Opacity", "Cortex Opacity", "From a clear cortex to a solid one." },
    "CortexOpacity", std::identity(), std::identity());
  this->addSeparator();

  QSlider* perspective =
    this->AddSlider({ "Perspective", "Perspective",
                      "From parallel projection to a wide angle. The brain keeps its size." },
      WidestDegrees,
      // Only parallel projection is at the very end.
      [](Display brain)
      {
        const double degrees = PerspectiveDegrees(brain);
        return degrees > 0 ? std::max(degrees, 1.0) : 0;
      });
  connect(perspective, &QSlider::valueChanged, this,
    [](int degrees)
    {
      if (Display brain = ActiveBrain())
      {
        SetPerspectiveDegrees(brain, degrees);
      }
    });

  // Later, when a state file, an undo or a deletion is complete.
  this->RefreshTimer.setSingleShot(true);
  connect(&this->RefreshTimer, &QTimer::timeout, this, &pqBrainToolbar::Refresh);
  const auto refreshLater = [this] { this->RefreshTimer.start(); };
  pqActiveObjects* active = &pqActiveObjects::instance();
  connect(active, &pqActiveObjects::viewChanged, this, refreshLater);
  connect(active, &pqActiveObjects::sourceChanged, this, refreshLater);
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  connect(model, &pqServerManagerModel::representationAdded, this, refreshLater);
  connect(model, &pqServerManagerModel::representationRemoved, this, refreshLater);
  this->Refresh();
}

pqBrainToolbar::~pqBrainToolbar() = default;

void pqBrainToolbar::AddButton(const Face& face, const std::function<bool(Display)>& isOn,
  const std::function<void(Display, bool)>& turn)
{
  QAction* action = this->addAction(IconOf(face.Name), face.Label);
  action->setObjectName(face.Name);
  action->setToolTip(TipOf(face.Label, face.Tip));
  action->setStatusTip(face.Tip);
  action->setCheckable(true);
  connect(action, &QAction::triggered, this,
    [turn](bool on)
    {
      if (Display brain = ActiveBrain())
      {
        turn(brain, on);
      }
    });
  this->Readers.emplace_back(
    [action, isOn](Display brain)
    {
      action->setEnabled(brain != nullptr);
      action->setChecked(brain && isOn(brain));
    });
}

void pqBrainToolbar::AddMode(const Face& face, BrainPointer::Mode mode)
{
  this->AddButton(
    face, [this, mode](Display) { return this->Pointer.GetMode() == mode; },
    [this, mode](Display, bool on) { this->Pointer.SetMode(on ? mode : BrainPointer::Mode::Off); });
}

void pqBrainToolbar::AddSwitch(const Face& face, const char* property)
{
  this->AddButton(
    face, [property](Display brain) { return ValueOf(brain, property) != 0; },
    [face, property](Display brain, bool on) {
      Edit(brain, face.Label, Values{ { property, { on ? 1.0 : 0.0 } } });
    });
}

QSlider* pqBrainToolbar::AddSlider(
  const Face& face, int steps, const std::function<double(Display)>& position)
{
  auto* icon = new QLabel(this);
  icon->setPixmap(IconOf(face.Name).pixmap(this->iconSize() * 0.75));
  icon->setContentsMargins(4, 0, 2, 0);
  auto* slider = new QSlider(Qt::Horizontal, this);
  slider->setObjectName(face.Name);
  slider->setAccessibleName(face.Label);
  slider->setRange(0, steps);
  const auto orient = [slider](Qt::Orientation orientation)
  {
    const QSize size = QSize(5, 1) * slider->fontMetrics().height();
    slider->setOrientation(orientation);
    slider->setFixedSize(orientation == Qt::Horizontal ? size : size.transposed());
  };
  orient(this->orientation());
  connect(this, &QToolBar::orientationChanged, slider, orient);

  for (QWidget* widget : std::initializer_list<QWidget*>{ icon, slider })
  {
    widget->setToolTip(TipOf(face.Label, face.Tip));
    QAction* action = this->addWidget(widget);
    this->Readers.emplace_back([action](Display brain) { action->setEnabled(brain != nullptr); });
  }
  this->Readers.emplace_back(
    [slider, position](Display brain)
    {
      if (brain && !slider->isSliderDown())
      {
        const QSignalBlocker quiet(slider);
        slider->setValue(qRound(std::clamp<double>(position(brain), 0, slider->maximum())));
      }
    });
  return slider;
}

void pqBrainToolbar::AddPropertySlider(const Face& face, const char* property,
  const std::function<double(double)>& valueOfShare,
  const std::function<double(double)>& shareOfValue)
{
  constexpr int steps = 100;
  QSlider* slider = this->AddSlider(face, steps,
    [property, shareOfValue](Display brain)
    { return steps * shareOfValue(ValueOf(brain, property)); });
  const auto apply = [this, face, property, valueOfShare, slider]
  {
    Display brain = ActiveBrain();
    if (!brain)
    {
      return;
    }
    const Values values{ { property, { valueOfShare(slider->value() / double{ steps }) } } };
    if (slider->isSliderDown())
    {
      this->Sliding.Show(brain, values);
    }
    else
    {
      // A whole drag is one step of undo.
      this->Sliding.End();
      Edit(brain, face.Label, values);
    }
  };
  connect(slider, &QSlider::valueChanged, this, apply);
  connect(slider, &QSlider::sliderReleased, this,
    [this, apply]
    {
      // A click on the handle must not round the value to the slider's steps.
      if (this->Sliding.IsShown())
      {
        apply();
      }
    });
}

void pqBrainToolbar::Refresh()
{
  this->Observers->Disconnect();
  const auto observe = [this](pqProxy* item, unsigned long event)
  { this->Observers->Connect(item->getProxy(), event, &this->RefreshTimer, SLOT(start())); };
  if (pqView* view = pqActiveObjects::instance().activeView())
  {
    observe(view, vtkCommand::PropertyModifiedEvent);
    // A script can change the camera itself, which shows only in the next frame.
    observe(view, vtkCommand::EndEvent);
    for (pqRepresentation* display : view->getRepresentations())
    {
      observe(display, vtkCommand::PropertyModifiedEvent);
    }
  }

  // A mode outlasts a visit to the table's view, but not the last brain.
  if (AllBrains().empty())
  {
    this->Pointer.SetMode(BrainPointer::Mode::Off);
  }
  this->Pointer.FollowActiveView();
  Display brain = ActiveBrain();
  for (const auto& read : this->Readers)
  {
    read(brain);
  }
}
