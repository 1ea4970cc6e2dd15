#include "vtkFiberPhantom.h"

#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "DerivedArrays.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Phantom/FiberPhantom.h"
#include "Fibers/Files/FibletImport.h"
#include "vtkFibletData.h"

#include <vtkObjectFactory.h>

using namespace tomotract;

vtkStandardNewMacro(vtkFiberPhantom);

void vtkFiberPhantom::Produce(vtkInformationVector**, const Piece& piece, vtkFibletData* output)
{
  if (this->NumberOfFibers < 0)
  {
    throw Error("NumberOfFibers is negative.");
  }
  const auto count = static_cast<std::uint64_t>(this->NumberOfFibers);
  EncodingOptions options;
  options.firstFiber = piece.First(count);
  const auto source =
    EncodeFibers(OpenPhantom(count, static_cast<std::uint32_t>(this->Seed), piece), options);
  ImportFiblets(*source, {}, MonitorOf(this), output);
  SetSpace(output, RasMillimeters);
  AddDerivedArrays(output, options.firstFiber, {});
}
