#include "vtkGiftiWriter.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/OutputFile.h"
#include "Common/Core/Io/Text.h"
#include "Common/Gathering.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/UpstreamFailure.h"
#include "Cortex/Core/Formats/GiftiFormat.h"
#include "Cortex/Core/Formats/SubjectFiles.h"
#include "OverlayFields.h"
#include "SceneBlocks.h"
#include "ShownOverlay.h"

#include <vtkBase64Utilities.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <pugixml.hpp>

#include <set>
#include <sstream>

using namespace tomotract;
using namespace tomotract::cortex;

namespace
{

/// Of all points of a cortex, or of those of the side that the file's name has.
class GiftiDocument
{
public:
  GiftiDocument(vtkPolyData* input, const SurfaceName& file)
    : cortex(input)
    , root(this->document.append_child("GIFTI"))
  {
    const std::vector<std::uint8_t> sides = SidesOf(input);
    const bool knowsSides = PointArray(input, HemisphereName, 1) != nullptr;
    std::set<BrainSide> found;
    for (std::uint32_t point = 0; point < sides.size(); ++point)
    {
      const auto side = knowsSides ? static_cast<BrainSide>(sides[point]) : file.side;
      if (!file.side || side == file.side)
      {
        this->points.push_back(point);
        if (side)
        {
          found.insert(*side);
        }
      }
    }
    if (this->points.empty())
    {
      throw FileError(file.path,
        sides.empty() ? "the input has no points" : "its name is that of the other hemisphere");
    }
    this->structure = found.size() != 1 ? ""
      : found.contains(BrainSide::Left) ? "CortexLeft"
                                        : "CortexRight";
    this->root.append_attribute("Version") = "1.0";
    Describe(this->root, "AnatomicalStructurePrimary", this->structure);
    this->root.append_child("LabelTable");
  }

  void AddSurface()
  {
    const Mesh mesh = MeshOf(this->cortex);
    const auto scale = static_cast<float>(1 / Millimeter.FactorTo(SpaceOf(this->cortex).unit));
    std::vector<std::int32_t> places(mesh.points.size(), -1);
    std::vector<Point> own;
    for (const std::uint32_t point : this->points)
    {
      places[point] = static_cast<std::int32_t>(own.size());
      own.push_back(mesh.points[point] * scale);
    }
    std::vector<std::array<std::int32_t, 3>> triangles;
    for (const auto& [a, b, c] : mesh.triangles)
    {
      triangles.insert(triangles.end(), std::min({ places[a], places[b], places[c] }) < 0 ? 0 : 1,
        { places[a], places[b], places[c] });
    }
    if (triangles.empty())
    {
      throw Error("The input has no triangles.");
    }
    pugi::xml_node array = this->AddArray("POINTSET", "FLOAT32", own);
    Describe(array, "AnatomicalStructurePrimary", this->structure);
    Describe(array, "GeometricType", IsUnfolded(this->cortex) ? "Inflated" : "Anatomical");
    pugi::xml_node system =
      array.insert_child_before("CoordinateSystemTransformMatrix", array.child("Data"));
    system.append_child("DataSpace").text() = "NIFTI_XFORM_SCANNER_ANAT";
    system.append_child("TransformedSpace").text() = "NIFTI_XFORM_SCANNER_ANAT";
    system.append_child("MatrixData").text() = "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1";
    this->AddArray("TRIANGLE", "INT32", triangles);
  }

  /// Those of the cortex's own shape, or all others. Gives their number.
  int AddMaps(bool ofShape)
  {
    const std::set<std::string> shapes{ "Curvature", "Thickness", "SulcalDepth" };
    const std::set<std::string> others{ HemisphereName, ParcelName, OcclusionName, ThresholdedName,
      "vtkGhostType", "" };
    int count = 0;
    for (int index = 0; index < this->cortex->GetPointData()->GetNumberOfArrays(); ++index)
    {
      const char* name = this->cortex->GetPointData()->GetArrayName(index);
      vtkDataArray* array = name ? PointArray(this->cortex, name, 1) : nullptr;
      if (array && !others.contains(name) && shapes.contains(name) == ofShape)
      {
        std::vector<float> values(this->points.size());
        std::ranges::transform(this->points, values.begin(),
          [array](std::uint32_t point)
          { return static_cast<float>(array->GetComponent(point, 0)); });
        const Meaning meaning = StatisticOf(this->cortex, name);
        const pugi::xml_node map =
          this->AddArray(ofShape ? "SHAPE" : gifti::IntentOf(meaning.kind), "FLOAT32", values);
        Describe(map, "Name", name);
        const auto [first, second] = meaning.degreesOfFreedom;
        Describe(map, "intent_p1", first > 0 ? NumberText(first) : "");
        Describe(map, "intent_p2", second > 0 ? NumberText(second) : "");
        ++count;
      }
    }
    return count;
  }

  int AddParcels()
  {
    const Parcels parcels(this->cortex);
    for (std::size_t key = 0; key <= parcels.names.size(); ++key)
    {
      pugi::xml_node label = this->root.child("LabelTable").append_child("Label");
      label.append_attribute("Key") = key;
      for (int channel = 0; channel < 4; ++channel)
      {
        // Not by pugixml, which would follow the locale.
        std::array<char, 32> digits{};
        std::to_chars(digits.data(), &digits.back(),
          key == 0         ? 0
            : channel == 3 ? 1
                           : parcels.colors[key - 1][channel]);
        label.append_attribute(std::array{ "Red", "Green", "Blue", "Alpha" }[channel]) =
          digits.data();
      }
      label.text() = key == 0 ? "???" : parcels.names[key - 1].c_str();
    }
    std::vector<std::int32_t> keys(this->points.size());
    std::ranges::transform(
      this->points, keys.begin(), [&](std::uint32_t point) { return parcels.ofPoints[point] + 1; });
    Describe(this->AddArray("LABEL", "INT32", keys), "Name", "Parcels");
    return static_cast<int>(parcels.names.size());
  }

  std::string Text()
  {
    const auto arrays = this->root.children("DataArray");
    this->root.append_attribute("NumberOfDataArrays") = std::distance(arrays.begin(), arrays.end());
    std::ostringstream text;
    this->document.save(text, " ");
    return text.str();
  }

private:
  static void Describe(pugi::xml_node owner, const char* name, const std::string& value)
  {
    if (!value.empty())
    {
      pugi::xml_node list = owner.child("MetaData");
      pugi::xml_node entry = (list ? list : owner.prepend_child("MetaData")).append_child("MD");
      entry.append_child("Name").text() = name;
      entry.append_child("Value").text() = value.c_str();
    }
  }

  template <typename Row>
  pugi::xml_node AddArray(
    const std::string& intent, const std::string& type, const std::vector<Row>& rows)
  {
    constexpr std::size_t Columns = sizeof(Row) / 4;
    pugi::xml_node array = this->root.append_child("DataArray");
    array.append_attribute("Intent") = ("NIFTI_INTENT_" + intent).c_str();
    array.append_attribute("DataType") = ("NIFTI_TYPE_" + type).c_str();
    array.append_attribute("ArrayIndexingOrder") = "RowMajorOrder";
    array.append_attribute("Dimensionality") = Columns > 1 ? 2 : 1;
    array.append_attribute("Dim0") = rows.size();
    if (Columns > 1)
    {
      array.append_attribute("Dim1") = Columns;
    }
    array.append_attribute("Encoding") = "Base64Binary";
    array.append_attribute("Endian") = "LittleEndian";
    std::string text(rows.size() * sizeof(Row) / 3 * 4 + 8, 0);
    vtkBase64Utilities::Encode(reinterpret_cast<const unsigned char*>(rows.data()),
      rows.size() * sizeof(Row), reinterpret_cast<unsigned char*>(text.data()));
    array.append_child("Data").text() = text.c_str();
    return array;
  }

  vtkPolyData* cortex;
  pugi::xml_document document;
  pugi::xml_node root;
  std::vector<std::uint32_t> points;
  std::string structure;
};

void WriteGifti(vtkPolyData* cortex, const std::string& path)
{
  GiftiDocument document(cortex, SurfaceName(path));
  const std::string name = Lowered(path);
  if (name.ends_with(".label.gii"))
  {
    if (document.AddParcels() == 0)
    {
      throw FileError(path, "the input has no parcels");
    }
  }
  else if (name.ends_with(".func.gii") || name.ends_with(".shape.gii"))
  {
    const int others = document.AddMaps(false);
    if (others + (others == 0 || name.ends_with(".shape.gii") ? document.AddMaps(true) : 0) == 0)
    {
      throw FileError(path, "the input has no point array with one number for each vertex");
    }
  }
  else
  {
    document.AddSurface();
    if (!name.ends_with(".surf.gii"))
    {
      document.AddMaps(false);
    }
  }
  OutputFile file(path);
  const std::string text = document.Text();
  file.Append(std::as_bytes(std::span(text)));
  file.Commit();
}

}

vtkStandardNewMacro(vtkGiftiWriter);

int vtkGiftiWriter::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkPolyData");
  return 1;
}

vtkTypeBool vtkGiftiWriter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()))
  {
    inputs[0]->GetInformationObject(0)->Set(Pipeline::UPDATE_PIECE_NUMBER(), RankIndex(AllRanks()));
    inputs[0]->GetInformationObject(0)->Set(
      Pipeline::UPDATE_NUMBER_OF_PIECES(), RankCount(AllRanks()));
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkGiftiWriter::WriteData()
{
  RunGuarded(this,
    [&]
    {
      RequireSoundInput(this);
      const auto whole = GatherWhole(AllRanks(), this->GetInput(), GatherOn::FirstRank);
      if (RankIndex(AllRanks()) == 0)
      {
        WriteGifti(vtkPolyData::SafeDownCast(whole), this->FileName);
      }
    });
}
