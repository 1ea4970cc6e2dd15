#include "Fibers/Core/Formats/Trx/TrxContents.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/Limits.h"
#include "Fibers/Core/Formats/Trx/TrxHeader.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"

#include <map>

namespace tomotract
{
namespace
{

constexpr std::size_t MaxArraysOfAKind = 1000;
constexpr std::uint64_t MaxBytesPerRow = std::uint64_t{ 1 } << 24;

/// Groups are held whole. They may have this many members and values, or one for each byte of the
/// file if that is more: no real group deflates so far.
constexpr std::uint64_t LeastGroupAllowance = std::uint64_t{ 1 } << 24;

/// What file managers leave behind.
bool IsClutter(const std::string& name)
{
  const std::string file = Lowered(name.substr(name.rfind('/') + 1));
  return file.starts_with('.') || file == "thumbs.db" || file == "desktop.ini";
}

class ContentsReader
{
public:
  ContentsReader(const TrxContainer& files, const Monitor& listener)
    : container(files)
    , monitor(listener)
    , groupAllowance(std::max(LeastGroupAllowance, files.StoredSize()))
  {
  }

  TrxContents Read()
  {
    const TrxEntry& header = this->FindHeader();
    this->ReadHeader(header);
    // An archive that was made by zipping a folder has that folder's name before every entry.
    const std::string root = header.name.substr(0, header.name.rfind('/') + 1);
    for (const TrxEntry& entry : this->container.Entries())
    {
      if (&entry != &header && !IsClutter(entry.name) && !this->KeepJson(entry, root) &&
        !this->Place(entry, root))
      {
        this->skipped.push_back(entry.name);
      }
    }
    MendTrxCounts(this->container, this->monitor, this->contents);
    this->CheckArrays();
    this->CheckGeometry();
    if (FiberFootprint(this->contents.header).Of(1, 1) > MaxBytesPerRow)
    {
      this->Fail("has arrays that take more than " + std::to_string(MaxBytesPerRow >> 20U) +
        " MiB for one point and fiber");
    }
    this->ReadGroups();
    FileWarnings(this->container.Path(), this->monitor)
      .List("skipped the entries that are too long or of an unknown type or place", this->skipped);
    return std::move(this->contents);
  }

private:
  const TrxEntry& FindHeader() const
  {
    std::vector<const TrxEntry*> found;
    for (const TrxEntry& entry : this->container.Entries())
    {
      const std::string name = Lowered(entry.name);
      if (name == "header.json")
      {
        return entry;
      }
      if (name.ends_with("/header.json"))
      {
        found.push_back(&entry);
      }
    }
    if (found.size() != 1)
    {
      this->Fail(found.empty() ? "is not a .trx: it has no header.json"
                               : "is not one .trx: it has several folders with a header.json");
    }
    return *found.front();
  }

  void ReadHeader(const TrxEntry& entry)
  {
    if (entry.size > MaxTrxHeaderBytes)
    {
      this->Fail(
        "has a header.json of more than " + std::to_string(MaxTrxHeaderBytes >> 20U) + " MiB");
    }
    TrxHeader header = ParseTrxHeader(this->BytesOf(entry), this->container.Path(), this->monitor);
    this->contents.fibers = header.fibers;
    this->contents.points = header.points;
    this->contents.header.space = header.space;
    this->contents.header.properties = std::move(header.properties);
  }

  std::string BytesOf(const TrxEntry& entry) const
  {
    std::string bytes(entry.size, '\0');
    this->container.Open(entry)->Read(std::as_writable_bytes(std::span(bytes)));
    return bytes;
  }

  /// Such a file explains an array, as by naming its codes.
  bool KeepJson(const TrxEntry& entry, const std::string& root)
  {
    if (!entry.name.starts_with(root) || !IsTrxJsonName(entry.name.substr(root.size())) ||
      entry.size > this->jsonAllowance)
    {
      return false;
    }
    this->jsonAllowance -= entry.size;
    this->contents.header.properties.emplace_back(
      TrxFileNote + entry.name.substr(root.size()), DecodeText(this->BytesOf(entry)));
    return true;
  }

  /// Returns false if the entry is nothing that we know.
  bool Place(const TrxEntry& entry, const std::string& root)
  {
    const std::optional<TrxArray> array = TrxArray::FromEntry(entry, this->container.Path());
    if (!array || !entry.name.starts_with(root))
    {
      return false;
    }
    const std::string folder =
      entry.name.substr(root.size(), entry.name.rfind('/') + 1 - root.size());
    const std::string& name = array->layout.name;
    if (!this->seen.insert(folder + name).second)
    {
      this->Fail("is damaged: it has two arrays named " + Quote(folder + name));
    }
    TrxContents& all = this->contents;
    if (folder.empty() && (name == "positions" || name == "offsets"))
    {
      (name == "positions" ? all.positions : all.offsets) = array;
    }
    else if (folder == "dps/")
    {
      this->AddArray(*array, all.fiberArrays, all.header.fiberArrays);
    }
    else if (folder == "dpv/")
    {
      this->AddArray(*array, all.pointArrays, all.header.pointArrays);
    }
    else if (folder == "groups/")
    {
      this->groups.push_back(*array);
    }
    else if (folder.starts_with("dpg/"))
    {
      this->groupValues.emplace(folder, *array);
    }
    else
    {
      return false;
    }
    if (array->isHalf || array->isBit)
    {
      all.header.properties.emplace_back(array->isHalf ? TrxHalfNote : TrxBitNote, folder + name);
    }
    return true;
  }

  void AddArray(
    const TrxArray& array, std::vector<TrxArray>& arrays, std::vector<ArrayLayout>& layouts) const
  {
    if (arrays.size() == MaxArraysOfAKind)
    {
      this->Fail("has more than " + std::to_string(MaxArraysOfAKind) + " arrays of one kind");
    }
    arrays.push_back(array);
    layouts.push_back(array.layout);
  }

  void CheckArrays() const
  {
    for (const TrxArray& array : this->contents.fiberArrays)
    {
      this->CheckSize(array, this->contents.fibers);
    }
    for (const TrxArray& array : this->contents.pointArrays)
    {
      this->CheckSize(array, this->contents.points);
    }
  }

  void CheckGeometry() const
  {
    const TrxContents& all = this->contents;
    if ((!all.positions && all.points > 0) || (!all.offsets && all.fibers > 0))
    {
      this->Fail("is damaged: it lacks its positions or its offsets");
    }
    if (all.fibers == 0 && all.points > 0)
    {
      this->Fail("is damaged: its header.json counts points but no fibers");
    }
    if (all.positions)
    {
      const ArrayLayout& layout = all.positions->layout;
      if (layout.components != 3 ||
        (layout.type != ScalarType::Float32 && layout.type != ScalarType::Float64))
      {
        this->Fail("has " + Quote(all.positions->entry.name) + ", but positions are 3 floats");
      }
      this->CheckSize(*all.positions, all.points);
    }
    if (all.offsets)
    {
      this->CheckIndices(*all.offsets);
      if (!all.offsets->HasTuples(all.fibers))
      {
        this->CheckSize(*all.offsets, all.fibers + 1);
      }
    }
  }

  void ReadGroups()
  {
    for (const TrxArray& members : this->groups)
    {
      this->CheckIndices(members);
      this->SpendOnGroups(members.TupleCount());
    }
    for (const auto& [folder, value] : this->groupValues)
    {
      this->CheckSize(value, 1);
      this->SpendOnGroups(value.layout.components);
    }
    for (const TrxArray& members : this->groups)
    {
      this->contents.header.groups.push_back(this->ReadGroup(members));
    }
    for (const auto& [folder, orphan] : this->groupValues)
    {
      this->skipped.push_back(orphan.entry.name);
    }
  }

  /// Takes the group's values out of `groupValues`.
  FiberGroup ReadGroup(const TrxArray& members)
  {
    TrxArrayReader reader(this->container, members);
    FiberGroup group{ members.layout.name, std::vector<std::uint64_t>(members.TupleCount()), {} };
    reader.ReadIndices(group.fibers);
    if (!group.fibers.empty() &&
      *std::max_element(group.fibers.begin(), group.fibers.end()) >= this->contents.fibers)
    {
      this->Fail("is damaged: the group " + Quote(group.name) + " lists a fiber that it lacks");
    }
    const auto [first, last] = this->groupValues.equal_range("dpg/" + group.name + '/');
    for (auto item = first; item != last; ++item)
    {
      group.values.push_back({ item->second.layout, {} });
      TrxArrayReader(this->container, item->second).Read(1, group.values.back().bytes);
    }
    this->groupValues.erase(first, last);
    return group;
  }

  void SpendOnGroups(std::uint64_t values)
  {
    if (values > this->groupAllowance)
    {
      this->Fail("has groups that are too large for a file of its size");
    }
    this->groupAllowance -= values;
  }

  void CheckSize(const TrxArray& array, std::uint64_t tuples) const
  {
    if (!array.HasTuples(tuples))
    {
      this->Fail("is truncated or damaged: " + Quote(array.entry.name) + " has " +
        std::to_string(array.entry.size) + " bytes, not " + std::to_string(tuples) + " times " +
        std::to_string(array.StoredTupleSize()));
    }
  }

  void CheckIndices(const TrxArray& array) const
  {
    if (!array.HoldsIndices())
    {
      this->Fail("is damaged: " + Quote(array.entry.name) + " is not a list of integers");
    }
  }

  [[noreturn]] void Fail(const std::string& cause) const
  {
    throw FileError(this->container.Path(), cause);
  }

  const TrxContainer& container;
  const Monitor& monitor;
  std::uint64_t groupAllowance;
  std::uint64_t jsonAllowance = MaxTrxHeaderBytes;
  TrxContents contents;
  std::vector<TrxArray> groups;
  /// By their folder.
  std::multimap<std::string, TrxArray> groupValues;
  std::set<std::string> seen;
  std::vector<std::string> skipped;
};

}

TrxContents ReadTrxContents(const TrxContainer& container, const Monitor& monitor)
{
  return ContentsReader(container, monitor).Read();
}

}
