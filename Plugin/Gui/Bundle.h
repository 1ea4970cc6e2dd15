#pragma once

#include <QList>
#include <QStringList>

class pqOutputPort;
class pqPipelineSource;

namespace tomotract::gui
{

/// A chain of the filters that select fibers by regions. Each change to it is traced, and is one
/// step to undo.
struct Bundle
{
  /// The chain that a selection is part of, or for other fibers one that has no region yet. It has
  /// no fibers if `port` has none.
  static Bundle Around(pqOutputPort* port);

  /// What all regions have left.
  pqOutputPort* End() const;

  /// `shape` is "Sphere" or "Box". It starts at the crosshair, if there is one.
  void AddShape(const char* shape) const;
  void AddLabels(pqOutputPort* image, const QStringList& names) const;
  void Remove(pqPipelineSource* region) const;
  static void SetRule(pqPipelineSource* region, int rule);

  pqOutputPort* fibers = nullptr;
  QList<pqPipelineSource*> regions;
};

/// As the Apply button does.
void ApplyChanges();

}
