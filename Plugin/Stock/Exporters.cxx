#include "Exporters.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Fibers/vtkFibletData.h"
#include "Representations/Fibers/vtkAbstractFiberRepresentation.h"
#include "StandIns.h"

#include <vtkActor.h>
#include <vtkCompositeRepresentation.h>
#include <vtkExporter.h>
#include <vtkMapper.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkPropCollection.h>
#include <vtkRenderer.h>
#include <vtkSMGL2PSExporterProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>

#ifdef TOMOTRACT_WITH_PYTHON
#include <vtkPythonInterpreter.h>
#endif

#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tomotract::stock
{
namespace
{

struct OurDisplay
{
  vtkPVDataRepresentation* representation;
  std::string description;
};

std::vector<OurDisplay> OurVisibleDisplays(vtkSMProxy* view)
{
  std::vector<OurDisplay> ours;
  const vtkSMPropertyHelper displays(view, "Representations");
  for (unsigned index = 0; index < displays.GetNumberOfElements(); ++index)
  {
    vtkSMProxy* display = displays.GetAsProxy(index);
    auto* types = vtkCompositeRepresentation::SafeDownCast(display->GetClientSideObject());
    vtkPVDataRepresentation* shown = types ? types->GetActiveRepresentation() : nullptr;
    if (shown && shown->GetVisibility() &&
      (shown->IsA("vtkPlacedRepresentation") || shown->IsA("vtkOctreeSliceRepresentation")))
    {
      const char* name = view->GetSessionProxyManager()->GetProxyName(
        "sources", vtkSMPropertyHelper(display, "Input").GetAsProxy());
      ours.push_back({ shown,
        std::string("the ") + types->GetActiveRepresentationKey() + " of " +
          (name ? name : "a source") });
    }
  }
  return ours;
}

/// Debian's build of the library for SVG leaves out pictures, and VTK does not say so.
bool LacksItsPicture(const char* path)
{
  if (!path || !std::string_view(path).ends_with(".svg"))
  {
    return false;
  }
  std::ifstream file(path);
  for (std::string word; file >> word;)
  {
    if (word.starts_with("<image"))
    {
      return false;
    }
  }
  return file.eof();
}

/// The exporter for the web names each actor after its source. At a display that has no actor, it
/// would stop and leave a folder in place of its file.
void LetWebExporterPassOurDisplays()
{
#ifdef TOMOTRACT_WITH_PYTHON
  vtkPythonInterpreter::Initialize();
  vtkPythonInterpreter::RunSimpleString(R"(exec("""
from contextlib import suppress

# A ParaView that lacks the module says so itself.
with suppress(ImportError):
    from paraview.web import vtkjs_helper

    def names(stock=vtkjs_helper.getAllNames):
        try:
            return stock()
        except AttributeError:
            return {}

    if vtkjs_helper.getAllNames.__name__ != "names":
        vtkjs_helper.getAllNames = names
""", {}))");
#endif
}

/// While it lives, a view has stock actors in place of our props.
class ExportedScene
{
public:
  ExportedScene(vtkSMProxy* exporter, vtkSMRenderViewProxy* view)
    : renderer(view->GetRenderer())
  {
    const bool hasAllData = !view->GetSession()->IsA("vtkSMSessionClient") && !AllRanks();
    for (const auto& [shown, what] : OurVisibleDisplays(view))
    {
      try
      {
        if (exporter->GetClientSideObject()->IsA("vtkPOVExporter"))
        {
          throw Error("This format holds only polygons.");
        }
        this->Replace(vtkAbstractFiberRepresentation::SafeDownCast(shown), hasAllData);
        if (!shown->IsA("vtkFibletsRepresentation"))
        {
          vtkWarningWithObjectMacro(exporter, << "The file has only the lines of " << what << ".");
        }
      }
      catch (const std::exception& cause)
      {
        vtkWarningWithObjectMacro(exporter, << "The file lacks " << what << ". " << cause.what());
      }
    }
    vtkPropCollection* props = this->renderer->GetViewProps();
    for (int index = 0; index < props->GetNumberOfItems(); ++index)
    {
      auto* actor = vtkActor::SafeDownCast(props->GetItemAsObject(index));
      if (actor && actor->GetMapper() && actor->GetMapper()->IsA("vtkAbstractFiberMapper"))
      {
        this->removed.emplace_back(actor);
      }
    }
    for (vtkActor* actor : this->removed)
    {
      // Not through the renderer, which would free what the actor has on the graphics card.
      props->RemoveItem(actor);
    }
  }

  ~ExportedScene()
  {
    for (vtkActor* actor : this->added)
    {
      this->renderer->RemoveViewProp(actor);
    }
    for (vtkActor* actor : this->removed)
    {
      this->renderer->GetViewProps()->AddItem(actor);
    }
  }

  ExportedScene(const ExportedScene&) = delete;
  ExportedScene& operator=(const ExportedScene&) = delete;

private:
  void Replace(vtkAbstractFiberRepresentation* fibers, bool hasAllData)
  {
    if (!fibers)
    {
      throw Error(
        "This format holds only lines and polygons. Save a screenshot, or show a surface.");
    }
    if (!hasAllData)
    {
      throw Error("The fibers are held by other processes. Show them with Decode Fibers.");
    }
    if (fibers->IsCut())
    {
      throw Error("A cut cannot be exported. Apply Clip in its place.");
    }
    this->added.push_back(fibers->StockActor(
      DecodedLines(vtkFibletData::SafeDownCast(fibers->GetRenderedDataObject(0)))));
    this->renderer->AddViewProp(this->added.back());
  }

  vtkRenderer* renderer;
  std::vector<vtkSmartPointer<vtkActor>> added;
  std::vector<vtkSmartPointer<vtkActor>> removed;
};

template <typename Stock>
class ExportingOurs : public Stock
{
public:
  static ExportingOurs* New() { VTK_STANDARD_NEW_BODY(ExportingOurs); }

  void Write() override
  {
    auto* exporter = vtkExporter::SafeDownCast(this->GetClientSideObject());
    if (!exporter || !vtkSMRenderViewProxy::SafeDownCast(this->GetView()))
    {
      Stock::Write();
      return;
    }
    if (vtkSMPropertyHelper(this, "Write3DPropsAsRasterImage", true).GetAsInt() != 0)
    {
      Stock::Write();
      for (const OurDisplay& display : OurVisibleDisplays(this->GetView()))
      {
        if (LacksItsPicture(vtkSMPropertyHelper(this, "FileName").GetAsString()))
        {
          vtkWarningWithObjectMacro(
            this, << "The file lacks " << display.description
                  << ". This ParaView puts no picture into SVG. Export as PDF.");
        }
      }
      return;
    }
    if (exporter->IsA("vtkPVWebExporter"))
    {
      LetWebExporterPassOurDisplays();
    }
    // Not before the exporter starts, as the proxy first draws a frame.
    exporter->SetStartWrite(
      [](void* proxy)
      {
        auto* self = static_cast<ExportingOurs*>(proxy);
        self->scene.emplace(self, vtkSMRenderViewProxy::SafeDownCast(self->GetView()));
      },
      this);
    Stock::Write();
    exporter->SetStartWrite(nullptr, nullptr);
    this->scene.reset();
  }

private:
  std::optional<ExportedScene> scene;
};

}

vtkObjectBase* NewSceneExporterProxy()
{
  return ExportingOurs<vtkSMRenderViewExporterProxy>::New();
}

vtkObjectBase* NewVectorExporterProxy()
{
  return ExportingOurs<vtkSMGL2PSExporterProxy>::New();
}

}
