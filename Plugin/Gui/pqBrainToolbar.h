#pragma once

#include "BrainDisplay.h"
#include "BrainPointer.h"

#include <vtkNew.h>

#include <QTimer>
#include <QToolBar>

#include <functional>
#include <vector>

class QSlider;
class vtkEventQtSlotConnect;

/// The controls of the brain in the active view. They keep no state: each reads its property again
/// whenever anything may have changed.
class pqBrainToolbar : public QToolBar
{
public:
  explicit pqBrainToolbar(QWidget* parent);
  ~pqBrainToolbar() override;

private:
  using Display = pqDataRepresentation*;

  /// `name` is that of the icon too.
  struct Face
  {
    const char* Name;
    const char* Label;
    const char* Tip;
  };

  void AddButton(const Face& face, const std::function<bool(Display)>& isOn,
    const std::function<void(Display, bool)>& turn);
  void AddMode(const Face& face, tomotract::gui::BrainPointer::Mode mode);
  void AddSwitch(const Face& face, const char* property);
  QSlider* AddSlider(const Face& face, int steps, const std::function<double(Display)>& position);
  void AddPropertySlider(const Face& face, const char* property,
    const std::function<double(double)>& valueOfShare,
    const std::function<double(double)>& shareOfValue);

  void Refresh();

  QTimer RefreshTimer;
  vtkNew<vtkEventQtSlotConnect> Observers;
  std::vector<std::function<void(Display)>> Readers;
  tomotract::gui::BrainPointer Pointer;
  tomotract::gui::Preview Sliding;
};
