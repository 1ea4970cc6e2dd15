#include "Treatments.h"

#include "Common/Core/Errors.h"
#include "Common/Ranks.h"
#include "Common/VtkVersions.h"
#include "MissingValues.h"
#include "Ownership.h"

#include <vtkArrayCalculator.h>
#include <vtkCSVWriter.h>
#include <vtkCellType.h>
#include <vtkCompositeDataSet.h>
#include <vtkCutter.h>
#include <vtkDataSet.h>
#include <vtkFileSeriesWriter.h>
#include <vtkInformation.h>
#include <vtkPVMetaSliceDataSet.h>
#include <vtkPVProbeLineFilter.h>
#include <vtkPlane.h>
#include <vtkPointData.h>
#include <vtkProbeLineFilter.h>
#include <vtkReductionFilter.h>
#include <vtkSciVizStatistics.h>

#include <string>

namespace tomotract::stock
{
namespace
{

constexpr int AnyPort = -1;

struct Listed
{
  /// Its subclasses count too.
  const char* className;
  Treatment treatment;
  int port = AnyPort;
};

constexpr Treatment Untouched{ ForCompressed::Original, ForOblique::Original };
constexpr Treatment Visiting{ ForCompressed::Visited, ForOblique::Original };
constexpr Treatment KnowsDirection{ .oblique = ForOblique::Original };
constexpr Treatment ByIndices{ .oblique = ForOblique::Indices };
// VTK gives the points of a polyline wrong weights.
constexpr Treatment Probing{ ForCompressed::Segments, ForOblique::Original };

/// Testing/Stock holds each against the same filter on the equivalent.
constexpr Listed KnownAlgorithms[] = {
  // These pass data on, or look only at its arrays.
  { "vtkAdditionalFieldReader", Untouched },
  { "vtkArrayRename", Untouched },
  { "vtkConvertToMultiBlockDataSet", Untouched },
  { "vtkConvertToPartitionedDataSetCollection", Untouched },
  { "vtkEnvironmentAnnotationFilter", Untouched },
  { "vtkExtractBlock", Untouched },
  { "vtkExtractBlockUsingDataAssembly", Untouched },
  { "vtkExtractTimeSteps", Untouched },
  { "vtkGenerateTimeSteps", Untouched },
  { "vtkGroupDataSetsFilter", Untouched },
  { "vtkMergeArrays", Untouched },
  { "vtkPassSelectedArrays", Untouched },
  { "vtkPassThrough", Untouched },
  { "vtkPythonAnnotationFilter", Untouched },
  { "vtkTemporalShiftScale", Untouched },
  { "vtkTimeToTextConvertor", Untouched },
  // These need only the bounds.
  { "vtkPOutlineCornerFilter", Untouched },
  { "vtkPOutlineFilter", Untouched },
  { "vtkRulerLineForInput", Untouched },
  // A user's own code gets what it was written for.
  { "vtkPythonAlgorithm", Untouched },
  { "vtkPythonProgrammableFilter", Untouched },

  { "vtkArrayCalculator", Visiting },
  { "vtkExtractHistogram", { ForCompressed::Counted, ForOblique::Original } },
  // From an image these would make voxels, whose sides later filters take to be the world's axes.
  { "vtkExtractSelection", { .compressed = ForCompressed::Visited } },
  { "vtkThreshold", { .compressed = ForCompressed::Visited } },

  { "vtkProbeFilter", Probing, 1 },
  { "vtkResampleWithDataSet", Probing, 1 },
  { "vtkProbeLineFilter", { .compressed = ForCompressed::Segments }, 0 },
  { "vtkPVProbeLineFilter", { .compressed = ForCompressed::Segments } },
  { "vtkResampleToImage", Probing },

  { "vtkContourFilter", { .oblique = ForOblique::Straightened } },
  { "vtkClientServerMoveData", KnowsDirection },
  // On a blanked grid it would fill the blanks with zeros.
  { "vtkCellDataToPointData", KnowsDirection },
  { "vtkImageAccumulate", KnowsDirection },
  { "vtkImageDataToPointSet", KnowsDirection },
  { "vtkImageDataToUniformGrid", ByIndices },
  { "vtkPVExtractVOI", Untouched },
  { "vtkGradientFilter", { .oblique = ForOblique::GridIfSolid } },
  { "vtkImageClip", ByIndices },
  { "vtkImageGradientMagnitude", { .oblique = ForOblique::SquareIndices } },
  { "vtkImageMapToColors", ByIndices },
  { "vtkImageMedian3D", ByIndices },
  { "vtkImageShrink3D", ByIndices },

  { "vtkXMLCompositeDataWriter", KnowsDirection },
  { "vtkXMLDataObjectWriter", KnowsDirection },
  { "vtkXMLImageDataWriter", KnowsDirection },
  { "vtkXMLPVDWriter", KnowsDirection },
  { "vtkXMLWriter2", KnowsDirection },
};

bool HasEmptyCells(vtkDataSet* data)
{
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell)
  {
    if (data->GetCellType(cell) == VTK_EMPTY_CELL)
    {
      return true;
    }
  }
  return false;
}

void RequireVariables(vtkSciVizStatistics* statistics, vtkDataSet* block)
{
  vtkFieldData* arrays = block->GetAttributesAsFieldData(statistics->GetAttributeMode());
  if (statistics->GetAttributeMode() == vtkDataObject::FIELD)
  {
    throw Error("These field data are no table of observations. Choose point or cell data.");
  }
  if (statistics->IsA("vtkPSciVizContingencyStats") && arrays &&
    arrays->GetNumberOfComponents() < 2)
  {
    throw Error("This filter needs two variables in each block of its input.");
  }
}

/// Of the ways to slice, only this one knows an image's direction.
bool CutsOnePlane(vtkAlgorithm* algorithm)
{
  auto* slicer = vtkPVMetaSliceDataSet::SafeDownCast(algorithm);
  auto* cutter = vtkCutter::SafeDownCast(slicer ? slicer->GetActiveFilter() : nullptr);
  return cutter && vtkPlane::SafeDownCast(cutter->GetCutFunction()) &&
    cutter->GetNumberOfContours() == 1 && cutter->GetGenerateTriangles();
}

bool WorksWithoutPoints(vtkAlgorithm* algorithm)
{
  if (auto* calculator = vtkArrayCalculator::SafeDownCast(algorithm))
  {
    return calculator->GetAttributeType() == vtkDataObject::CELL;
  }
  if (algorithm->IsA("vtkExtractHistogram"))
  {
    return algorithm->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_ASSOCIATION()) !=
      vtkDataObject::POINT;
  }
  if (auto* reduction = vtkReductionFilter::SafeDownCast(algorithm))
  {
    return !reduction->GetPostGatherHelper();
  }
  auto* table = vtkCSVWriter::SafeDownCast(algorithm);
  return table && table->GetFieldAssociation() != vtkDataObject::POINT;
}

}

Treatment TreatmentOf(vtkAlgorithm* algorithm, int port)
{
  if (WorksWithoutPoints(algorithm))
  {
    return Untouched;
  }
  if (CutsOnePlane(algorithm))
  {
    return { .oblique = ForOblique::OriginalIfSolid };
  }
  for (const Listed& known : KnownAlgorithms)
  {
    if ((known.port == AnyPort || known.port == port) &&
      InnerWriter(algorithm)->IsA(known.className))
    {
      return known.treatment;
    }
  }
  return {};
}

bool CutsByValue(vtkAlgorithm* algorithm)
{
  return algorithm->IsA("vtkContourFilter") || algorithm->IsA("vtkIsoVolume") ||
    algorithm->IsA("vtkPVMetaClipDataSet");
}

void RequireWorkableInput(vtkAlgorithm* algorithm, vtkDataObject* input)
{
  if (algorithm->IsA("vtkThreadedImageAlgorithm") &&
    RanksSharing(algorithm->GetOutputInformation(0)))
  {
    throw Error("This filter would make all of the image from each rank's piece. Run it on one.");
  }
  if (StatisticsCrashOnGroups && algorithm->IsA("vtkSciVizStatistics") &&
    input->IsA("vtkCompositeDataSet"))
  {
    throw Error("In this ParaView, the filter cannot take a group. Apply Merge Blocks first.");
  }
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(input))
  {
    vtkPointData* arrays = block->GetPointData();
    if (algorithm->IsA("vtkThreadedImageAlgorithm") && block->GetNumberOfPoints() > 0)
    {
      const char* name = algorithm->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME());
      if (name && !arrays->HasArray(name))
      {
        throw Error(std::string("The input has no point array \"") + name + "\". Choose one.");
      }
    }
    if (algorithm->IsA("vtkPVExtractHistogram2D") &&
      (HasNaN(ChosenArray(algorithm, 0, block)) || HasNaN(ChosenArray(algorithm, 1, block))))
    {
      throw Error("This filter cannot count NaN. Threshold leaves it out.");
    }
    if ((algorithm->IsA("vtkGenerateGlobalIds") || algorithm->IsA("vtkPVGenerateGlobalIds")) &&
      (HasEmptyCells(block) || arrays->HasAnyGhostBitSet(vtkDataSetAttributes::HIDDENPOINT)))
    {
      throw Error("This filter cannot number blanked or empty cells. Threshold leaves them out.");
    }
    if (algorithm->IsA("vtkExplodeDataSet") && !ChosenArray(algorithm, 0, block))
    {
      throw Error("The input, or a block of it, lacks the cell array to split by.");
    }
    if (algorithm->IsA("vtkPVExtractVOI") && IsOurs(block))
    {
      throw Error("This filter takes only a grid. Use Extract Octree Region or Select Fibers.");
    }
    if (algorithm->IsA("vtkImageDataToUniformGrid") && !block->IsA("vtkImageData"))
    {
      throw Error("This filter takes only images.");
    }
    if (auto* statistics = vtkSciVizStatistics::SafeDownCast(algorithm))
    {
      RequireVariables(statistics, block);
    }
  }
}

void RequireWorkableIfOblique(vtkAlgorithm* algorithm)
{
  if (auto* line = vtkPVProbeLineFilter::SafeDownCast(algorithm);
      line && line->GetSamplingPattern() != vtkProbeLineFilter::SAMPLE_LINE_UNIFORMLY)
  {
    throw Error("This filter misses the sides of oblique voxels. Choose Sample Uniformly.");
  }
}

vtkAlgorithm* InnerWriter(vtkAlgorithm* algorithm)
{
  auto* series = vtkFileSeriesWriter::SafeDownCast(algorithm);
  return series && series->GetWriter() ? series->GetWriter() : algorithm;
}

}
