#include "vtkApplyTransform.h"

#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Gathering.h"
#include "Common/ImageGrid.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/vtkFibletData.h"
#include "Images/ImageExtents.h"
#include "Images/vtkScanReader.h"
#include "MovedData.h"
#include "Octree/Core/Levels.h"
#include "Tensors/FileGrid.h"
#include "Transforms/Core/Registration.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointSet.h>

using namespace tomotract;
using namespace tomotract::transforms;

namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

std::optional<VoxelGrid> FileGridOf(vtkDataObject* scan, const char* role)
{
  if (scan && !scan->IsA("vtkImageData"))
  {
    throw Error(std::string(role) + " must be an image, such as Scan Reader gives.");
  }
  return scan ? std::optional(GridOfSpace(ReferenceSpaceOf(vtkImageData::SafeDownCast(scan))))
              : std::nullopt;
}

std::string Described(const VoxelGrid& grid)
{
  return octree::SizeText(grid.size) + " voxels " + BoxText(grid.Bounds());
}

void RequireSameGrids(
  const RegisteredScans& stated, const RegisteredScans& given, const std::string& path)
{
  for (const auto& [role, member] :
    { std::pair("Moving", &RegisteredScans::moving), std::pair("Fixed", &RegisteredScans::fixed) })
  {
    const std::optional<VoxelGrid>& own = stated.*member;
    const std::optional<VoxelGrid>& scan = given.*member;
    if (own && scan && !CoverAlike(*own, *scan))
    {
      throw FileError(path,
        "was made for a grid of " + Described(*own) + ", but " + role + " has " + Described(*scan));
    }
  }
}

/// Beyond a warp's grid, nothing is known of how points move.
void RequireCovered(const VoxelGrid& grid, vtkDataSet* data, const Monitor& monitor)
{
  const VoxelLocator locator(grid);
  const vtkIdType step = data->GetNumberOfPoints() / 2000 + 1;
  double count = 0;
  double outside = 0;
  for (vtkIdType point = 0; point < data->GetNumberOfPoints(); point += step, ++count)
  {
    Vector place{};
    data->GetPoint(point, place.data());
    outside += locator.VoxelAt(locator.ToIndex(place)) == VoxelLocator::Outside ? 1 : 0;
  }
  if (outside > 0)
  {
    const std::string fact = "About " +
      std::to_string(std::lround(std::ceil(100 * outside / count))) +
      "% of the points lie outside the warp's " + Described(grid) + ". ";
    outside > count / 10
      ? throw Error(fact + "They seem to be in another space. An affine may have to come first.")
      : monitor.Warn(fact + "They move as its nearest voxel does.");
  }
}

/// ANTs names its two fields so.
std::string OppositeOf(const std::filesystem::path& path)
{
  std::string name = path.filename();
  const std::size_t inverse = name.find("Inverse");
  const std::size_t kind = std::min(name.rfind("Warp"), name.rfind("Composite"));
  return inverse != std::string::npos ? name.erase(inverse, std::string_view("Inverse").size())
    : kind != std::string::npos       ? name.insert(kind, "Inverse")
                                      : "the inverse warp field";
}

}

struct vtkApplyTransform::Warp
{
  KnownFile file;
  Registration registration;
};

vtkStandardNewMacro(vtkApplyTransform);

vtkApplyTransform::vtkApplyTransform()
{
  this->SetNumberOfInputPorts(3);
  GatherInputsOnEveryRank(this, 1);
}

vtkApplyTransform::~vtkApplyTransform() = default;

void vtkApplyTransform::SetTransformFile(const char* name)
{
  this->TransformFile = AbsolutePath(name ? name : "");
  this->Modified();
}

int vtkApplyTransform::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), port == 0 ? "vtkDataSet" : "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port > 0 ? 1 : 0);
  return 1;
}

const vtkApplyTransform::Warp* vtkApplyTransform::CurrentWarp()
{
  if (!MayHoldWarp(this->TransformFile))
  {
    return nullptr;
  }
  const KnownFile file = InputFile(this->TransformFile).Known();
  if (!this->LastWarp || this->LastWarp->file.identity != file.identity)
  {
    this->LastWarp = nullptr;
    this->LastWarp = std::make_unique<Warp>(Warp{ file, ReadRegistration(file.path, {}, {}, {}) });
  }
  return this->LastWarp->registration.toMoving.AsAffine() ? nullptr : this->LastWarp.get();
}

int vtkApplyTransform::RequestInformation(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Remove(CAN_PRODUCE_SUB_EXTENT());
  try
  {
    if (const Warp* warp = vtkImageData::GetData(inputs[0]) ? this->CurrentWarp() : nullptr)
    {
      scan::DescribeGrid(warp->registration.toMoving.Grid().value(), info);
      info->Remove(vtkDataObject::POINT_DATA_VECTOR());
      info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
    }
  }
  catch (const std::exception&) // NOLINT(bugprone-empty-catch)
  {
    // RequestData reports it.
  }
  return 1;
}

int vtkApplyTransform::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (outputs->GetInformationObject(0)->Has(CAN_PRODUCE_SUB_EXTENT()) &&
    input->Has(Pipeline::WHOLE_EXTENT()))
  {
    vtkMultiProcessController* ranks = RanksSharing(outputs->GetInformationObject(0));
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), RankIndex(ranks));
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), RankCount(ranks));
  }
  return 1;
}

void vtkApplyTransform::Produce(vtkInformationVector** inputs, vtkInformation* info)
{
  vtkDataSet* input = vtkDataSet::GetData(inputs[0]);
  vtkDataSet* output = vtkDataSet::GetData(info);
  auto* image = vtkImageData::SafeDownCast(input);
  vtkMultiProcessController* ranks = RanksSharing(info);
  const vtkSmartPointer<vtkDataObject> whole = GatherWhole(
    image && info->Has(CAN_PRODUCE_SUB_EXTENT()) ? ranks : nullptr, input, GatherOn::EveryRank);
  const auto move = [&]
  {
    const Monitor monitor = MonitorOf(this);
    if (this->TransformFile.empty())
    {
      throw Error("Transform File is not set.");
    }
    if (const LengthUnit unit = SpaceOf(input).unit; unit.IsKnown() && unit != Millimeter)
    {
      throw Error("A transform is in millimeters, but the input's unit is the " +
        std::string(unit.Name()) + ".");
    }
    const RegisteredScans given{ FileGridOf(vtkDataObject::GetData(inputs[1]), "Moving"),
      FileGridOf(vtkDataObject::GetData(inputs[2]), "Fixed") };
    const Warp* warp = this->CurrentWarp();
    const auto [toMoving, stated] = warp
      ? warp->registration
      : ReadRegistration(
          this->TransformFile, static_cast<MatrixFormat>(this->Format), given, monitor);
    // An inverse field may lie on either grid.
    if (!(warp && given.moving && stated.fixed && CoverAlike(*stated.fixed, *given.moving)))
    {
      RequireSameGrids(stated, given, this->TransformFile);
    }
    if (warp && this->Invert == (image != nullptr))
    {
      throw FileError(this->TransformFile,
        std::string("is a warp, which cannot be inverted. ") + (image ? "A scan" : "Points") +
          " going this way " + (image ? "needs " : "need ") + OppositeOf(this->TransformFile) +
          ", with Invert " + (image ? "off" : "on"));
    }
    const auto& [source, target] =
      this->Invert ? std::tie(stated.fixed, stated.moving) : std::tie(stated.moving, stated.fixed);
    if (image && !warp && !ranks && source && target && CoverAlike(GridOf(image), *target) &&
      !CoverAlike(*source, *target))
    {
      throw FileError(this->TransformFile,
        "leads to the grid that the input has already. Switch Invert to go the other way");
    }
    PointMap map = toMoving;
    if (!warp && !this->Invert)
    {
      map = {};
      map.Append(toMoving.AsAffine().value().Inverse());
    }
    if (warp && !image)
    {
      RequireCovered(map.Grid().value(), input, monitor);
    }
    const std::optional<VoxelGrid>& scan = this->Invert ? given.moving : given.fixed;
    if (auto* fibers = vtkFibletData::SafeDownCast(input))
    {
      MoveFibers(fibers, map,
        warp     ? map.Grid()
          : scan ? scan
                 : target,
        vtkFibletData::SafeDownCast(output), monitor);
    }
    else if (auto* mesh = vtkPointSet::SafeDownCast(input))
    {
      MoveMesh(mesh, map, vtkPointSet::SafeDownCast(output), monitor);
    }
    else if (!image)
    {
      throw Error(
        "The input must be fibers, an image or a mesh. Extract Octree Region gives an image.");
    }
    else if (const auto voxels =
               warp ? scan::RequestedRange(map.Grid().value(), info) : std::nullopt)
    {
      WarpImage(
        WithDirections(vtkImageData::SafeDownCast(whole), vtkScanReader::HeaderUpstreamOf(this)),
        map, *voxels, vtkImageData::SafeDownCast(output), monitor);
    }
    else if (!warp && image->GetNumberOfPoints() > 0)
    {
      MoveImage(WithDirections(image, vtkScanReader::HeaderUpstreamOf(this)),
        map.AsAffine().value(), vtkImageData::SafeDownCast(output));
    }
    SetSpace(output, RasMillimeters);
  };
  Together(ranks, move);
}

int vtkApplyTransform::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (!RunGuarded(this, [&] { this->Produce(inputs, outputs->GetInformationObject(0)); }))
  {
    vtkDataObject::GetData(outputs)->Initialize();
  }
  return 1;
}
