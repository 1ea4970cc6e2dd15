#pragma once

#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>

#include <sstream>
#include <string>

namespace tomotract
{

/// What a filter or a setting asks of an input, where ParaView's domains cannot say it. In XML:
///
/// kinds       any of fiblets, octree, image, polydata, unstructured, and pointset for all that
///             list their points
/// array       the name of an array that it has
/// or_array    the name of one that makes it fit, whatever its kind
/// components  the least number of components of one of its point or cell arrays
class InputKind
{
public:
  explicit InputKind(vtkPVXMLElement* xml)
    : Kinds(xml->GetAttributeOrEmpty("kinds"))
    , Array(xml->GetAttributeOrEmpty("array"))
    , OrArray(xml->GetAttributeOrEmpty("or_array"))
  {
    xml->GetScalarAttribute("components", &this->Components);
  }

  bool Matches(vtkPVDataInformation* data) const
  {
    return data && (this->IsOfKind(data) || (!this->OrArray.empty() && Has(data, this->OrArray))) &&
      (this->Array.empty() || Has(data, this->Array)) && this->HasComponents(data);
  }

private:
  static std::string KindOf(vtkPVDataInformation* data)
  {
    if (data->IsCompositeDataSet())
    {
      return {};
    }
    switch (data->GetDataSetType())
    {
      // Of all data, only ours has no type of its own.
      case VTK_DATA_SET:
        return "fiblets";
      case VTK_DATA_OBJECT:
        return "octree";
      case VTK_POLY_DATA:
        return "polydata";
      case VTK_UNSTRUCTURED_GRID:
        return "unstructured";
      default:
        return data->DataSetTypeIsA(VTK_IMAGE_DATA) ? "image" : "";
    }
  }

  bool IsOfKind(vtkPVDataInformation* data) const
  {
    std::istringstream words(this->Kinds);
    for (std::string kind; words >> kind;)
    {
      if (kind == KindOf(data) ||
        (kind == "pointset" && !data->IsCompositeDataSet() && data->DataSetTypeIsA(VTK_POINT_SET)))
      {
        return true;
      }
    }
    return this->Kinds.empty();
  }

  static bool Has(vtkPVDataInformation* data, const std::string& array)
  {
    const auto isIn = [&](int association)
    { return data->GetArrayInformation(array.c_str(), association) != nullptr; };
    return isIn(vtkDataObject::POINT) || isIn(vtkDataObject::CELL) || isIn(vtkDataObject::FIELD);
  }

  bool HasComponents(vtkPVDataInformation* data) const
  {
    for (auto* arrays : { data->GetPointDataInformation(), data->GetCellDataInformation() })
    {
      for (int index = 0; index < arrays->GetNumberOfArrays(); ++index)
      {
        if (arrays->GetArrayInformation(index)->GetNumberOfComponents() >= this->Components)
        {
          return true;
        }
      }
    }
    return this->Components == 0;
  }

  std::string Kinds;
  std::string Array;
  std::string OrArray;
  int Components = 0;
};

}
