#include "FiberInput.h"

#include "Common/Ranks.h"
#include "LineCompression.h"
#include "PolylineCells.h"
#include "vtkFibletData.h"

#include <vtkInformationDataObjectKey.h>

namespace tomotract
{
namespace
{

vtkInformationDataObjectKey* CompressedKey()
{
  static auto* const key = vtkInformationDataObjectKey::MakeKey("COMPRESSED", "vtkFibletData");
  return key;
}

/// Null unless it is of the lines as they are now.
vtkFibletData* CompressedOf(vtkDataObject* lines)
{
  auto* fiblets = vtkFibletData::SafeDownCast(lines->GetInformation()->Get(CompressedKey()));
  return fiblets && fiblets->vtkObject::GetMTime() > lines->GetMTime() ? fiblets : nullptr;
}

}

vtkDataObject* PrepareFibers(
  vtkDataObject* input, vtkMultiProcessController* ranks, const Monitor& monitor)
{
  if (!input || !(input->IsA("vtkPolyData") || input->IsA("vtkUnstructuredGrid")))
  {
    return input;
  }
  if (!HoldsOnAll(ranks, CompressedOf(input) != nullptr))
  {
    const vtkNew<vtkFibletData> fiblets;
    CompressLines(WithJoinedSegments(vtkDataSet::SafeDownCast(input)), 0, UsualToleranceShare,
      ranks, monitor, fiblets);
    fiblets->Modified();
    input->GetInformation()->Set(CompressedKey(), fiblets);
  }
  return CompressedOf(input);
}

vtkFibletData* RequireFiblets(vtkDataObject* input)
{
  vtkFibletData* fiblets = vtkFibletData::SafeDownCast(input);
  fiblets = fiblets || !input ? fiblets : CompressedOf(input);
  if (!fiblets)
  {
    throw Error(std::string("The input is ") + (input ? input->GetClassName() : "missing") +
      ", not fibers or lines. Merge Blocks joins the lines of a group.");
  }
  return fiblets;
}

}
