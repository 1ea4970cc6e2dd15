#include "Replacements.h"

#include "Displays.h"
#include "Exporters.h"
#include "FirstDisplays.h"
#include "ImageWriters.h"
#include "OverlayColors.h"
#include "Representations.h"
#include "Representations/Slices/PlaneLinks.h"
#include "ScanColors.h"
#include "Slices.h"
#include "StandInPipeline.h"
#include "TranslucentParts.h"

#include <vtkCallbackCommand.h>
#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkJPEGWriter.h>
#include <vtkMetaImageWriter.h>
#include <vtkPNGWriter.h>
#include <vtkPVProxyDefinitionIterator.h>
#include <vtkPVSessionCore.h>
#include <vtkPVXMLElement.h>
#include <vtkProcessModule.h>
#include <vtkSIProxyDefinitionManager.h>
#include <vtkSMSession.h>
#include <vtkSMSourceProxy.h>
#include <vtkSessionIterator.h>
#include <vtkTIFFWriter.h>

#ifdef TOMOTRACT_WITH_PYTHON
#include <vtkPythonInterpreter.h>
#endif

#include <string>
#include <string_view>
#include <utility>

namespace tomotract::stock
{
namespace
{

struct Replacement
{
  std::string_view stock;
  const char* ours;
  /// Null for a class that ParaView knows from its wrapper.
  vtkObjectBase* (*make)() = nullptr;
};

template <typename Stock>
vtkObjectBase* NewImageWriter()
{
  return PlacedImageWriter<Stock>::New();
}

/// A proxy's definition names the class of its object. Its tag, after "vtkSM", is its own class.
/// Each of ours is a subclass that differs only for what comes from this plugin.
constexpr Replacement Replacements[] = {
  // ParaView keeps an executive that is of this class, as the one of WholeInput.h is.
  { "vtkPVCompositeDataPipeline", "vtkCheckedPipeline", NewStandInPipeline },
  { "vtkPVExtractSelection", "vtkFibletSelectionExtractor" },

  { "vtkGeometryRepresentationWithFaces", "TomotractSurface", NewSurfaceRepresentation },
  { "vtkImageSliceRepresentation", "TomotractSlice", NewSliceRepresentation },
  { "vtkOctreeSliceRepresentation", "TomotractVoxelSlice", NewVoxelSliceRepresentation },
  { "vtkPVRayCastPickingHelper", "vtkSlicePickingHelper" },
  { "vtkImageVolumeRepresentation", "TomotractVolume", NewVolumeRepresentation },
  { "vtkOutlineRepresentation", "TomotractOutline", NewOutlineRepresentation },
  { "vtkPointGaussianRepresentation", "TomotractPointGaussian", NewPointGaussianRepresentation },
  { "vtkSpreadSheetRepresentation", "vtkFibletSheetRepresentation" },
  { "vtkSMSpreadSheetRepresentationProxy", "vtkSMFibletSheetProxy" },

  { "vtkJPEGWriter", "TomotractJPEGWriter", NewImageWriter<vtkJPEGWriter> },
  { "vtkMetaImageWriter", "TomotractMetaImageWriter", NewImageWriter<vtkMetaImageWriter> },
  { "vtkPNGWriter", "TomotractPNGWriter", NewImageWriter<vtkPNGWriter> },
  { "vtkTIFFWriter", "TomotractTIFFWriter", NewImageWriter<vtkTIFFWriter> },

  { "vtkSMGL2PSExporterProxy", "vtkSMTomotractVectorExporterProxy", NewVectorExporterProxy },
  { "vtkSMRenderViewExporterProxy", "vtkSMTomotractSceneExporterProxy", NewSceneExporterProxy },
};

/// A filter's proxy is made before a script can set its properties.
vtkObjectBase* NewLabelTakingProxy(void*)
{
#ifdef TOMOTRACT_WITH_PYTHON
  static bool isImported = false;
  if (vtkPythonInterpreter::IsInitialized() && !std::exchange(isImported, true))
  {
    vtkPythonInterpreter::RunSimpleString("__import__('tomotract_labels')");
  }
#endif
  return vtkSMSourceProxy::New();
}

void AddClasses(vtkClientServerInterpreter* interpreter)
{
  for (const Replacement& replacement : Replacements)
  {
    if (replacement.make)
    {
      interpreter->AddNewInstanceFunction(
        replacement.ours, [](void* entry) { return static_cast<Replacement*>(entry)->make(); },
        const_cast<Replacement*>(&replacement));
    }
  }
  AddVolumeCommands(interpreter);
  interpreter->AddNewInstanceFunction("vtkSMLabelTakingProxy", NewLabelTakingProxy);
}

void Redefine(vtkPVXMLElement* definition, bool runsInPipeline)
{
  const std::string_view prefix = "vtkSM";
  const std::string proxyClass = std::string(prefix) + definition->GetName();
  const std::string objectClass = definition->GetAttributeOrEmpty("class");
  const std::string executive = !runsInPipeline
    ? ""
    : definition->GetAttributeOrDefault("executive", "vtkPVCompositeDataPipeline");
  const auto set = [&](const char* attribute, const char* value)
  {
    definition->RemoveAttribute(attribute);
    definition->AddAttribute(attribute, value);
  };
  for (const auto& [stock, ours, make] : Replacements)
  {
    if (stock == proxyClass)
    {
      definition->SetName(ours + prefix.size());
    }
    else if (stock == objectClass || stock == executive)
    {
      set(stock == objectClass ? "class" : "executive", ours);
    }
  }
}

void RedefineAll(vtkObject* definitions, unsigned long = 0, void* = nullptr, void* = nullptr)
{
  // The writers of screenshots are in other groups, and stay as they are.
  for (const auto& [group, runsInPipeline] :
    { std::pair{ "filters", true }, { "internal_filters", true }, { "writers", true },
      { "exporters", false }, { "representations", false }, { "internal_representations", false } })
  {
    const auto all = vtk::TakeSmartPointer(
      static_cast<vtkSIProxyDefinitionManager*>(definitions)->NewSingleGroupIterator(group));
    for (all->InitTraversal(); !all->IsDoneWithTraversal(); all->GoToNextItem())
    {
      Redefine(all->GetProxyDefinition(), runsInPipeline);
    }
  }
  if (vtkPVXMLElement* helper = static_cast<vtkSIProxyDefinitionManager*>(definitions)
                                  ->GetProxyDefinition("misc", "PickingHelper", false))
  {
    Redefine(helper, false);
  }
}

void Adopt(vtkSession* any)
{
  if (auto* session = vtkSMSession::SafeDownCast(any); session && session->GetSessionProxyManager())
  {
    WatchStockDisplays(session->GetSessionProxyManager());
    WatchScanColors(session->GetSessionProxyManager());
    WatchFirstDisplays(session->GetSessionProxyManager());
    WatchOverlayColors(session->GetSessionProxyManager());
    WatchTranslucentParts(session->GetSessionProxyManager());
    slices::LinkPlanes(session->GetSessionProxyManager());
  }
  // A client gets its definitions from the server, which may lack the plugin.
  auto* session = vtkPVSessionBase::SafeDownCast(any);
  if (session && !session->IsA("vtkSMSessionClient"))
  {
    vtkSIProxyDefinitionManager* definitions =
      session->GetSessionCore()->GetProxyDefinitionManager();
    RedefineAll(definitions);
    vtkNew<vtkCallbackCommand> observer;
    observer->SetCallback(RedefineAll);
    definitions->AddObserver(vtkSIProxyDefinitionManager::ProxyDefinitionsUpdated, observer, 1);
  }
}

}

void ReplaceStockClasses()
{
  static bool isDone = false;
  vtkProcessModule* process = vtkProcessModule::GetProcessModule();
  if (!process || std::exchange(isDone, true))
  {
    return;
  }
  vtkClientServerInterpreterInitializer::GetInitializer()->RegisterCallback(AddClasses);
  const auto sessions = vtk::TakeSmartPointer(process->NewSessionIterator());
  for (sessions->InitTraversal(); !sessions->IsDoneWithTraversal(); sessions->GoToNextItem())
  {
    Adopt(sessions->GetCurrentSession());
  }
  vtkNew<vtkCallbackCommand> observer;
  observer->SetCallback([](vtkObject* caller, unsigned long, void*, void* id)
    { Adopt(static_cast<vtkProcessModule*>(caller)->GetSession(*static_cast<vtkIdType*>(id))); });
  process->AddObserver(vtkCommand::ConnectionCreatedEvent, observer, 1);
}

}
