#include "vtkOctreeWriter.h"

#include "StoreWriting.h"

#include <vtkObjectFactory.h>

using namespace tomotract::octree;

vtkStandardNewMacro(vtkOctreeWriter);

void vtkOctreeWriter::WriteTo(const std::string& path)
{
  WriteInput(this, path, OptionsOfProperties(this->BrickSize, this->Component));
}
