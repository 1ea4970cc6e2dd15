#include "vtkOctreeWriter.h"

#include "StoreWriting.h"

#include <vtkObjectFactory.h>

using namespace tomotract::octree;

vtkStandardNewMacro(vtkOctreeWriter);

void vtkOctreeWriter::WriteTo(const std::string& path)
{
  WriteInput(this, VolumeUse::Store, path, OptionsOfProperties(this->BrickSize, this->Component));
}
