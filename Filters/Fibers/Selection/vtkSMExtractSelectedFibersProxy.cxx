#include "vtkSMExtractSelectedFibersProxy.h"

#include "Common/PipelineGuard.h"

#include <vtkObjectFactory.h>
#include <vtkSMDoubleVectorProperty.h>
#include <vtkSMInputProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSmartPointer.h>

// ParaView's headers may have brought in VTK's copy, beside which no other compiles.
#include <vtk_nlohmannjson.h>
#include VTK_NLOHMANN_JSON(json.hpp)

namespace
{

constexpr const char* SelectionTextName = "SelectionText";

/// As [group, name, {property: values}], with only the properties that have been set.
nlohmann::json JsonOfProxy(vtkSMProxy* proxy)
{
  auto properties = nlohmann::json::object();
  const auto each = vtk::TakeSmartPointer(proxy->NewPropertyIterator());
  for (each->Begin(); !each->IsAtEnd(); each->Next())
  {
    vtkSMProperty* property = each->GetProperty();
    const bool isInput = vtkSMInputProperty::SafeDownCast(property) != nullptr;
    if (!isInput &&
      (!vtkSMVectorProperty::SafeDownCast(property) || property->GetInformationOnly() ||
        property->IsValueDefault()))
    {
      continue;
    }
    const vtkSMPropertyHelper helper(property);
    nlohmann::json& values = properties[each->GetKey()] = nlohmann::json::array();
    for (unsigned index = 0; index < helper.GetNumberOfElements(); ++index)
    {
      if (isInput)
      {
        values.push_back(
          helper.GetAsProxy(index) ? JsonOfProxy(helper.GetAsProxy(index)) : nlohmann::json());
      }
      else if (vtkSMStringVectorProperty::SafeDownCast(property))
      {
        values.push_back(helper.GetAsString(index));
      }
      else if (vtkSMDoubleVectorProperty::SafeDownCast(property))
      {
        values.push_back(helper.GetAsDouble(index));
      }
      else
      {
        values.push_back(helper.GetAsIdType(index));
      }
    }
  }
  return { proxy->GetXMLGroup(), proxy->GetXMLName(), properties };
}

vtkSmartPointer<vtkSMProxy> ProxyOfJson(const nlohmann::json& json, vtkSMSessionProxyManager* maker)
{
  auto proxy = vtk::TakeSmartPointer(
    maker->NewProxy(json.at(0).get<std::string>().c_str(), json.at(1).get<std::string>().c_str()));
  if (!proxy)
  {
    throw tomotract::Error("Selection Text describes no selection.");
  }
  for (const auto& [name, values] : json.at(2).items())
  {
    vtkSMPropertyHelper helper(proxy, name.c_str());
    helper.SetNumberOfElements(values.size());
    for (unsigned index = 0; index < values.size(); ++index)
    {
      const nlohmann::json& value = values.at(index);
      if (value.is_array())
      {
        helper.Set(index, ProxyOfJson(value, maker));
      }
      else if (value.is_string())
      {
        helper.Set(index, value.get<std::string>().c_str());
      }
      else if (value.is_number_float())
      {
        helper.Set(index, value.get<double>());
      }
      else if (value.is_number())
      {
        helper.Set(index, value.get<vtkIdType>());
      }
    }
  }
  proxy->UpdateVTKObjects();
  return proxy;
}

}

vtkStandardNewMacro(vtkSMExtractSelectedFibersProxy);

void vtkSMExtractSelectedFibersProxy::UpdateVTKObjects()
{
  vtkSMSessionProxyManager* manager = this->GetSessionProxyManager();
  const std::string text = vtkSMPropertyHelper(this, SelectionTextName).GetAsString();
  // A state that was saved in the GUI has the selection itself, which the panel may be editing.
  const bool isLoaded =
    manager->GetInLoadXMLState() && vtkSMPropertyHelper(this, "Selection").GetAsProxy();
  if (!text.empty() && text != this->WrittenText && !isLoaded)
  {
    vtkSmartPointer<vtkSMProxy> selection;
    tomotract::RunGuarded(
      this, [&] { selection = ProxyOfJson(nlohmann::json::parse(text), manager); });
    vtkSMPropertyHelper(this, "Selection").Set(selection);
  }
  this->WriteText();
  this->Superclass::UpdateVTKObjects();
}

void vtkSMExtractSelectedFibersProxy::PostUpdateData(bool usingCache)
{
  this->Superclass::PostUpdateData(usingCache);
  this->WriteText();
}

void vtkSMExtractSelectedFibersProxy::WriteText()
{
  vtkSMProxy* selection = vtkSMPropertyHelper(this, "Selection").GetAsProxy();
  this->WrittenText = selection
    ? JsonOfProxy(selection).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)
    : std::string();
  vtkSMPropertyHelper(this, SelectionTextName).Set(this->WrittenText.c_str());
}
