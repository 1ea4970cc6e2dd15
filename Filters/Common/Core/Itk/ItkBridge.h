#pragma once

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/ItkCompiler.h"
#include "Common/Core/Monitor.h"

#include <itkImage.h>
#include <itkProcessObject.h>

#include <span>

/// Our voxels as ITK's images, and back. Nothing is copied.
namespace tomotract
{

template <typename Pixel>
using ItkImage = itk::Image<Pixel, 3>;

/// `values` go x fastest, and must outlive the image.
template <typename Pixel>
typename ItkImage<Pixel>::Pointer AsItkImage(std::span<Pixel> values, const VoxelGrid& grid)
{
  const auto image = ItkImage<Pixel>::New();
  typename ItkImage<Pixel>::SizeType size;
  typename ItkImage<Pixel>::SpacingType spacing;
  typename ItkImage<Pixel>::DirectionType direction;
  for (unsigned axis = 0; axis < 3; ++axis)
  {
    size[axis] = grid.size[axis];
    spacing[axis] = Length(grid.steps[axis]);
    for (unsigned row = 0; row < 3; ++row)
    {
      direction(row, axis) = grid.steps[axis][row] / spacing[axis];
    }
  }
  image->SetRegions(size);
  image->SetSpacing(spacing);
  image->SetDirection(direction);
  image->SetOrigin(grid.origin.data());
  image->GetPixelContainer()->SetImportPointer(values.data(), values.size(), false);
  return image;
}

/// Runs a filter, and gives the values of its output, which last as long as it does. Throws Error,
/// or what the monitor does.
template <typename Filter>
auto RunItk(Filter& filter, const Monitor& monitor)
{
  // ITK's other threads must end before anything is thrown.
  std::exception_ptr reason;
  const auto tag = filter.AddObserver(itk::ProgressEvent(),
    [&](const itk::EventObject&)
    {
      try
      {
        monitor.Progress(filter.GetProgress());
      }
      catch (...)
      {
        reason = std::current_exception();
        filter.AbortGenerateDataOn();
      }
    });
  try
  {
    filter.Update();
  }
  catch (const itk::ExceptionObject& error)
  {
    reason = reason ? reason : std::make_exception_ptr(Error(error.GetDescription()));
  }
  filter.RemoveObserver(tag);
  if (reason)
  {
    std::rethrow_exception(reason);
  }
  return std::span(
    filter.GetOutput()->GetBufferPointer(), filter.GetOutput()->GetPixelContainer()->Size());
}

}
