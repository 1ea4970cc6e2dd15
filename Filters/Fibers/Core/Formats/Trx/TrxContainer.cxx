#include "Fibers/Core/Formats/Trx/TrxContainer.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"
#include "Common/Core/Io/InputFile.h"
#include "Fibers/Core/Formats/HeaderText.h"

#include <algorithm>
#include <zip.h>

namespace tomotract
{
namespace
{

namespace fs = std::filesystem;

constexpr std::size_t MaxEntries = 500000;

class FileReader final : public EntryReader
{
public:
  explicit FileReader(const KnownFile& known)
    : file(known)
  {
  }

  void Read(std::span<std::byte> target) override
  {
    this->file.Read(this->offset, target);
    this->offset += target.size();
  }

private:
  InputFile file;
  std::uint64_t offset = 0;
};

class Folder final : public TrxContainer
{
public:
  explicit Folder(const fs::path& folder)
    : TrxContainer(folder)
  {
    try
    {
      this->List();
    }
    catch (const fs::filesystem_error& error)
    {
      throw FileError(error.path1().empty() ? folder : error.path1(),
        "cannot be read: " + error.code().message());
    }
    std::sort(this->entries.begin(), this->entries.end(),
      [](const TrxEntry& one, const TrxEntry& other) { return one.name < other.name; });
  }

  std::unique_ptr<EntryReader> Open(const TrxEntry& entry) const override
  {
    // Rewinding opens a file again, and must find the same one.
    KnownFile& known = this->files[entry.index];
    if (known.identity == FileIdentity{})
    {
      known = InputFile(known.path).Known();
    }
    return std::make_unique<FileReader>(known);
  }

private:
  void List()
  {
    // The deepest files are dpg/group/value. The limit also ends a loop of links.
    constexpr int DeepestLevel = 2;
    fs::recursive_directory_iterator item(
      this->path, fs::directory_options::follow_directory_symlink);
    for (; item != fs::recursive_directory_iterator(); ++item)
    {
      const std::string name = item->path().lexically_relative(this->path).generic_string();
      const bool isOurs = name.starts_with("dp") || name.starts_with("groups");
      if (!isOurs || item.depth() == DeepestLevel)
      {
        item.disable_recursion_pending();
      }
      if (!item->is_directory())
      {
        // A link that leads nowhere is listed, so that it fails only if it is needed.
        const std::uint64_t size = item->is_regular_file() ? item->file_size() : 0;
        this->Add({ DecodeText(name), size, this->files.size() });
        this->files.push_back({ AbsolutePath(item->path()), {} });
        this->storedSize += size;
      }
    }
  }

  mutable std::vector<KnownFile> files;
};

class ZipReader final : public EntryReader
{
public:
  ZipReader(zip_t* archive, fs::path archivePath, const TrxEntry& entry)
    : path(std::move(archivePath))
    , name(entry.name)
    , remaining(entry.size)
    , file(zip_fopen_index(archive, entry.index, 0), zip_fclose)
  {
    if (!this->file)
    {
      this->Fail(zip_strerror(archive));
    }
  }

  void Read(std::span<std::byte> target) override
  {
    if (this->ReadSome(target) != target.size())
    {
      this->Fail("it is shorter than the archive says");
    }
    this->remaining -= target.size();
    // libzip compares checksums only when it is asked for more than there is.
    std::array<std::byte, 1> beyond{};
    if (this->remaining == 0 && !target.empty() && this->ReadSome(beyond) != 0)
    {
      this->Fail("it is longer than the archive says");
    }
  }

private:
  std::size_t ReadSome(std::span<std::byte> target)
  {
    const zip_int64_t count = zip_fread(this->file.get(), target.data(), target.size());
    if (count < 0)
    {
      this->Fail(zip_file_strerror(this->file.get()));
    }
    return static_cast<std::size_t>(count);
  }

  [[noreturn]] void Fail(const std::string& cause) const
  {
    throw FileError(this->path, "is damaged: " + Quote(this->name) + " cannot be read: " + cause);
  }

  fs::path path;
  std::string name;
  std::uint64_t remaining;
  std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file;
};

zip_t* OpenZip(const fs::path& path)
{
  int code = 0;
  zip_t* archive = zip_open(path.c_str(), ZIP_RDONLY, &code);
  if (archive == nullptr)
  {
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    throw FileError(path,
      code == ZIP_ER_NOZIP ? "is truncated, or is not a .trx file: it does not end as a zip archive"
                           : "is damaged: its zip directory cannot be read: " + cause);
  }
  return archive;
}

class Archive final : public TrxContainer
{
public:
  explicit Archive(const InputFile& file)
    : TrxContainer(file.Path())
    , archive(OpenZip(file.Path()), zip_discard)
  {
    this->storedSize = file.Size();
    std::uint64_t unclaimed = file.Size();
    const auto count = static_cast<std::size_t>(zip_get_num_entries(this->archive.get(), 0));
    for (std::size_t index = 0; index < count; ++index)
    {
      const zip_stat_t status = this->Status(index);
      // Entries that share their bytes are how small archives unpack to terabytes.
      if (status.comp_size > unclaimed)
      {
        throw FileError(this->path, "is damaged: its entries claim more bytes than it has");
      }
      unclaimed -= status.comp_size;
      std::string name = DecodeText(status.name);
      std::replace(name.begin(), name.end(), '\\', '/');
      if (!name.ends_with('/'))
      {
        this->Add({ std::move(name), status.size, index });
      }
    }
  }

  std::unique_ptr<EntryReader> Open(const TrxEntry& entry) const override
  {
    const zip_stat_t status = this->Status(entry.index);
    const bool isDeflated = status.comp_method == ZIP_CM_DEFLATE;
    if (status.encryption_method != ZIP_EM_NONE ||
      (!isDeflated && status.comp_method != ZIP_CM_STORE))
    {
      throw FileError(this->path,
        "has " + Quote(entry.name) + " encrypted, or compressed otherwise than by deflate");
    }
    if (isDeflated ? status.size / MaxDeflateRatio > status.comp_size
                   : status.size != status.comp_size)
    {
      throw FileError(this->path,
        "is damaged: " + Quote(entry.name) + " claims " + std::to_string(status.size) +
          " bytes, which cannot come from " + std::to_string(status.comp_size));
    }
    // Rewinding opens an entry again.
    if (this->opened.insert(entry.index).second)
    {
      this->openedBytes += status.size;
    }
    CheckExpansion(this->path, this->openedBytes, this->storedSize);
    return std::make_unique<ZipReader>(this->archive.get(), this->path, entry);
  }

private:
  zip_stat_t Status(std::size_t index) const
  {
    zip_stat_t status;
    if (zip_stat_index(this->archive.get(), index, 0, &status) != 0)
    {
      throw FileError(this->path, std::string("is damaged: ") + zip_strerror(this->archive.get()));
    }
    return status;
  }

  std::unique_ptr<zip_t, void (*)(zip_t*)> archive;
  mutable std::set<std::size_t> opened;
  mutable std::uint64_t openedBytes = 0;
};

}

void TrxContainer::Add(TrxEntry entry)
{
  if (this->entries.size() == MaxEntries)
  {
    throw FileError(this->path, "has more than " + std::to_string(MaxEntries) + " entries");
  }
  this->entries.push_back(std::move(entry));
}

std::unique_ptr<TrxContainer> OpenTrxContainer(const fs::path& path)
{
  std::error_code ignored;
  if (fs::is_directory(path, ignored))
  {
    return std::make_unique<Folder>(path);
  }
  const InputFile file(path);
  if (Lowered(path.filename().string()) == "header.json")
  {
    return std::make_unique<Folder>(path.has_parent_path() ? path.parent_path() : ".");
  }
  return std::make_unique<Archive>(file);
}

}
