#include "FiberCompanies.h"

#include "Representations/Common/RendererPart.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkRenderer.h>

#include <algorithm>

namespace tomotract
{
namespace
{

class vtkFiberCompanies : public vtkObject
{
public:
  static vtkFiberCompanies* New() { VTK_STANDARD_NEW_BODY(vtkFiberCompanies); }
  vtkTypeMacro(vtkFiberCompanies, vtkObject);

  void Attach(vtkRenderer* renderer)
  {
    renderer->AddObserver(vtkCommand::EndEvent, this, &vtkFiberCompanies::EndFrame);
  }
  void EndFrame() { this->companies = {}; }

  FiberCompanies companies;
};

}

FiberCompanies& FiberCompanies::Of(vtkRenderer* renderer)
{
  return PartOfRenderer<vtkFiberCompanies>(renderer).companies;
}

FiberCompany& FiberCompanies::With(vtkActor* actor)
{
  const auto found = std::ranges::find_if(this->all,
    [actor](const FiberCompany& company) { return std::ranges::count(company.actors, actor) > 0; });
  return found != this->all.end() ? *found
                                  : this->all.emplace_back(FiberCompany{ { actor }, { 0 } });
}

}
