#include "Common/Core/Grid/VoxelGrid.h"

#include <gtest/gtest.h>

namespace tomotract
{
namespace
{

TEST(LengthUnit, IsKnownAsFilesSpellIt)
{
  for (const char* name : { "micrometer", "Microns", " um", "µm", "\u03BCm", "\\u00B5m" })
  {
    EXPECT_EQ(LengthUnit::Named(name), Micrometer) << name;
  }
  EXPECT_EQ(LengthUnit::Named("MM"), Millimeter);
  EXPECT_EQ(LengthUnit::Named("Millimetres"), Millimeter);
  for (const char* name : { "", "pixel", "s", "ms" })
  {
    EXPECT_FALSE(LengthUnit::Named(name)) << name;
  }
  EXPECT_EQ(Micrometer.Name(), "micrometer");
  EXPECT_EQ(Micrometer.Symbol(), "µm");
  EXPECT_EQ(LengthUnit().Name(), "");
}

TEST(LengthUnit, ConvertsByExactPowersOfTen)
{
  EXPECT_EQ(Millimeter.FactorTo(Micrometer), 1000);
  EXPECT_EQ(LengthUnit::Named("nm")->FactorTo(Micrometer), 0.001);
  EXPECT_DOUBLE_EQ(LengthUnit::Named("inch")->FactorTo(Millimeter), 25.4);
  EXPECT_EQ(LengthUnit().FactorTo(Meter), 1);
}

TEST(LengthUnit, ChangesAWholeGrid)
{
  const VoxelGrid grid{ { 2, 3, 4 }, { 1, 2, 3 }, { { { 0, 2, 0 }, { 1, 0, 0 }, { 0, 0, 4 } } },
    RasMillimeters };
  const VoxelGrid fine = grid.In(Micrometer);
  EXPECT_EQ(fine.PositionOf({ 1, 1, 1 }), (Vector{ 2000, 4000, 7000 }));
  EXPECT_EQ(fine.space, (Space{ Micrometer, true }));
}

}
}
