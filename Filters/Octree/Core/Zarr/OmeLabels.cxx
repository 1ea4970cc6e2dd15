#include "Octree/Core/Zarr/OmeLabels.h"

#include "Octree/Core/Zarr/OmeGroups.h"
#include "Octree/Core/Zarr/OmeImage.h"

#include <map>

namespace tomotract::octree
{
namespace
{

LabelTable ReadLabelTable(const JsonValue& description)
{
  constexpr std::int64_t greatest = std::int64_t{ 1 } << 53;
  std::map<std::int64_t, Label> labels;
  for (const char* list : { "colors", "properties" })
  {
    for (const JsonValue& item :
      description.Has(list) ? description[list].Items(0, SIZE_MAX) : std::vector<JsonValue>())
    {
      const std::int64_t value = item["label-value"].Integer(-greatest, greatest);
      Label& label = labels[value];
      label.value = value;
      for (std::size_t part = 0; part < 4 && item.Has("rgba"); ++part)
      {
        label.rgba[part] =
          static_cast<std::uint8_t>(item["rgba"].Items(4, 4)[part].Integer(0, 255));
      }
      // The specification leaves the keys open. Its example has the first.
      for (const char* key : { "class", "label", "name" })
      {
        label.name = item.Has(key) && item[key].IsText() ? item[key].Text() : label.name;
      }
    }
  }
  LabelTable table;
  table.reserve(labels.size());
  for (const auto& [value, label] : labels)
  {
    table.push_back(label);
  }
  return table;
}

}

StoreLabels ReadStoreLabels(
  const std::filesystem::path& path, const std::string& labelImage, const Monitor& monitor)
{
  StoreLabels labels;
  try
  {
    const std::filesystem::path folder = ReadOmeImage(path, labelImage).folder;
    labels.images = ListLabelImages(folder);
    if (const JsonValue ome = OmePart(ReadAttributes(folder)); ome.Has("image-label"))
    {
      labels.table = ReadLabelTable(ome["image-label"]);
    }
  }
  catch (const FileError& error)
  {
    monitor.Warn(std::string(error.what()) + ". What it says of labels is left out");
  }
  return labels;
}

}
