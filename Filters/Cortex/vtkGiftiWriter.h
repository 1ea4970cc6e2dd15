#pragma once

#include "TomotractCortexModule.h"

#include <vtkWriter.h>

#include <string>

/// Writes a surface, its maps or its parcels, as the file's name says.
class TOMOTRACTCORTEX_EXPORT vtkGiftiWriter : public vtkWriter
{
public:
  static vtkGiftiWriter* New();
  vtkTypeMacro(vtkGiftiWriter, vtkWriter);

  vtkSetStdStringFromCharMacro(FileName);

protected:
  vtkGiftiWriter() = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  vtkTypeBool ProcessRequest(
    vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  void WriteData() override;

private:
  std::string FileName;
};
