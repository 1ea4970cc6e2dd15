#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/OutputFile.h"
#include "Testing/Common/TemporaryFolder.h"

#include <gtest/gtest.h>

#include <csignal>

namespace tomotract
{
namespace
{

namespace fs = std::filesystem;

void SaveText(const fs::path& path, std::string_view text)
{
  OutputFile file(path);
  file.Append(std::as_bytes(std::span(text)));
  file.Commit();
}

class WorkingFolder
{
public:
  explicit WorkingFolder(const fs::path& path) { fs::current_path(path); }
  ~WorkingFolder()
  {
    std::error_code ignored;
    fs::current_path(this->before, ignored);
  }

private:
  fs::path before = fs::current_path();
};

TEST(Replacement, KeepsTheRightsOfTheOldFile)
{
  const TemporaryFolder folder;
  const fs::perms rights = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder.Write("a", "old"), rights);
  SaveText(folder / "a", "new");
  EXPECT_EQ(folder.Read("a"), "new");
  EXPECT_EQ(fs::status(folder / "a").permissions(), rights);
  EXPECT_EQ(folder.EntryCount(), 1);
}

TEST(Replacement, RefusesAWriteProtectedFile)
{
  const TemporaryFolder folder;
  fs::permissions(folder.Write("a", "old"), fs::perms::owner_read);
  fs::create_symlink("a", folder / "link");
  EXPECT_THROW(SaveText(folder / "a", "new"), FileError);
  EXPECT_THROW(SaveText(folder / "link", "new"), FileError);
  EXPECT_EQ(folder.Read("a"), "old");
  EXPECT_EQ(folder.EntryCount(), 2);
}

TEST(Replacement, WritesThroughALinkToAFileThatIsStillToBeMade)
{
  const TemporaryFolder folder;
  fs::create_symlink("a", folder / "link");
  SaveText(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(folder.Read("a"), "new");
}

TEST(Replacement, ClearsWhatAKilledRunLeftButNotWhatALiveOneHolds)
{
  const TemporaryFolder folder;
  const auto killed = [&]
  {
    const OutputFile file(folder / "killed");
    std::raise(SIGKILL);
  };
  EXPECT_EXIT(killed(), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(folder.EntryCount(), 1);
  {
    OutputFile live(folder / "live");
    SaveText(folder / "a", "new");
    live.Commit();
  }
  EXPECT_EQ(folder.EntryCount(), 2);
}

TEST(Replacement, LeavesTheFilesOfAUsersFolderWithSuchAName)
{
  const TemporaryFolder folder;
  folder.Write(".tomotract-notes.part/notes.txt", "mine");
  SaveText(folder / "a", "new");
  EXPECT_EQ(folder.Read(".tomotract-notes.part/notes.txt"), "mine");
}

TEST(KnownFile, OutlastsTheWorkingFolder)
{
  const TemporaryFolder folder;
  folder.Write("one/a", "1");
  folder.Write("two/a", "22");
  const WorkingFolder one(folder / "one");
  const KnownFile known = InputFile("a").Known();
  OutputFile output("b");
  const WorkingFolder two(folder / "two");
  output.Commit();
  EXPECT_EQ(InputFile(known).Size(), 1);
  EXPECT_TRUE(fs::exists(folder / "one/b"));
}

TEST(KnownFile, IsNotItsReplacement)
{
  const TemporaryFolder folder;
  const KnownFile known = InputFile(folder.Write("a", "1")).Known();
  SaveText(folder / "a", "2");
  EXPECT_THROW(InputFile{ known }, FileError);
}

}
}
