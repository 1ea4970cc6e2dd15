#include "FiberSaving.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/Text.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "FiberExport.h"
#include "FiberRelay.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/OriginalPoints.h"
#include "Fibers/PolylineCells.h"
#include "Fibers/vtkFibletData.h"

#include <vtkDataArray.h>
#include <vtkPointData.h>

#include <algorithm>

namespace tomotract
{
namespace
{

class Saver
{
public:
  Saver(vtkDataSet* input, const std::filesystem::path& target, const SavingOptions& settings,
    const Monitor& listener)
    : data(input)
    , path(target)
    , options(settings)
    , monitor(listener)
    , arrays(settings.keepsGroups ? ExportedArrays::All : ExportedArrays::WithoutGroups)
    , isTsf(Lowered(target.extension().string()) == ".tsf")
    , isFbl(FormatOfExtension(target) == TractogramFormat::Fbl)
  {
  }

  void SaveFiblets(vtkFibletData* fiblets) const
  {
    const vtkFibletData::Provenance& provenance = fiblets->GetProvenance();
    // Moved fibers have been encoded twice.
    const bool hasOriginals = !this->isTsf &&
      HoldsOnAll(AllRanks(), !provenance.file.empty() && (!this->isFbl || provenance.openMoved));
    const std::optional<std::string> loss =
      hasOriginals ? this->SaveOriginals(fiblets) : std::nullopt;
    if (hasOriginals && !loss)
    {
      return;
    }
    this->Save([&] { return ExportFiblets(fiblets, this->arrays, this->monitor); },
      fiblets->GetNumberOfCells());
    const float tolerance = this->ToleranceOf(fiblets);
    if (loss && tolerance > 0 && RankIndex(AllRanks()) == 0)
    {
      this->monitor.Warn(this->path.string() +
        ": it holds decoded points, which are within the tolerance of " + NumberText(tolerance) +
        " of the originals. Those cannot be read again from " +
        fiblets->GetProvenance().file.string() + ": " + *loss);
    }
  }

  /// `fiblets` is the same data, or null.
  void SavePolylines(double scale, vtkFibletData* fiblets) const
  {
    const Origin origin = this->isFbl ? ChooseOrigin(this->data, AllRanks()) : Origin{};
    std::vector<vtkIdType> cells = FindPolylines(this->data, this->monitor, AllRanks());
    const std::uint64_t count = cells.size();
    const auto open = [&]
    {
      return ExportPolylines(
        this->data, std::move(cells), origin, this->arrays, this->monitor, scale);
    };
    if (!this->isFbl)
    {
      this->Save(open, count);
      return;
    }
    double tolerance = fiblets ? this->ToleranceOf(fiblets) : this->options.tolerance;
    if (tolerance == 0)
    {
      tolerance = AutomaticTolerance(this->data, UsualToleranceShare, AllRanks());
    }
    const EncodingOptions encoding{ tolerance * scale,
      { origin[0] * scale, origin[1] * scale, origin[2] * scale }, 0, this->path.string() };
    this->Save([&] { return EncodeFibers(open(), encoding); }, count);
  }

private:
  static float ToleranceOf(vtkFibletData* fiblets)
  {
    return OverRanks(AllRanks(),
      fiblets->GetNumberOfPoints() > 0 ? fiblets->GetStore().Tolerance() : 0,
      vtkCommunicator::MAX_OP);
  }

  /// Each rank calls `open` for its own `count` fibers, and the first writes them all.
  template <typename Open>
  void Save(Open&& open, std::uint64_t count) const
  {
    using Source = typename decltype(open())::element_type;
    std::unique_ptr<Source> own;
    Together(AllRanks(), [&] { own = open(); });
    RelayFibers<Source>(AllRanks(), std::move(own), count,
      [this](std::unique_ptr<Source> all) { this->Write(std::move(all)); });
  }

  void Write(std::unique_ptr<FiberSource> fibers) const
  {
    if (this->isTsf)
    {
      WriteTsf(*fibers, this->ChooseArray(fibers->Header().pointArrays), this->path, this->monitor);
    }
    else
    {
      WriteFibers(std::move(fibers), this->path, 0, this->monitor);
    }
  }

  void Write(std::unique_ptr<FibletSource> fiblets) const
  {
    if (this->isFbl)
    {
      WriteFiblets(std::move(fiblets), this->path, this->monitor);
    }
    else
    {
      this->Write(DecodeFiblets(std::move(fiblets), this->monitor, this->path));
    }
  }

  std::size_t ChooseArray(const std::vector<ArrayLayout>& layouts) const
  {
    const auto named = [&](const std::string& name)
    {
      return static_cast<std::size_t>(
        std::ranges::find(layouts, name, &ArrayLayout::name) - layouts.begin());
    };
    if (const std::string& name = this->options.pointArray; !name.empty())
    {
      if (named(name) == layouts.size())
      {
        throw FileError(this->path, "cannot be written: there is no point array " + Quote(name));
      }
      return named(name);
    }
    vtkDataArray* active = this->data->GetPointData()->GetScalars();
    std::vector<std::size_t> scalars;
    for (std::size_t index = 0; index < layouts.size(); ++index)
    {
      if (layouts[index].components == 1)
      {
        scalars.push_back(index);
      }
    }
    for (const std::string& name : { this->path.stem().string(),
           std::string(active && active->GetName() ? active->GetName() : "") })
    {
      for (const std::size_t index : scalars)
      {
        if (Lowered(layouts[index].name) == Lowered(name))
        {
          return index;
        }
      }
    }
    if (scalars.empty())
    {
      throw FileError(this->path, "cannot be written: no point array has a single component");
    }
    if (scalars.size() > 1)
    {
      this->monitor.Warn(this->path.string() + ": of several point arrays, it holds " +
        Quote(layouts[scalars.back()].name) + ". PointArray chooses another.");
    }
    return scalars.back();
  }

  /// Nothing if it wrote the file, and else why it could not.
  std::optional<std::string> SaveOriginals(vtkFibletData* fiblets) const
  {
    std::string cause = "another rank cannot open it";
    std::unique_ptr<FiberSource> originals;
    try
    {
      originals = ExportOriginals(fiblets, this->arrays, this->monitor);
    }
    catch (const Error& error)
    {
      cause = error.what();
    }
    if (!HoldsOnAll(AllRanks(), originals != nullptr))
    {
      return cause;
    }
    try
    {
      const EncodingOptions encoding{ this->ToleranceOf(fiblets), {}, 0, this->path.string() };
      const std::uint64_t count = fiblets->GetNumberOfCells();
      this->isFbl ? this->Save([&] { return EncodeFibers(std::move(originals), encoding); }, count)
                  : this->Save([&] { return std::move(originals); }, count);
      return std::nullopt;
    }
    catch (const OriginalsLost& error)
    {
      return error.what();
    }
  }

  vtkDataSet* data;
  const std::filesystem::path& path;
  const SavingOptions& options;
  const Monitor& monitor;
  ExportedArrays arrays;
  bool isTsf;
  bool isFbl;
};

}

std::unique_ptr<FiberSource> ExportOriginals(
  vtkFibletData* data, ExportedArrays arrays, const Monitor& monitor)
{
  const vtkFibletData::Provenance& provenance = data->GetProvenance();
  const auto placeOf = [fibers = data->GetFibers(), first = provenance.firstFiber](
                         std::uint64_t fiber) { return first + fibers->StoreFiber(fiber); };
  // The reader has given the file's warnings.
  auto originals =
    provenance.openMoved ? provenance.openMoved() : OpenFibers(provenance.file, Monitor());
  return WithOriginalPoints(ExportFiblets(data, arrays, monitor), std::move(originals), placeOf,
    provenance.openMoved != nullptr);
}

void SaveFibers(vtkDataSet* data, const std::filesystem::path& path, const SavingOptions& options,
  const Monitor& monitor)
{
  // A rank with no fibers may lack the field.
  const LengthUnit unit{ OverRanks(
    AllRanks(), SpaceOf(data).unit.meters, vtkCommunicator::MAX_OP) };
  const double scale = unit.FactorTo(Millimeter);
  auto* fiblets = vtkFibletData::SafeDownCast(data);
  const bool areFiblets = HoldsOnAll(AllRanks(), fiblets != nullptr);
  const vtkSmartPointer<vtkDataSet> joined = WithJoinedSegments(data);
  const Saver saver(joined, path, options, monitor);
  if (areFiblets && scale == 1)
  {
    saver.SaveFiblets(fiblets);
  }
  else
  {
    saver.SavePolylines(scale, areFiblets ? fiblets : nullptr);
  }
}

}
