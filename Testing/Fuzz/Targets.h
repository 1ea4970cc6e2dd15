#pragma once

#include <filesystem>

/// Each target reads a file as the product would, and checks what the reader promises of the
/// result. It may throw an Error that names the file, and nothing else.
namespace tomotract::fuzz
{

using Path = std::filesystem::path;

/// Aborts unless the promise holds.
void Expect(bool holds, const char* promise);

/// Also writes the fibers, with their names and header, and reads them back.
void ReadTractogram(const Path& path);
/// Mends the checksums first, so that they hide nothing.
void ReadFbl(const Path& path);
/// These two are for three fibers of 2, 3 and 4 points.
void ReadTrackScalars(const Path& path);
void ReadFiberTable(const Path& path);

void ReadScan(const Path& path);
/// GDCM is not fuzzed, but what we make of the tags that it finds in damaged files is.
void ReadDicom(const Path& path);
void ReadStore(const Path& path);
void ReadSurface(const Path& path);
/// `path` is the .bval of seven volumes.
void ReadGradientTable(const Path& path);
void ReadTensors(const Path& path);
void ReadPlan(const Path& path);

}
