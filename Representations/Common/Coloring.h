#pragma once

#include "Common/VtkVersions.h"

#if TOMOTRACT_HAS_COLOR_MAP_HELPER
#include <vtkSMColorMapEditorHelper.h>
#else
#include <vtkSMPVRepresentationProxy.h>
#endif

namespace tomotract
{

/// The class whose static methods color a display.
#if TOMOTRACT_HAS_COLOR_MAP_HELPER
using Coloring = vtkSMColorMapEditorHelper;
#else
using Coloring = vtkSMPVRepresentationProxy;
#endif

}
