#pragma once

#include "StandIns.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace tomotract::stock
{

/// While it lives, an input holds a stand-in, however the algorithm asks for it. VTK's own loop
/// over the blocks of a group does the same.
class InputSwap
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;

public:
  explicit InputSwap(vtkInformation* connection)
    : input(connection)
  {
    CopyEntries(this->input, this->before);
  }
  ~InputSwap() { CopyEntries(this->before, this->input); }
  InputSwap(const InputSwap&) = delete;
  InputSwap& operator=(const InputSwap&) = delete;

  vtkDataObject* Original() const { return vtkDataObject::GetData(this->before); }
  vtkDataObject* Current() const { return vtkDataObject::GetData(this->input); }
  bool IsSwapped() const { return this->Current() != this->Original(); }

  void Put(vtkDataObject* standIn)
  {
    if (standIn != this->Current())
    {
      // Or else a request from within the algorithm would have the producer fill it.
      standIn->DataHasBeenGenerated();
      this->input->Set(vtkDataObject::DATA_OBJECT(), standIn);
    }
  }

  /// What `image` is a piece of. A block of a group is whole.
  Extent WholeExtentOf(vtkImageData* image) const
  {
    Extent whole{};
    image->GetExtent(whole.data());
    if (image == this->Original() && this->before->Has(Pipeline::WHOLE_EXTENT()))
    {
      this->before->Get(Pipeline::WHOLE_EXTENT(), whole.data());
    }
    return whole;
  }

  /// For the stand-in of `data`. It does nothing if that is a block.
  void SetWholeExtent(vtkDataObject* data, const int* whole)
  {
    if (data == this->Original())
    {
      this->input->Set(Pipeline::WHOLE_EXTENT(), whole, 6);
      this->input->Set(Pipeline::UPDATE_EXTENT(), whole, 6);
    }
  }

private:
  static void CopyEntries(vtkInformation* from, vtkInformation* to)
  {
    to->Set(vtkDataObject::DATA_OBJECT(), vtkDataObject::GetData(from));
    to->CopyEntry(from, Pipeline::WHOLE_EXTENT());
    to->CopyEntry(from, Pipeline::UPDATE_EXTENT());
  }

  vtkSmartPointer<vtkInformation> input;
  vtkNew<vtkInformation> before;
};

}
