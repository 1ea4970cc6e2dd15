#pragma once

#include "Common/PipelineGuard.h"
#include "Common/UpstreamFailure.h"
#include "Ownership.h"
#include "Renumbering.h"

#include <vtkAlgorithmOutput.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace tomotract::stock
{

/// For the stock writers that go around their executive. It gives them what that would: a flipped
/// image renumbered, and an error for an oblique or a failed one.
template <typename Stock>
class PlacedImageWriter : public Stock
{
public:
  static PlacedImageWriter* New() { VTK_STANDARD_NEW_BODY(PlacedImageWriter); }

  void Write() override
  {
    if (!IsFedByOurs(this))
    {
      Stock::Write();
      return;
    }
    const vtkSmartPointer<vtkAlgorithm> producer = this->GetInputAlgorithm();
    const int port = this->GetInputConnection(0, 0)->GetIndex();
    RunGuarded(this,
      [&]
      {
        producer->UpdateWholeExtent();
        RequireSoundInput(this);
        auto* image = vtkImageData::SafeDownCast(producer->GetOutputDataObject(port));
        if (!image)
        {
          throw Error("This format holds only images.");
        }
        if (IsOblique(image))
        {
          Extent whole{};
          image->GetExtent(whole.data());
          this->SetInputData(Renumbered(image, whole));
        }
        Stock::Write();
      });
    this->SetInputConnection(producer->GetOutputPort(port));
  }
};

}
