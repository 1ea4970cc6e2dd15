#include "Representations.h"

#include "Common/MappedBlocks.h"
#include "Common/PipelineGuard.h"
#include "Fibers/vtkFibletData.h"
#include "InputSwap.h"
#include "MissingValues.h"
#include "Octree/vtkBrickOctree.h"
#include "Ownership.h"

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerStream.h>
#include <vtkGeometryRepresentationWithFaces.h>
#include <vtkImageVolumeRepresentation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkOutlineRepresentation.h>
#include <vtkPointGaussianRepresentation.h>
#include <vtkPolyData.h>
#include <vtkSmartVolumeMapper.h>
#include <vtkStructuredGrid.h>

#include <string_view>

namespace tomotract::stock
{
namespace
{

/// Without a type macro it keeps the name of `Stock`, and so ParaView's wrappers for that.
template <typename Stock>
class ShowingStandIns : public Stock
{
protected:
  virtual vtkSmartPointer<vtkDataObject> StandInFor(vtkDataObject* block, InputSwap& swap) = 0;

  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override
  {
    if (!vtkDataObject::GetData(inputs[0]) || !IsFedByOurs(this))
    {
      return Stock::RequestData(request, inputs, outputs);
    }
    InputSwap swap(inputs[0]->GetInformationObject(0));
    swap.Put(MapBlocks(swap.Original(),
      [&](vtkDataObject* block)
      {
        vtkSmartPointer<vtkDataObject> shown = vtkSmartPointer<vtkPolyData>::New();
        RunGuarded(this, [&] { shown = this->StandInFor(block, swap); });
        return shown;
      }));
    return Stock::RequestData(request, inputs, outputs);
  }
};

template <typename Stock>
class ShowingExpanded : public ShowingStandIns<Stock>
{
public:
  static ShowingExpanded* New() { VTK_STANDARD_NEW_BODY(ShowingExpanded); }

protected:
  vtkSmartPointer<vtkDataObject> StandInFor(vtkDataObject* block, InputSwap& swap) override
  {
    if (auto* tree = vtkBrickOctree::SafeDownCast(block))
    {
      const auto image = WholeImage(tree);
      swap.SetWholeExtent(block, image->GetExtent());
      return image;
    }
    auto* fiblets = vtkFibletData::SafeDownCast(block);
    return fiblets ? DecodedCells(fiblets).Get() : block;
  }
};

class PlacedOutline : public ShowingStandIns<vtkOutlineRepresentation>
{
public:
  static PlacedOutline* New() { VTK_STANDARD_NEW_BODY(PlacedOutline); }

protected:
  vtkSmartPointer<vtkDataObject> StandInFor(vtkDataObject* block, InputSwap& swap) override
  {
    auto* image = vtkImageData::SafeDownCast(block);
    if (!IsOblique(image))
    {
      return block;
    }
    const auto corners = Corners(image, swap.WholeExtentOf(image));
    swap.SetWholeExtent(block, vtkStructuredGrid::SafeDownCast(corners)->GetExtent());
    return corners;
  }
};

class vtkScanVolumeRepresentation : public ShowingStandIns<vtkImageVolumeRepresentation>
{
public:
  static vtkScanVolumeRepresentation* New() { VTK_STANDARD_NEW_BODY(vtkScanVolumeRepresentation); }
  vtkTypeMacro(vtkScanVolumeRepresentation, vtkImageVolumeRepresentation);

  using Superclass::SetInputArrayToProcess;
  void SetInputArrayToProcess(
    int index, int port, int connection, int association, const char* name) override
  {
    this->Superclass::SetInputArrayToProcess(index, port, connection, association, name);
    // Each array has its NaN in other places.
    if (IsFedByOurs(this))
    {
      this->MarkModified();
    }
  }

  /// The mapper does not tell it.
  int chosenMode = vtkSmartVolumeMapper::DefaultRenderMode;

protected:
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override
  {
    this->needsShader = false;
    return this->ShowingStandIns::RequestData(request, inputs, outputs);
  }

  vtkSmartPointer<vtkDataObject> StandInFor(vtkDataObject* block, InputSwap&) override
  {
    if (!vtkImageData::SafeDownCast(block))
    {
      return block;
    }
    const auto image = BlankedAtNaN(block, this);
    this->needsShader =
      this->needsShader || image != block || IsOblique(vtkImageData::SafeDownCast(block));
    return image;
  }

  void UpdateMapperParameters() override
  {
    this->Superclass::UpdateMapperParameters();
    // VTK's ray caster for the processor knows neither directions nor blanking.
    const bool wouldFail =
      this->needsShader && this->chosenMode == vtkSmartVolumeMapper::RayCastRenderMode;
    this->SetRequestedRenderMode(
      wouldFail ? vtkSmartVolumeMapper::GPURenderMode : this->chosenMode);
  }

private:
  bool needsShader = false;
};

}

vtkObjectBase* NewSurfaceRepresentation()
{
  return ShowingExpanded<vtkGeometryRepresentationWithFaces>::New();
}

vtkObjectBase* NewPointGaussianRepresentation()
{
  return ShowingExpanded<vtkPointGaussianRepresentation>::New();
}

vtkObjectBase* NewOutlineRepresentation()
{
  return PlacedOutline::New();
}

vtkObjectBase* NewVolumeRepresentation()
{
  return vtkScanVolumeRepresentation::New();
}

void AddVolumeCommands(vtkClientServerInterpreter* interpreter)
{
  interpreter->AddCommandFunction("vtkScanVolumeRepresentation",
    [](vtkClientServerInterpreter* caller, vtkObjectBase* object, const char* method,
      const vtkClientServerStream& message, vtkClientServerStream& result, void*)
    {
      if (std::string_view(method) == "SetRequestedRenderMode")
      {
        message.GetArgument(0, 2, &static_cast<vtkScanVolumeRepresentation*>(object)->chosenMode);
      }
      return caller->CallCommandFunction(
        "vtkImageVolumeRepresentation", object, method, message, result);
    });
}

}
