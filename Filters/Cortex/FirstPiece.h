#pragma once

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace tomotract::cortex
{

/// Whether the port that is being updated asks for piece 0. A filter that needs its whole input
/// gives its result there alone, so that several ranks do not repeat it.
inline bool IsFirstPiece(vtkInformation* request, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  const int port = std::max(0, request->Get(Pipeline::FROM_OUTPUT_PORT()));
  return outputs->GetInformationObject(port)->Get(Pipeline::UPDATE_PIECE_NUMBER()) <= 0;
}

}
