#include "vtkTractogramReader.h"

#include "Common/PipelineGuard.h"
#include "DerivedArrays.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "FibletImport.h"

#include <vtkObjectFactory.h>

using namespace tomotract;

vtkStandardNewMacro(vtkTractogramReader);

int vtkTractogramReader::CanReadFile(const char* name)
{
  return name && FormatOfName(name) ? 1 : 0;
}

void vtkTractogramReader::Produce(vtkInformationVector**, const Piece& piece, vtkFibletData* output)
{
  if (this->FileName.empty())
  {
    throw Error("FileName is not set.");
  }
  const Monitor monitor = MonitorOf(this);
  const auto source = OpenFiblets(this->FileName, this->Tolerance, piece, monitor);
  const bool hasOriginals = FormatOfName(this->FileName) != TractogramFormat::Fbl;
  ImportFiblets(
    *source, hasOriginals ? std::filesystem::absolute(this->FileName) : "", monitor, output);
  AddDerivedArrays(output, source->Header().firstFiber, source->Header().tractogram.groups);
}
