#include "vtkDenoise.h"

#include "Materials/Core/Denoising.h"

#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkDenoise);

void vtkDenoise::Filter(const Volume& scan, vtkTable*)
{
  this->Store(
    *Denoised(scan, static_cast<DenoisingMethod>(this->Method), this->Strength), nullptr, 0, 1);
}
