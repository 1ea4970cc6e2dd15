#pragma once

#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace tomotract
{

/// Asks for all of an input, since the fibers of any piece may reach any part of it. It may be
/// null.
inline void RequestWholeInput(vtkInformation* input)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (!input)
  {
    return;
  }
  input->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
  input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  if (input->Has(Pipeline::WHOLE_EXTENT()))
  {
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
}

}
