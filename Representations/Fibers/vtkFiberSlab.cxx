#include "vtkFiberSlab.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFiberSlab);
