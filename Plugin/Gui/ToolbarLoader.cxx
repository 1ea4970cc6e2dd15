#include "ToolbarLoader.h"

#include <vtkNew.h>
#include <vtkPVPluginLoader.h>
#include <vtkPVPluginTracker.h>

#include <dlfcn.h>

#include <filesystem>
#include <string_view>

namespace tomotract::gui
{

void LoadToolbar()
{
  // pvpython is a client too, so the type of the process does not tell.
  void* library = dlopen(TOMOTRACT_GUI_LIBRARY, RTLD_LAZY | RTLD_NOLOAD);
  if (!library)
  {
    return;
  }
  dlclose(library);

  vtkPVPluginTracker* plugins = vtkPVPluginTracker::GetInstance();
  for (unsigned int index = 0; index < plugins->GetNumberOfPlugins(); ++index)
  {
    if (std::string_view(plugins->GetPluginName(index)) == "Tomotract")
    {
      // An installed plugin is found by way of a link.
      std::error_code ignored;
      const auto folder =
        std::filesystem::weakly_canonical(plugins->GetPluginFileName(index), ignored).parent_path();
      vtkNew<vtkPVPluginLoader> loader;
      loader->LoadPlugin((folder / TOMOTRACT_TOOLBAR_FILE).c_str());
      return;
    }
  }
}

}
