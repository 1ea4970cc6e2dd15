#include "Common/Core/Grid/Labels.h"

#include <algorithm>

namespace tomotract
{
namespace
{

struct PairedStructure
{
  int left;
  int right;
  const char* name;
  std::uint32_t rgb;
};

struct SingleStructure
{
  int value;
  const char* name;
  std::uint32_t rgb;
};

constexpr PairedStructure PairedStructures[] = {
  { 2, 41, "Cerebral-White-Matter", 0xF5F5F5 },
  { 3, 42, "Cerebral-Cortex", 0xCD3E4E },
  { 4, 43, "Lateral-Ventricle", 0x781286 },
  { 5, 44, "Inf-Lat-Vent", 0xC43AFA },
  { 7, 46, "Cerebellum-White-Matter", 0xDCF8A4 },
  { 8, 47, "Cerebellum-Cortex", 0xE69422 },
  { 10, 49, "Thalamus", 0x00760E },
  { 11, 50, "Caudate", 0x7ABADC },
  { 12, 51, "Putamen", 0xEC0DB0 },
  { 17, 53, "Hippocampus", 0xDCD814 },
  { 18, 54, "Amygdala", 0x67FFFF },
  { 26, 58, "Accumbens-area", 0xFFA500 },
  { 28, 60, "VentralDC", 0xA52A2A },
  { 30, 62, "vessel", 0xA020F0 },
  { 5001, 5002, "UnsegmentedWhiteMatter", 0x141E28 },
};

constexpr SingleStructure SingleStructures[] = {
  { 13, "Left-Pallidum", 0x0C30FF },
  { 52, "Right-Pallidum", 0x0D30FF },
  { 31, "Left-choroid-plexus", 0x00C8C8 },
  { 63, "Right-choroid-plexus", 0x00C8DD },
  { 14, "3rd-Ventricle", 0xCCB68E },
  { 15, "4th-Ventricle", 0x2ACCA4 },
  { 16, "Brain-Stem", 0x779FB0 },
  { 24, "CSF", 0x3C3C3C },
  { 72, "5th-Ventricle", 0x78BE96 },
  { 77, "WM-hypointensities", 0xC846FF },
  { 80, "non-WM-hypointensities", 0xA46CE2 },
  { 85, "Optic-Chiasm", 0xEAA91E },
  { 251, "CC_Posterior", 0x000040 },
  { 252, "CC_Mid_Posterior", 0x000070 },
  { 253, "CC_Central", 0x0000A0 },
  { 254, "CC_Mid_Anterior", 0x0000D0 },
  { 255, "CC_Anterior", 0x0000FF },
};

constexpr SingleStructure CorticalParcels[] = {
  { 0, "unknown", 0x190519 },
  { 1, "bankssts", 0x196428 },
  { 2, "caudalanteriorcingulate", 0x7D64A0 },
  { 3, "caudalmiddlefrontal", 0x641900 },
  { 4, "corpuscallosum", 0x784632 },
  { 5, "cuneus", 0xDC1464 },
  { 6, "entorhinal", 0xDC140A },
  { 7, "fusiform", 0xB4DC8C },
  { 8, "inferiorparietal", 0xDC3CDC },
  { 9, "inferiortemporal", 0xB42878 },
  { 10, "isthmuscingulate", 0x8C148C },
  { 11, "lateraloccipital", 0x141E8C },
  { 12, "lateralorbitofrontal", 0x234B32 },
  { 13, "lingual", 0xE18C8C },
  { 14, "medialorbitofrontal", 0xC8234B },
  { 15, "middletemporal", 0xA06432 },
  { 16, "parahippocampal", 0x14DC3C },
  { 17, "paracentral", 0x3CDC3C },
  { 18, "parsopercularis", 0xDCB48C },
  { 19, "parsorbitalis", 0x146432 },
  { 20, "parstriangularis", 0xDC3C14 },
  { 21, "pericalcarine", 0x78643C },
  { 22, "postcentral", 0xDC1414 },
  { 23, "posteriorcingulate", 0xDCB4DC },
  { 24, "precentral", 0x3C14DC },
  { 25, "precuneus", 0xA08CB4 },
  { 26, "rostralanteriorcingulate", 0x50148C },
  { 27, "rostralmiddlefrontal", 0x4B327D },
  { 28, "superiorfrontal", 0x14DCA0 },
  { 29, "superiorparietal", 0x14B48C },
  { 30, "superiortemporal", 0x8CDCDC },
  { 31, "supramarginal", 0x50A014 },
  { 32, "frontalpole", 0x640064 },
  { 33, "temporalpole", 0x464646 },
  { 34, "transversetemporal", 0x9696C8 },
  { 35, "insula", 0xFFC020 },
};

LabelTable ListFreeSurferLabels()
{
  LabelTable table;
  const auto add = [&table](int value, const char* prefix, const char* name, std::uint32_t rgb)
  {
    const auto byte = [rgb](unsigned shift) { return static_cast<std::uint8_t>(rgb >> shift); };
    table.push_back({ value, std::string(prefix) + name, { byte(16), byte(8), byte(0), 255 } });
  };
  for (const auto& [left, right, name, rgb] : PairedStructures)
  {
    add(left, "Left-", name, rgb);
    add(right, "Right-", name, rgb);
  }
  for (const auto& [value, name, rgb] : SingleStructures)
  {
    add(value, "", name, rgb);
  }
  for (const auto& [value, name, rgb] : CorticalParcels)
  {
    add(1000 + value, "ctx-lh-", name, rgb);
    add(2000 + value, "ctx-rh-", name, rgb);
    // The white matter under a parcel has the opposite color.
    add(3000 + value, "wm-lh-", name, ~rgb);
    add(4000 + value, "wm-rh-", name, ~rgb);
  }
  std::ranges::sort(table, {}, &Label::value);
  return table;
}

}

const LabelTable& FreeSurferLabels()
{
  static const LabelTable table = ListFreeSurferLabels();
  return table;
}

}
