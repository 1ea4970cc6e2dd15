#include "vtkDetermineSurface.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkDetermineSurface);
int vtkDetermineSurface::FillInputPortInformation(int, vtkInformation*)
{
  return 1;
}
int vtkDetermineSurface::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  return 1;
}
int vtkDetermineSurface::RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  return 0;
}
