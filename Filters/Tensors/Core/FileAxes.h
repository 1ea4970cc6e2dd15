#pragma once

#include "Images/Core/ScanSource.h"
#include "Tensors/Core/TensorAxes.h"
#include "Tensors/Core/TensorLayout.h"

namespace tomotract
{

class TensorSample;

/// The numbers are stored in ParaView's state files: never change them.
enum class TensorAxes
{
  Automatic = 0,
  World = 1,
  Voxel = 2,
  Fsl = 3,
  OfLayout = 4,
};

struct NamedFrame
{
  std::string name;
  Frame frame{};
};

/// The axes of the components of a file of tensors. Automatic takes those of the layout, unless the
/// file leaves them open and its values clearly ask for others; then it warns. Throws FileError.
NamedFrame SettleAxes(const scan::ScanHeader& header, TensorLayout layout, TensorAxes axes,
  const TensorSample& sample, const Monitor& monitor);

}
