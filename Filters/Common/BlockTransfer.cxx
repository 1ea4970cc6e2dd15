#include "BlockTransfer.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/AvailableBytes.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Ranks.h"
#include "Polyhedra.h"
#include "VtkVersions.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdTypeArray.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace tomotract
{
namespace
{

using Arrays = std::vector<vtkSmartPointer<vtkDataArray>>;

/// Describes blocks, and lists their arrays of numbers, which travel as they are.
struct Packer
{
  void AddNumbers(vtkDataArray* array)
  {
    this->description << (array != nullptr);
    if (array && array->GetDataType() == VTK_BIT)
    {
      this->arrays.push_back(vtkSmartPointer<vtkUnsignedCharArray>::New());
      this->arrays.back()->DeepCopy(array);
    }
    else if (array)
    {
      this->arrays.emplace_back(array);
    }
  }

  void AddCells(vtkCellArray* cells)
  {
    this->AddNumbers(cells ? cells->GetOffsetsArray() : nullptr);
    this->AddNumbers(cells ? cells->GetConnectivityArray() : nullptr);
  }

  void AddText(const char* text) { this->description << std::string(text ? text : ""); }

  void AddFields(vtkFieldData* fields)
  {
    auto* attributes = vtkDataSetAttributes::SafeDownCast(fields);
    this->description << fields->GetNumberOfArrays();
    for (int index = 0; index < fields->GetNumberOfArrays(); ++index)
    {
      vtkAbstractArray* array = fields->GetAbstractArray(index);
      this->AddNumbers(vtkDataArray::SafeDownCast(array));
      const vtkIdType texts = array->IsNumeric() ? 0 : array->GetNumberOfValues();
      this->description << array->GetNumberOfComponents() << vtkTypeInt64{ texts };
      for (vtkIdType text = 0; text < texts; ++text)
      {
        this->description << std::string(array->GetVariantValue(text).ToString());
      }
      this->AddText(array->GetName());
      for (int component = 0; component < array->GetNumberOfComponents(); ++component)
      {
        this->AddText(array->GetComponentName(component));
      }
      for (int role = 0; attributes && role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
      {
        this->description << (attributes->GetAbstractAttribute(role) == array);
      }
    }
  }

  void Add(const DataBlock& block)
  {
    vtkDataSet* data = block.data;
    this->description << block.flatIndex << data->GetDataObjectType();
    if (auto* image = vtkImageData::SafeDownCast(data))
    {
      for (int at = 0; at < 6; ++at)
      {
        this->description << image->GetExtent()[at];
      }
      for (int at = 0; at < 3; ++at)
      {
        this->description << image->GetOrigin()[at] << image->GetSpacing()[at];
      }
      for (int at = 0; at < 9; ++at)
      {
        this->description << image->GetDirectionMatrix()->GetData()[at];
      }
    }
    else if (auto* surface = vtkPolyData::SafeDownCast(data))
    {
      this->AddNumbers(surface->GetPoints()->GetData());
      this->AddCells(surface->GetVerts());
      this->AddCells(surface->GetLines());
      this->AddCells(surface->GetPolys());
      this->AddCells(surface->GetStrips());
    }
    else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(data))
    {
      this->AddNumbers(grid->GetPoints()->GetData());
      const vtkSmartPointer<vtkCellArray> streams = StreamsOf(grid);
      this->description << (streams != nullptr);
      this->AddCells(streams ? streams.Get() : grid->GetCells());
      this->AddNumbers(CellTypesOf(grid));
    }
    this->AddFields(data->GetPointData());
    this->AddFields(data->GetCellData());
    this->AddFields(data->GetFieldData());
  }

  vtkMultiProcessStream description;
  Arrays arrays;
};

/// Takes what Packer has added, in the same order.
struct Unpacker
{
  template <typename Value>
  Value Take()
  {
    Value value{};
    this->description >> value;
    return value;
  }

  vtkDataArray* TakeNumbers() { return this->Take<bool>() ? this->arrays[this->next++] : nullptr; }

  vtkSmartPointer<vtkCellArray> TakeCells()
  {
    vtkDataArray* offsets = this->TakeNumbers();
    vtkDataArray* connectivity = this->TakeNumbers();
    auto cells = vtkSmartPointer<vtkCellArray>::New();
    if (offsets)
    {
      cells->SetData(offsets, connectivity);
    }
    return cells;
  }

  void TakeFields(vtkFieldData* fields)
  {
    auto* attributes = vtkDataSetAttributes::SafeDownCast(fields);
    for (int left = this->Take<int>(); left > 0; --left)
    {
      const vtkNew<vtkStringArray> texts;
      vtkAbstractArray* array = this->TakeNumbers();
      array = array ? array : texts.Get();
      array->SetNumberOfComponents(this->Take<int>());
      for (auto count = this->Take<vtkTypeInt64>(); count > 0; --count)
      {
        texts->InsertNextValue(this->Take<std::string>());
      }
      if (const auto name = this->Take<std::string>(); !name.empty())
      {
        array->SetName(name.c_str());
      }
      for (int component = 0; component < array->GetNumberOfComponents(); ++component)
      {
        if (const auto name = this->Take<std::string>(); !name.empty())
        {
          array->SetComponentName(component, name.c_str());
        }
      }
      const int index = fields->AddArray(array);
      for (int role = 0; attributes && role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
      {
        if (this->Take<bool>())
        {
          attributes->SetActiveAttribute(index, role);
        }
      }
    }
  }

  vtkSmartPointer<vtkDataSet> TakeImage()
  {
    int extent[6];
    double origin[3];
    double spacing[3];
    double direction[9];
    std::ranges::generate(extent, [this] { return this->Take<int>(); });
    for (int at = 0; at < 3; ++at)
    {
      this->description >> origin[at] >> spacing[at];
    }
    std::ranges::generate(direction, [this] { return this->Take<double>(); });
    const vtkNew<vtkImageData> image;
    image->SetExtent(extent);
    image->SetOrigin(origin);
    image->SetSpacing(spacing);
    image->SetDirectionMatrix(direction);
    return image;
  }

  vtkSmartPointer<vtkDataSet> TakeMesh(int type)
  {
    const vtkNew<vtkPoints> points;
    points->SetData(this->TakeNumbers());
    if (type == VTK_POLY_DATA)
    {
      const vtkNew<vtkPolyData> surface;
      surface->SetPoints(points);
      surface->SetVerts(this->TakeCells());
      surface->SetLines(this->TakeCells());
      surface->SetPolys(this->TakeCells());
      surface->SetStrips(this->TakeCells());
      return surface;
    }
    const vtkNew<vtkUnstructuredGrid> grid;
    grid->SetPoints(points);
    const bool areStreams = this->Take<bool>();
    const auto cells = this->TakeCells();
    if (auto* types = vtkUnsignedCharArray::SafeDownCast(this->TakeNumbers()))
    {
      areStreams ? InsertStreams(grid, types, cells) : grid->SetCells(types, cells);
    }
    return grid;
  }

  DataBlock TakeBlock()
  {
    DataBlock block;
    block.flatIndex = this->Take<unsigned>();
    const int type = this->Take<int>();
    const bool isMesh = type == VTK_POLY_DATA || type == VTK_UNSTRUCTURED_GRID;
    block.data = isMesh ? this->TakeMesh(type) : this->TakeImage();
    this->TakeFields(block.data->GetPointData());
    this->TakeFields(block.data->GetCellData());
    this->TakeFields(block.data->GetFieldData());
    return block;
  }

  vtkMultiProcessStream& description;
  const Arrays& arrays;
  std::size_t next = 0;
};

vtkMultiProcessStream ShapesOf(const Arrays& arrays)
{
  double bytes = 0;
  for (vtkDataArray* array : arrays)
  {
    bytes += static_cast<double>(array->GetNumberOfValues() * array->GetDataTypeSize());
  }
  vtkMultiProcessStream shapes;
  shapes << bytes;
  for (vtkDataArray* array : arrays)
  {
    shapes << array->GetDataType() << array->GetNumberOfComponents()
           << vtkTypeInt64{ array->GetNumberOfValues() };
  }
  return shapes;
}

Arrays ArraysOfShapes(vtkMultiProcessStream& shapes)
{
  double bytes = 0;
  shapes >> bytes;
  RequireRoomToGather(bytes);
  Arrays arrays;
  while (!shapes.Empty())
  {
    int type = 0;
    int components = 0;
    vtkTypeInt64 values = 0;
    shapes >> type >> components >> values;
    arrays.push_back(vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(type)));
    arrays.back()->SetNumberOfComponents(components);
    if (!arrays.back()->SetNumberOfValues(values))
    {
      throw std::bad_alloc();
    }
  }
  return arrays;
}

/// In parts, to keep within MPI's 32-bit counts.
void TransferValues(vtkMultiProcessController* ranks, int from, vtkDataArray* array)
{
  constexpr std::size_t PartBytes = std::size_t{ 1 } << 28;
  constexpr int Tag = 740213;
  const std::span<std::byte> bytes = BytesOf(array);
  for (std::size_t first = 0; first < bytes.size(); first += PartBytes)
  {
    auto* part = reinterpret_cast<char*>(&bytes[first]);
    const auto size = static_cast<vtkIdType>(std::min(PartBytes, bytes.size() - first));
    if (from == 0)
    {
      ranks->Broadcast(part, size, 0);
    }
    else if (RankIndex(ranks) == from)
    {
      ranks->Send(part, size, 0, Tag);
    }
    else
    {
      ranks->Receive(part, size, from, Tag);
    }
  }
}

}

void RequireRoomToGather(double bytes)
{
  if (const double available = AvailableBytes(); bytes > available)
  {
    throw Error("The input is needed whole on one rank. Gathering it takes " +
      NumberText(bytes / 1e9) + " GB more, but " + NumberText(available / 1e9) +
      " GB are available.");
  }
}

std::vector<DataBlock> TransferBlocks(
  vtkMultiProcessController* ranks, int from, const std::vector<DataBlock>& own)
{
  const bool sends = RankIndex(ranks) == from;
  const bool receives = !sends && (from == 0 || RankIndex(ranks) == 0);
  Packer parcel;
  vtkMultiProcessStream shapes;
  Together(ranks,
    [&]
    {
      for (std::size_t block = 0; sends && block < own.size(); ++block)
      {
        parcel.Add(own[block]);
      }
      shapes = ShapesOf(parcel.arrays);
    });
  ranks->Broadcast(shapes, from);
  ranks->Broadcast(parcel.description, from);
  Together(ranks, [&] { parcel.arrays = receives ? ArraysOfShapes(shapes) : parcel.arrays; });
  for (vtkDataArray* array : parcel.arrays)
  {
    TransferValues(ranks, from, array);
  }
  std::vector<DataBlock> received;
  Together(ranks,
    [&]
    {
      Unpacker unpacker{ parcel.description, parcel.arrays };
      while (receives && !parcel.description.Empty())
      {
        received.push_back(unpacker.TakeBlock());
      }
    });
  return received;
}

}
