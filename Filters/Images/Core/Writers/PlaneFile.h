#pragma once

#include "Images/Core/Writers/GzipWriter.h"
#include "Images/Core/Writers/SavedScan.h"

namespace tomotract::scan
{

/// A file that takes its planes, each one slice of one volume, in any order. As gzip takes them
/// only in turn, those that come early wait in a temporary file beside it. Throws FileError.
class PlaneFile
{
public:
  PlaneFile(const SavedScan& savedScan, FileLayout fileLayout, bool isCompressed);

  /// Takes those of its components that are to be saved.
  void Add(const ScanSlice& slice);

  /// Puts the file in its place, if every plane has come.
  void Commit(const Monitor& monitor);

private:
  void Pack(const ScanSlice& slice, std::int64_t component);
  void Put(std::size_t number, std::span<const std::byte> values);

  const SavedScan& scan;
  FileLayout layout;
  /// For each component of the source, or -1.
  std::vector<std::int64_t> volumeOfComponent;
  std::size_t planeValues;
  Bytes plane;
  std::vector<bool> hasCome;
  OutputFile file;
  std::optional<GzipWriter> gzip;
  /// It is never committed.
  std::optional<OutputFile> waiting;
  /// The first plane that gzip has not had.
  std::size_t next = 0;
};

}
