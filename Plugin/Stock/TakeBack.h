#pragma once

class vtkDataObject;

namespace tomotract::stock
{

constexpr const char* AdviceOnFibers = "Apply Transform, in the Tomotract menu, moves them as they "
                                       "are. For all else, apply Decode Fibers first.";

/// Gives `output` what a filter made of `standIn`, in the class that it would have had for
/// `original`. Throws Error if that class cannot hold it.
void TakeBack(
  vtkDataObject* result, vtkDataObject* standIn, vtkDataObject* original, vtkDataObject* output);

}
