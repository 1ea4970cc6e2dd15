#pragma once

#include "TomotractCommonModule.h"

#include <vtkSMStringVectorProperty.h>

#include <map>
#include <string>

/// The names of files that a reader holds on to. A relative one goes into a state file as it is,
/// so that the state can move with its data, unless the working folder has changed since it was
/// set. Then it would name another file, and the state gets its whole path.
class TOMOTRACTCOMMON_EXPORT vtkSMHeldFileProperty : public vtkSMStringVectorProperty
{
public:
  static vtkSMHeldFileProperty* New();
  vtkTypeMacro(vtkSMHeldFileProperty, vtkSMStringVectorProperty);

  void Modified() override;

protected:
  vtkSMHeldFileProperty() = default;

  void SaveStateValues(vtkPVXMLElement* property) override;

private:
  /// What each name meant when it was set.
  std::map<std::string, std::string> Paths;
};
