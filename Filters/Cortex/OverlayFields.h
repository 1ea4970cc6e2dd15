#pragma once

/// How a map on a cortex is shown at first. Plugin/Stock/OverlayColors.h reads it.
namespace tomotract::cortex
{

/// A point array with the map's values from its threshold on. Elsewhere it is half of the
/// threshold: negative in a sulcus, and positive on a gyrus.
constexpr const char* ThresholdedName = "Thresholded";
/// Field arrays of text. The scale has the threshold, and then how far the colors reach below and
/// above zero, or 0 for a side without values. For labels it is "labels".
constexpr const char* OverlayScaleName = "OverlayScale";
constexpr const char* OverlayNameName = "OverlayName";

}
