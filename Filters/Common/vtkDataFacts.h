#pragma once

#include "TomotractCommonModule.h"

#include <vtkObject.h>
#include <vtkWeakPointer.h>

#include <string>

class vtkAlgorithm;
class vtkDataObject;

/// What a client needs to know of an output, and ParaView's data information does not tell.
/// DataFacts.h asks it.
class TOMOTRACTCOMMON_EXPORT vtkDataFacts : public vtkObject
{
public:
  static vtkDataFacts* New();
  vtkTypeMacro(vtkDataFacts, vtkObject);

  void SetSource(vtkAlgorithm* algorithm);
  vtkSetMacro(Port, int);
  void SetArray(const char* name);

  /// A line for each: its value, red, green, blue and name.
  const char* GetCategories();
  int GetHasOnlyLines();
  /// The distinct tuples of a cell array or a column, as whole numbers between blanks.
  const char* GetDistinctTuples();
  /// Of a point array of an image, by ThresholdOfMap. NaN for p values and for anything else.
  double GetMapThreshold();

private:
  vtkDataObject* Output() const;

  vtkWeakPointer<vtkAlgorithm> Source;
  int Port = 0;
  std::string Array;
  std::string Categories;
  std::string Tuples;
};
