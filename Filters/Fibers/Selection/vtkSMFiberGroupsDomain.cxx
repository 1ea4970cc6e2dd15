#include "vtkSMFiberGroupsDomain.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMFiberGroupsDomain);

vtkSMFiberGroupsDomain::vtkSMFiberGroupsDomain()
{
  this->RemoveObservers(vtkCommand::DomainModifiedEvent);
}
