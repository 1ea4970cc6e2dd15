#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract::materials
{

/// State files hold these numbers: never change them.
enum class DenoisingMethod
{
  EdgePreserving = 0,
  Gaussian = 1,
  Median = 2,
  NonLocalMeans = 3,
};

/// Denoise.xml describes the settings. `scan` must outlive the result.
std::unique_ptr<Volume> Denoised(const Volume& scan, DenoisingMethod method, double strength);

}
