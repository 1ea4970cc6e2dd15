#pragma once

#include "Representations/Octree/Core/Classification.h"

namespace tomotract::octree
{

/// What a client knows of an octree's values.
struct ScanValues
{
  double low = 0;
  double high = 1;
  double air = 0;
  double threshold = 0.5;
  double material = 1;
  /// The least of level 0.
  double spacing = 1;
};

/// The properties on which a good pair of maps depends.
struct MapPurpose
{
  RayMode mode = RayMode::Composite;
  bool usesGradient = false;
  /// What the thresholds let through, if the colors are to follow them.
  ValueRange window = ValueRange::Unknown();

  bool operator==(const MapPurpose&) const = default;
};

/// Settings that give a good picture of a scan of a part in air.
struct FirstMaps
{
  FirstMaps(const ScanValues& scan, const MapPurpose& purpose);

  /// Both maps span it.
  std::array<double, 2> range{};
  /// As ParaView's RGBPoints and Points have them.
  std::vector<double> colors;
  std::vector<double> opacities;
  double isoValue = 0;
  /// All that can be sampled, and so where thresholds start.
  std::array<double, 2> wholeRange{};
};

}
