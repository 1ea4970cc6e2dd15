#pragma once

#include <QPointer>
#include <QString>

#include <functional>
#include <map>
#include <string>
#include <vector>

class pqDataRepresentation;
class pqPipelineSource;
class vtkSMProxy;

namespace tomotract::gui
{

/// Numeric properties by name.
using Values = std::map<std::string, std::vector<double>>;

/// The brain that the active view shows: the active source's, else the first visible, else null.
pqDataRepresentation* ActiveBrain();

/// The displays of brains in all views, visible or not.
std::vector<pqDataRepresentation*> AllBrains();

/// Whether `source` is what `display` shows, or anywhere upstream of it.
bool ComesFrom(pqDataRepresentation* display, pqPipelineSource* source);

double ValueOf(pqDataRepresentation* display, const char* property);
void Write(vtkSMProxy* proxy, const Values& values);

/// Runs `change`, which sets properties of `display`, as one step of undo and of a trace.
void Edit(pqDataRepresentation* display, const QString& label, const std::function<void()>& change);
void Edit(pqDataRepresentation* display, const QString& label, const Values& values);

/// Values that are on trial while the pointer or a slider moves. Undo and traces see none of them.
class Preview
{
public:
  void Show(pqDataRepresentation* display, const Values& values);
  bool IsShown() const { return !this->Shown.empty(); }

  /// Puts the earlier values back, except where something else has set a property since.
  void End();

private:
  QPointer<pqDataRepresentation> Display;
  Values Earlier;
  Values Shown;
};

}
