#pragma once

#include "Metrology/Core/Inspection/FitPrimitives.h"

#include <vtkDataSetAttributes.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

namespace tomotract::inspection
{

template <typename Array>
Array* AddArray(vtkFieldData* arrays, const char* name, int components = 1)
{
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  arrays->AddArray(array);
  return array;
}

/// Adds the columns, with a row for each.
void ListPrimitives(std::span<const Primitive> primitives, vtkFieldData* columns);

}
