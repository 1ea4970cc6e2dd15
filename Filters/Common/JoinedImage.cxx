#include "JoinedPieces.h"

#include "BlockTransfer.h"
#include "Common/Core/Errors.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

namespace tomotract
{
namespace
{

static_assert(int{ vtkDataSetAttributes::DUPLICATEPOINT } == vtkDataSetAttributes::DUPLICATECELL);
constexpr unsigned char Duplicate = vtkDataSetAttributes::DUPLICATEPOINT;

vtkImageData* ImageOfPiece(vtkDataSet* piece)
{
  return vtkImageData::SafeDownCast(piece);
}

Extent ExtentOf(vtkDataSet* piece)
{
  Extent extent{};
  ImageOfPiece(piece)->GetExtent(extent.data());
  return extent;
}

/// The points or the cells of an extent, numbered as VTK does.
struct Lattice
{
  Lattice(const Extent& extent, const Extent& whole, int kind)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const bool isBetween = kind == vtkDataObject::CELL && whole[2 * axis + 1] > whole[2 * axis];
      this->first[axis] = vtkIdType{ extent[2 * axis] } - whole[2 * axis];
      this->size[axis] = vtkIdType{ extent[2 * axis + 1] } - extent[2 * axis] + (isBetween ? 0 : 1);
    }
  }

  vtkIdType Count() const { return this->size[0] * this->size[1] * this->size[2]; }

  std::array<vtkIdType, 3> first{};
  std::array<vtkIdType, 3> size{};
};

/// Calls `copy(from, to, count)` for each run of a piece's own tuples. Those of its ghost layers
/// may be wrong, as a gradient is at a border.
template <typename Copy>
void ForOwnRuns(vtkDataSet* piece, const Extent& whole, int kind, Copy&& copy)
{
  const Lattice all(whole, whole, kind);
  const Lattice own(ExtentOf(piece), whole, kind);
  vtkUnsignedCharArray* ghosts = piece->GetGhostArray(kind);
  const auto isOwn = [&](vtkIdType id) { return !ghosts || !(ghosts->GetValue(id) & Duplicate); };
  for (vtkIdType row = 0; row < own.size[1] * own.size[2]; ++row)
  {
    const vtkIdType y = own.first[1] + row % own.size[1];
    const vtkIdType z = own.first[2] + row / own.size[1];
    const vtkIdType from = row * own.size[0];
    const vtkIdType to = (z * all.size[1] + y) * all.size[0] + own.first[0];
    for (vtkIdType start = 0, end = 0; start < own.size[0]; start = ++end)
    {
      while (end < own.size[0] && isOwn(from + end))
      {
        ++end;
      }
      if (end > start)
      {
        copy(from + start, to + start, end - start);
      }
    }
  }
}

void RequireCover(const Pieces& pieces, const Extent& whole, int kind)
{
  const vtkIdType count = Lattice(whole, whole, kind).Count();
  RequireRoomToGather(static_cast<double>(count) / 8);
  std::vector<bool> isCovered(count);
  for (vtkDataSet* piece : pieces)
  {
    ForOwnRuns(piece, whole, kind,
      [&](vtkIdType, vtkIdType to, vtkIdType run)
      { std::fill_n(isCovered.begin() + to, run, true); });
  }
  if (std::find(isCovered.begin(), isCovered.end(), false) != isCovered.end())
  {
    throw Error("The input is needed whole, but the ranks' pieces leave a gap in the image.");
  }
}

/// What a piece has for `model`, which is array `index` of the first piece. Null if nothing.
vtkAbstractArray* Counterpart(vtkDataSet* piece, int kind, vtkAbstractArray* model, int index)
{
  vtkDataSetAttributes* arrays = piece->GetAttributes(kind);
  vtkAbstractArray* array =
    model->GetName() ? arrays->GetAbstractArray(model->GetName()) : arrays->GetAbstractArray(index);
  return array && array->GetDataType() == model->GetDataType() &&
      array->GetNumberOfComponents() == model->GetNumberOfComponents() &&
      array->GetNumberOfTuples() == piece->GetNumberOfElements(kind)
    ? array
    : nullptr;
}

/// They also tell what is hidden. Some pieces may have none.
void JoinGhosts(const Pieces& pieces, const Extent& whole, int kind, vtkImageData* image)
{
  for (vtkDataSet* piece : pieces)
  {
    vtkUnsignedCharArray* ghosts = piece->GetGhostArray(kind);
    if (!ghosts ||
      std::all_of(ghosts->Begin(), ghosts->End(), [](auto flags) { return flags <= Duplicate; }))
    {
      continue;
    }
    vtkUnsignedCharArray* all = kind == vtkDataObject::CELL ? image->AllocateCellGhostArray()
                                                            : image->AllocatePointGhostArray();
    ForOwnRuns(piece, whole, kind,
      [&](vtkIdType from, vtkIdType to, vtkIdType run)
      { std::copy_n(ghosts->GetPointer(from), run, all->GetPointer(to)); });
  }
}

void JoinArrays(const Pieces& pieces, const Extent& whole, int kind, vtkImageData* image)
{
  vtkDataSetAttributes* models = pieces.front()->GetAttributes(kind);
  vtkDataSetAttributes* joined = image->GetAttributes(kind);
  const vtkIdType count = Lattice(whole, whole, kind).Count();
  for (int index = 0; index < models->GetNumberOfArrays(); ++index)
  {
    vtkAbstractArray* model = models->GetAbstractArray(index);
    if (model == pieces.front()->GetGhostArray(kind) ||
      !std::ranges::all_of(
        pieces, [&](vtkDataSet* piece) { return Counterpart(piece, kind, model, index); }))
    {
      continue;
    }
    const auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(model->GetDataType()));
    array->SetName(model->GetName());
    array->SetNumberOfComponents(model->GetNumberOfComponents());
    array->CopyComponentNames(model);
    RequireRoomToGather(
      static_cast<double>(count * model->GetNumberOfComponents()) * model->GetDataTypeSize());
    array->SetNumberOfTuples(count);
    for (vtkDataSet* piece : pieces)
    {
      vtkAbstractArray* source = Counterpart(piece, kind, model, index);
      ForOwnRuns(piece, whole, kind,
        [&](vtkIdType from, vtkIdType to, vtkIdType run)
        { array->InsertTuples(to, run, from, source); });
    }
    const int added = joined->AddArray(array);
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
    {
      if (models->GetAbstractAttribute(role) == model)
      {
        joined->SetActiveAttribute(added, role);
      }
    }
  }
  if (kind == vtkDataObject::POINT || joined->GetNumberOfArrays() > 0)
  {
    RequireCover(pieces, whole, kind);
  }
  JoinGhosts(pieces, whole, kind, image);
}

}

vtkSmartPointer<vtkDataSet> JoinImages(const Pieces& pieces, const Extent& least)
{
  vtkImageData* first = ImageOfPiece(pieces.front());
  const double* place = first->GetIndexToPhysicalMatrix()->GetData();
  Extent whole = IsEmpty(least) ? ExtentOf(first) : least;
  for (vtkDataSet* piece : pieces)
  {
    if (!std::equal(place, place + 16, ImageOfPiece(piece)->GetIndexToPhysicalMatrix()->GetData()))
    {
      throw Error("The input is needed whole, but the ranks' images differ in origin, spacing or "
                  "direction. Resample To Image makes one image of them.");
    }
    for (std::size_t low = 0; low < 6; low += 2)
    {
      whole[low] = std::min(whole[low], ExtentOf(piece)[low]);
      whole[low + 1] = std::max(whole[low + 1], ExtentOf(piece)[low + 1]);
    }
  }
  if (pieces.size() == 1 && whole == ExtentOf(first))
  {
    return first;
  }
  const vtkNew<vtkImageData> image;
  image->SetExtent(whole.data());
  image->SetOrigin(first->GetOrigin());
  image->SetSpacing(first->GetSpacing());
  image->SetDirectionMatrix(first->GetDirectionMatrix()->GetData());
  image->GetFieldData()->ShallowCopy(first->GetFieldData());
  JoinArrays(pieces, whole, vtkDataObject::POINT, image);
  JoinArrays(pieces, whole, vtkDataObject::CELL, image);
  return image;
}

}
