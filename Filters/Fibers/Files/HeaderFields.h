#pragma once

#include "Fibers/Core/FiberSource.h"

class vtkFieldData;

/// A tractogram's reference space, groups and properties as field arrays, in which form they show
/// in the Information panel and pass through stock filters. docs/fibers.md lists the names.
namespace tomotract
{

void AddHeaderFields(const TractogramHeader& header, vtkFieldData* fields);

void ReplaceGroupFields(std::span<const FiberGroup> groups, vtkFieldData* fields);

std::vector<FiberGroup> GroupsFromFields(vtkFieldData* fields);

/// `fields` may be null.
bool HasGroups(vtkFieldData* fields);

/// Leaves the array layouts empty, and ignores fields that have the wrong shape.
TractogramHeader HeaderFromFields(vtkFieldData* fields);

}
