#pragma once

#include "TomotractFibersModule.h"

#include <vtkPVExtractSelection.h>

#include <cstdint>
#include <vector>

class vtkFibletData;

/// Takes the place of the filter that ParaView runs behind every click, hover and spreadsheet. The
/// stock one takes 16 bytes for each point of its input. For all but cells of fiblets, this is it.
class TOMOTRACTFIBERS_EXPORT vtkFibletSelectionExtractor : public vtkPVExtractSelection
{
public:
  static vtkFibletSelectionExtractor* New();
  vtkTypeMacro(vtkFibletSelectionExtractor, vtkPVExtractSelection);

  /// With more points than this, the selected lines get only their anchors, and no point arrays.
  /// They are only highlighted and listed.
  static constexpr std::uint64_t MaxExactPoints = 1000000;

#ifndef __VTK_WRAP__
  /// The selected cells, or those with a selected point, in rising order. `input` is that piece.
  /// Throws Error if the selection cannot be evaluated.
  std::vector<std::uint64_t> SelectedCells(
    vtkFibletData* input, vtkSelection* selection, int piece);
#endif

protected:
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
};
