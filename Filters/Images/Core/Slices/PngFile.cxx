#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"
#include "Images/Core/Memory.h"
#include "Images/Core/Slices/Pictures.h"

#include <png.h>

#include <csetjmp>
#include <cstring>

namespace tomotract::scan
{
namespace
{

/// libpng reports an error by a long jump, so only Try may call what can fail.
class PngFile
{
public:
  explicit PngFile(const InputFile& input)
    : file(input)
  {
    this->handles.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, Complain, Ignore);
    this->handles.info = png_create_info_struct(this->handles.png);
    if (this->handles.info == nullptr)
    {
      throw std::bad_alloc();
    }
    this->Try(
      [this](png_structp png, png_infop info)
      {
        png_set_read_fn(png, this, Supply);
        // Texts and profiles are of no use here, and could inflate to any size.
        png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
        png_read_info(png, info);
      });
    png_structp png = this->handles.png;
    png_infop info = this->handles.info;
    this->shape = { png_get_image_width(png, info), png_get_image_height(png, info),
      png_get_bit_depth(png, info) == 16 ? ScalarType::UInt16 : ScalarType::UInt8 };
    if (png_get_rowbytes(png, info) * this->shape.height / MaxDeflateRatio > input.Size())
    {
      throw FileError(input.Path(), "is truncated: it is too short for its pixels");
    }
  }

  void Decode(std::span<std::byte> target)
  {
    if (target.size() != this->shape.ByteCount())
    {
      throw FileError(this->file.Path(), "has changed since it was opened");
    }
    const bool hasColors = (this->ColorType() & ~PNG_COLOR_MASK_ALPHA) == PNG_COLOR_TYPE_RGB;
    if (hasColors)
    {
      RequireMemory(3.0 * static_cast<double>(target.size()), this->file.Path());
    }
    Bytes colors(hasColors ? 3 * target.size() : 0);
    const std::span<std::byte> pixels = hasColors ? colors : target;
    std::vector<png_bytep> rows(this->shape.height);
    for (std::size_t row = 0; row < rows.size(); ++row)
    {
      rows[row] = reinterpret_cast<png_bytep>(&pixels[row * (pixels.size() / rows.size())]);
    }
    this->Try(
      [&](png_structp png, png_infop info)
      {
        png_set_packing(png);
        png_set_swap(png);
        png_set_strip_alpha(png);
        png_set_interlace_handling(png);
        png_read_update_info(png, info);
        if (png_get_rowbytes(png, info) * rows.size() != pixels.size())
        {
          png_error(png, "unexpected pixels");
        }
        png_read_image(png, rows.data());
        png_read_end(png, nullptr);
      });
    if (hasColors)
    {
      const std::size_t valueBytes = SizeOf(this->shape.type);
      TakeGray(this->file, colors.data(), 3 * valueBytes, valueBytes, target);
    }
    else if (this->ColorType() == PNG_COLOR_TYPE_PALETTE)
    {
      this->ApplyPalette(target);
    }
  }

  PageShape shape;

private:
  struct Handles
  {
    ~Handles() { png_destroy_read_struct(&this->png, &this->info, nullptr); }

    png_structp png = nullptr;
    png_infop info = nullptr;
  };

  static void Ignore(png_structp, png_const_charp) {}

  static void Complain(png_structp png, png_const_charp message)
  {
    static_cast<PngFile*>(png_get_error_ptr(png))->complaint = message;
    png_longjmp(png, 1);
  }

  static void Supply(png_structp png, png_bytep target, std::size_t count)
  {
    if (!static_cast<PngFile*>(png_get_io_ptr(png))
           ->Take({ reinterpret_cast<std::byte*>(target), count }))
    {
      png_error(png, "it ends early");
    }
  }

  bool Take(std::span<std::byte> target)
  {
    try
    {
      this->file.Read(this->offset, target);
      this->offset += target.size();
      return true;
    }
    catch (const FileError&)
    {
      return false;
    }
  }

  /// `calls` may hold nothing that has a destructor.
  template <typename Calls>
  void Try(const Calls& calls)
  {
    if (setjmp(png_jmpbuf(this->handles.png)) != 0)
    {
      throw FileError(
        this->file.Path(), "is not a PNG file, or is truncated or damaged: " + this->complaint);
    }
    calls(this->handles.png, this->handles.info);
  }

  int ColorType() const { return png_get_color_type(this->handles.png, this->handles.info); }

  void ApplyPalette(std::span<std::byte> indices) const
  {
    png_colorp entries = nullptr;
    int count = 0;
    png_get_PLTE(this->handles.png, this->handles.info, &entries, &count);
    std::vector<std::array<std::uint8_t, 3>> palette;
    for (const png_color& entry : std::span(entries, count))
    {
      palette.push_back({ entry.red, entry.green, entry.blue });
    }
    const auto levels = LevelsOfPalette(palette);
    for (std::byte& index : indices)
    {
      index = levels[std::to_integer<std::size_t>(index)];
    }
  }

  const InputFile& file;
  std::uint64_t offset = 0;
  std::string complaint;
  Handles handles;
};

}

PageShape ShapeOfPng(const InputFile& file)
{
  return PngFile(file).shape;
}

void DecodePng(const InputFile& file, std::span<std::byte> target)
{
  PngFile(file).Decode(target);
}

}
