#include "Cortex/Core/Phantom/PhantomAnatomy.h"

#include <algorithm>

namespace tomotract::cortex::phantom
{
namespace
{

struct Lobe
{
  Point center;
  Point radii;
  /// How far it rises for each millimeter forward.
  float slope;
};

constexpr std::array<Lobe, 4> Lobes{ {
  { { 16, -34, 27 }, { 50, 58, 48 }, 0.05F },  // Parietal
  { { 13, 20, 20 }, { 43, 49, 39 }, -0.16F },  // Frontal
  { { 17, -70, 6 }, { 35, 34, 25 }, 0.05F },   // Occipital
  { { 45, -20, -13 }, { 22, 44, 21 }, -0.3F }, // Temporal
} };

/// Half the width of the fissure between the hemispheres.
constexpr float FissureMm = 1.5F;

float SmoothMin(float a, float b, float width)
{
  const float closeness = std::max(1 - std::abs(a - b) / width, 0.F);
  return std::min(a, b) - closeness * closeness * width / 4;
}

float DistanceTo(const Lobe& lobe, const Point& place)
{
  Point offset = place - lobe.center;
  offset[2] -= lobe.slope * offset[1];
  Point scaled{};
  Point gradient{};
  for (int axis = 0; axis < 3; ++axis)
  {
    scaled[axis] = offset[axis] / lobe.radii[axis];
    gradient[axis] = scaled[axis] / lobe.radii[axis];
  }
  const float level = Length(scaled);
  return level > 0 ? level * (level - 1) / Length(gradient) : -std::ranges::min(lobe.radii);
}

std::vector<Point> CourseThrough(const std::vector<Point>& stops)
{
  std::vector<Point> course{ OntoOutline(stops.front()) };
  for (std::size_t stop = 1; stop < stops.size(); ++stop)
  {
    const Point from = course.back();
    const Point to = OntoOutline(stops[stop]);
    const int steps = static_cast<int>(Length(to - from)) + 1;
    for (int step = 1; step <= steps; ++step)
    {
      course.push_back(
        OntoOutline(Mix(from, to, static_cast<float>(step) / static_cast<float>(steps))));
    }
  }
  return course;
}

}

float OutlineDistance(const Point& place)
{
  float distance = DistanceTo(Lobes[0], place);
  distance = SmoothMin(distance, DistanceTo(Lobes[1], place), 12);
  distance = SmoothMin(distance, DistanceTo(Lobes[2], place), 12);
  distance = SmoothMin(distance, DistanceTo(Lobes[3], place), 7);
  return -SmoothMin(-distance, place[0] - FissureMm, 14);
}

Point OntoOutline(Point place)
{
  constexpr float Step = 0.05F;
  for (int round = 0; round < 8; ++round)
  {
    const float distance = OutlineDistance(place);
    if (std::abs(distance) < Step)
    {
      break;
    }
    Point gradient{};
    for (int axis = 0; axis < 3; ++axis)
    {
      Point moved = place;
      moved[axis] += Step;
      gradient[axis] = OutlineDistance(moved) - distance;
    }
    place = place - distance * Unit(gradient);
  }
  return place;
}

float MedialWallShare(const Point& place)
{
  const float level =
    Length(Point{ (place[0] - FissureMm) / 26, (place[1] + 10) / 38, place[2] / 27 });
  return std::clamp((1.1F - level) * 5, 0.F, 1.F);
}

std::vector<MajorSulcus> MajorSulci()
{
  std::vector<MajorSulcus> sulci{
    // Lateral
    { { { 36, 18, -16 }, { 52, 10, -6 }, { 62, -10, 4 }, { 66, -32, 14 }, { 64, -44, 27 } }, 18 },
    // Central, precentral and postcentral
    { { { 8, -32, 74 }, { 26, -28, 73 }, { 40, -18, 66 }, { 52, -16, 53 }, { 62, -6, 22 } }, 15 },
    { { { 18, -11, 71 }, { 38, -2, 59 }, { 50, 4, 42 }, { 57, 11, 16 } }, 12 },
    { { { 18, -48, 72 }, { 42, -36, 66 }, { 56, -31, 52 }, { 64, -23, 28 } }, 12 },
    // Superior and inferior frontal
    { { { 24, 2, 63 }, { 26, 26, 55 }, { 22, 46, 41 }, { 22, 60, 24 } }, 11 },
    { { { 50, 16, 36 }, { 47, 32, 26 }, { 42, 48, 12 } }, 11 },
    // Superior and inferior temporal
    { { { 58, 8, -22 }, { 67, -16, -11 }, { 66, -40, 0 }, { 58, -60, 16 }, { 52, -66, 32 } }, 13 },
    { { { 58, -4, -34 }, { 64, -28, -22 }, { 58, -54, -10 } }, 9 },
    // Intraparietal
    { { { 42, -46, 62 }, { 34, -66, 56 }, { 28, -84, 34 } }, 13 },
    // Cingulate, parieto-occipital and calcarine
    { { { 2, 42, 4 }, { 2, 36, 28 }, { 2, 8, 42 }, { 2, -30, 44 }, { 2, -44, 62 } }, 11 },
    { { { 2, -58, 14 }, { 2, -78, 42 } }, 13 },
    { { { 3, -58, 8 }, { 2, -76, 8 }, { 4, -94, 2 } }, 11 },
  };
  for (MajorSulcus& sulcus : sulci)
  {
    sulcus.course = CourseThrough(sulcus.course);
  }
  return sulci;
}

std::vector<ParcelSeed> ParcelSeeds()
{
  std::vector<ParcelSeed> seeds{
    { "superior frontal", { 86, 180, 170 },
      { { 12, 0, 66 }, { 12, 30, 54 }, { 10, 54, 34 }, { 8, 66, 14 } } },
    { "middle frontal", { 140, 110, 190 }, { { 38, 12, 52 }, { 37, 36, 38 }, { 32, 56, 16 } } },
    { "inferior frontal", { 230, 170, 110 }, { { 55, 20, 18 }, { 49, 38, 6 } } },
    { "orbitofrontal", { 120, 160, 80 }, { { 8, 50, -16 }, { 28, 38, -18 } } },
    { "precentral", { 70, 110, 210 },
      { { 10, -21, 73 }, { 39, -10, 63 }, { 52, -6, 47 }, { 60, 2, 20 } } },
    { "postcentral", { 215, 80, 75 },
      { { 12, -40, 74 }, { 41, -27, 67 }, { 55, -23, 52 }, { 63, -15, 25 } } },
    { "superior parietal", { 90, 190, 120 }, { { 28, -56, 68 }, { 18, -72, 56 }, { 2, -58, 44 } } },
    { "inferior parietal", { 225, 130, 190 },
      { { 63, -36, 38 }, { 52, -54, 50 }, { 42, -74, 38 } } },
    { "superior temporal", { 130, 200, 230 },
      { { 50, 16, -17 }, { 65, -12, -3 }, { 66, -38, 8 } } },
    { "middle temporal", { 180, 120, 75 }, { { 60, 2, -28 }, { 66, -24, -16 }, { 60, -54, 0 } } },
    { "inferior temporal", { 235, 205, 90 },
      { { 42, 4, -40 }, { 44, -24, -33 }, { 40, -54, -20 } } },
    { "occipital", { 110, 80, 150 },
      { { 44, -82, 4 }, { 18, -102, 6 }, { 2, -84, 20 }, { 8, -76, -10 } } },
    { "cingulate", { 235, 140, 60 },
      { { 2, 34, 8 }, { 2, 24, 26 }, { 2, -8, 35 }, { 2, -44, 26 } } },
  };
  for (ParcelSeed& seed : seeds)
  {
    seed.course = CourseThrough(seed.course);
  }
  return seeds;
}

}
