#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Images/Core/Slices/PageScan.h"

/// Gray PNG and BMP files. A palette of grays gives its levels and one of colors its indices, and
/// colors count as gray where red, green and blue are equal. Failures throw FileError.
namespace tomotract::scan
{

PageShape ShapeOfPng(const InputFile& file);
PageShape ShapeOfBmp(const InputFile& file);

/// `target` has the file's shape, and gets the top row first.
void DecodePng(const InputFile& file, std::span<std::byte> target);
void DecodeBmp(const InputFile& file, std::span<std::byte> target);

/// What each index stands for, given the red, green and blue of each entry.
std::array<std::byte, 256> LevelsOfPalette(const std::vector<std::array<std::uint8_t, 3>>& palette);

/// Takes one value from each pixel of `stride` bytes, whose first three values must be equal.
void TakeGray(const InputFile& file, const std::byte* pixels, std::size_t stride,
  std::size_t valueBytes, std::span<std::byte> target);

/// One file for each slice, all of one kind.
Pages PictureStackPages(const Paths& stack, const Monitor& monitor);

}
