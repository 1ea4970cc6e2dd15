#include "Fibers/Core/Files/InertNames.h"

#include "Common/Core/Io/InertText.h"
#include "Fibers/Core/Formats/FileWarnings.h"
#include "Fibers/Core/Formats/HeaderText.h"

namespace tomotract
{
namespace
{

class Renamed final : public FibletSource
{
public:
  Renamed(std::unique_ptr<FibletSource> source, FibletHeader renamed)
    : fiblets(std::move(source))
    , header(std::move(renamed))
  {
  }

  const FibletHeader& Header() const override { return this->header; }
  bool Read(FibletBatch& batch) override { return this->fiblets->Read(batch); }
  void Rewind() override { this->fiblets->Rewind(); }
  double Progress() const override { return this->fiblets->Progress(); }

private:
  std::unique_ptr<FibletSource> fiblets;
  FibletHeader header;
};

/// A name that is inert already keeps its place, whatever another becomes.
template <typename Items, typename NameOf>
void Rename(Items& items, NameOf nameOf, std::vector<std::string>& changed)
{
  UniqueNames names;
  std::vector<std::string*> toChange;
  for (auto& item : items)
  {
    std::string& name = nameOf(item);
    if (InertName(name) == name)
    {
      names.Take(name);
    }
    else
    {
      toChange.push_back(&name);
    }
  }
  for (std::string* name : toChange)
  {
    *name = changed.emplace_back(names.Take(InertName(*name)));
  }
}

}

std::unique_ptr<FibletSource> WithInertNames(
  std::unique_ptr<FibletSource> fiblets, const std::filesystem::path& path, const Monitor& monitor)
{
  FibletHeader header = fiblets->Header();
  std::vector<std::string> changed;
  const auto ownName = [](auto& item) -> std::string& { return item.name; };
  Rename(header.tractogram.fiberArrays, ownName, changed);
  Rename(header.tractogram.pointArrays, ownName, changed);
  Rename(header.tractogram.groups, ownName, changed);
  for (FiberGroup& group : header.tractogram.groups)
  {
    Rename(
      group.values, [](auto& value) -> std::string& { return value.layout.name; }, changed);
  }
  FileWarnings(path, monitor)
    .List("has names that could be taken for code or a formula; they are now", changed);
  return changed.empty() ? std::move(fiblets)
                         : std::make_unique<Renamed>(std::move(fiblets), std::move(header));
}

}
