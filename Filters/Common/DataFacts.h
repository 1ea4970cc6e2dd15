#pragma once

#include "Common/Core/Grid/Meaning.h"

#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUndoStackBuilder.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <sstream>

namespace tomotract
{

/// One output of a source, as a client knows it. The data may be on a server.
struct SourcePort
{
  vtkSMSourceProxy* source = nullptr;
  unsigned port = 0;

  /// It has no source if the property has none, or the proxy has no such property.
  static SourcePort InputOf(vtkSMProxy* consumer, const char* property = "Input")
  {
    const vtkSMPropertyHelper input(consumer, property, true);
    return consumer->GetProperty(property) && input.GetNumberOfElements() > 0
      ? SourcePort{ vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()), input.GetOutputPort() }
      : SourcePort{};
  }

  /// Of no data if there is no source.
  vtkPVDataInformation* Information() const
  {
    static vtkPVDataInformation* const none = vtkPVDataInformation::New();
    return this->source ? this->source->GetDataInformation(this->port) : none;
  }

  /// Where the first inputs lead in the end.
  vtkSMSourceProxy* Root() const
  {
    const SourcePort input = this->source ? InputOf(this->source) : SourcePort{};
    return input.source ? input.Root() : this->source;
  }

  /// Empty if there is no such field array of text.
  std::string TextField(const char* name) const
  {
    vtkPVArrayInformation* array =
      this->Information()->GetArrayInformation(name, vtkDataObject::FIELD);
    return array && array->GetNumberOfStringValues() > 0 ? array->GetStringValue(0) : "";
  }

  /// The labels of Intensity or the groups of GroupId, each with a name and a color.
  LabelTable CategoriesOf(const char* array) const
  {
    const auto facts = this->Ask(array);
    const char* text = vtkSMPropertyHelper(facts, "Categories").GetAsString();
    std::istringstream lines(text ? text : "");
    LabelTable table;
    Label label;
    for (std::array<int, 3> rgb{}; lines >> label.value >> rgb[0] >> rgb[1] >> rgb[2] &&
         std::getline(lines.ignore(), label.name);)
    {
      std::ranges::copy(rgb, label.rgba.begin());
      table.push_back(label);
    }
    return table;
  }

  bool HasOnlyLines() const
  {
    return vtkSMPropertyHelper(this->Ask(""), "HasOnlyLines").GetAsInt() != 0;
  }

  /// The components of one after those of the other.
  std::vector<int> DistinctTuplesOf(const char* array) const
  {
    const auto facts = this->Ask(array, "TomotractTupleFacts");
    const char* text = vtkSMPropertyHelper(facts, "DistinctTuples").GetAsString();
    std::istringstream numbers(text ? text : "");
    return { std::istream_iterator<int>(numbers), {} };
  }

  /// NaN if it has none, or if no one process holds the image.
  double MapThresholdOf(const char* array) const
  {
    return this->source->GetSession()->GetNumberOfProcesses(this->source->GetLocation()) > 1
      ? std::nan("")
      : vtkSMPropertyHelper(this->Ask(array, "TomotractMapFacts"), "MapThreshold").GetAsDouble();
  }

  bool operator==(const SourcePort&) const = default;

private:
  vtkSmartPointer<vtkSMProxy> Ask(const char* array, const char* kind = "TomotractDataFacts") const
  {
    // A question is no change that could be undone.
    vtkSMUndoStackBuilder* undo = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
    const bool wasIgnoring = undo && undo->GetIgnoreAllChanges();
    if (undo)
    {
      undo->SetIgnoreAllChanges(true);
    }
    auto facts =
      vtk::TakeSmartPointer(this->source->GetSessionProxyManager()->NewProxy("misc", kind));
    vtkSMPropertyHelper(facts, "Source").Set(this->source);
    vtkSMPropertyHelper(facts, "Port").Set(static_cast<int>(this->port));
    vtkSMPropertyHelper(facts, "Array").Set(array);
    facts->UpdateVTKObjects();
    facts->UpdatePropertyInformation();
    if (undo)
    {
      undo->SetIgnoreAllChanges(wasIgnoring);
    }
    return facts;
  }
};

}
