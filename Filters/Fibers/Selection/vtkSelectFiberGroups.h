#pragma once

#include "vtkFiberSubsetAlgorithm.h"

#include <set>
#include <string>

/// Keeps the fibers that are in any of the chosen groups, such as the bundles of a .trx.
class TOMOTRACTFIBERS_EXPORT vtkSelectFiberGroups : public vtkFiberSubsetAlgorithm
{
public:
  static vtkSelectFiberGroups* New();
  vtkTypeMacro(vtkSelectFiberGroups, vtkFiberSubsetAlgorithm);

  void SetGroupChosen(const char* name, int chosen);
  void ClearGroups();

  /// What the panel lists: the groups of the input as last updated, each checked at first. ParaView
  /// fixes the names of these three.
  int GetNumberOfGroupArrays();
  const char* GetGroupArrayName(int index);
  int GetGroupArrayStatus(const char*) { return 1; }

protected:
  vtkSelectFiberGroups() = default;

  std::vector<std::uint64_t> Choose(vtkFibletData*, const tomotract::Piece&) override;

private:
  std::set<std::string> Chosen;
  std::vector<std::string> Listed;
};
