// Runs ITK's Canny on a whole raw cube of uint16, with all cores, and prints its seconds. EDGES
// gets a float32 for each voxel, which is 1 on an edge.

#include "Common/Core/ItkCompiler.h"

#include <itkCannyEdgeDetectionImageFilter.h>

#include <chrono>
#include <fstream>
#include <iostream>

namespace
{

using Image = itk::Image<float, 3>;

void Run(const std::string& input, std::size_t side, const char* edges)
{
  std::vector<std::uint16_t> values(side * side * side);
  const auto count = static_cast<std::streamsize>(values.size());
  if (side == 0 ||
    !std::ifstream(input, std::ios::binary).read(reinterpret_cast<char*>(values.data()), 2 * count))
  {
    throw std::runtime_error(input + ": does not hold a cube of that side");
  }
  const auto image = Image::New();
  image->SetRegions(Image::SizeType{ { side, side, side } });
  image->Allocate();
  std::copy(values.begin(), values.end(), image->GetBufferPointer());
  const auto [low, high] = std::minmax_element(values.begin(), values.end());

  const auto canny = itk::CannyEdgeDetectionImageFilter<Image, Image>::New();
  canny->SetInput(image);
  canny->SetVariance(0.5);
  canny->SetLowerThreshold(0.05F * static_cast<float>(*high - *low));
  canny->SetUpperThreshold(0.1F * static_cast<float>(*high - *low));
  const auto start = std::chrono::steady_clock::now();
  canny->Update();
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';

  const auto* result = reinterpret_cast<const char*>(canny->GetOutput()->GetBufferPointer());
  if (edges && !std::ofstream(edges, std::ios::binary).write(result, 4 * count).flush())
  {
    throw std::runtime_error(std::string(edges) + ": cannot be written");
  }
}

}

int main(int count, char** arguments)
{
  if (count != 3 && count != 4)
  {
    std::cerr << "Usage: itk_canny FILE SIDE [EDGES]\n";
    return 2;
  }
  try
  {
    Run(arguments[1], std::stoul(arguments[2]), count == 4 ? arguments[3] : nullptr);
    return 0;
  }
  catch (const std::exception& error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
