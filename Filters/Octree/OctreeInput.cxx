#include "OctreeInput.h"

#include "Common/Ranks.h"
#include "vtkBrickOctree.h"

#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace tomotract::octree
{

std::shared_ptr<const Octree> FindOctree(vtkDataObject* data)
{
  const vtkBrickOctree* octree = vtkBrickOctree::SafeDownCast(data);
  return octree ? octree->GetOctree() : nullptr;
}

vtkAlgorithmOutput* ProducerOf(vtkAlgorithm* consumer)
{
  vtkAlgorithmOutput* port = consumer->GetInputConnection(0, 0);
  return port->GetProducer()->IsA("vtkPVPostFilter") ? port->GetProducer()->GetInputConnection(0, 0)
                                                     : port;
}

void RequestShareOfRank(vtkInformation* info)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  info->Set(Pipeline::UPDATE_PIECE_NUMBER(), RankIndex(AllRanks()));
  info->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), RankCount(AllRanks()));
  info->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  // An octree has no extent, and an image that was connected by mistake need not be made.
  constexpr int nothing[] = { 0, -1, 0, -1, 0, -1 };
  info->Set(Pipeline::UPDATE_EXTENT(), nothing, 6);
}

void UpdateInput(vtkAlgorithm* consumer, vtkInformation* request)
{
  int port = 0;
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(0, 0, port);
  vtkNew<vtkInformationVector> requests;
  requests->SetInformationObject(port, request);
  producer->Update(port, requests);
}

}
