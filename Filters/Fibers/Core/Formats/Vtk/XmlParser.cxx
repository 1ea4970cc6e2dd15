#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/Vtk/XmlArrays.h"

#include <expat.h>

#include <algorithm>

namespace tomotract
{
namespace vtkfile
{
namespace
{

/// Newer releases of Expat deprecate the second function for the first.
template <typename Parser>
std::uint64_t ByteIndexOf(Parser parser)
{
  if constexpr (requires { XML_GetCurrentByteIndex64(parser); })
  {
    return XML_GetCurrentByteIndex64(parser);
  }
  else
  {
    return XML_GetCurrentByteIndex(parser);
  }
}

struct Element
{
  std::string name;
  std::map<std::string, std::string> attributes;

  std::string Get(const std::string& key, const char* otherwise = "") const
  {
    const auto found = this->attributes.find(key);
    return found == this->attributes.end() ? otherwise : found->second;
  }
  bool IsArray() const { return this->name == "DataArray" || this->name == "Array"; }
};

/// An array, and the name of the element that holds it.
struct PlacedArray
{
  std::string parent;
  Element element;
  bool isDirected = false;
};

class VtpParser
{
public:
  /// With `onlyProbe` it decodes only the fields, and stops as soon as the file is no bundle.
  VtpParser(const std::filesystem::path& path, const Monitor& monitor, bool onlyProbe)
    : file(path)
    , parser(XML_ParserCreate(nullptr), XML_ParserFree)
    , isProbe(onlyProbe)
  {
    this->decoder.path = path;
    this->decoder.fileSize = this->file.Size();
    this->Parse(monitor);
    this->ReadAppended();
    if (!this->isProbe &&
      (this->data.ends.TupleCount() != this->lines ||
        this->data.points.TupleCount() != this->points))
    {
      this->Fail("is truncated or damaged: it lacks points or lines that it counts");
    }
  }

  bool IsBundle() const { return this->data.IsBundle() && (this->lines > 0 || this->points == 0); }

  PolyData data;

private:
  /// No exception may pass through Expat, which is C.
  template <auto Method, typename... Arguments>
  static void Handle(void* owner, Arguments... arguments)
  {
    auto& self = *static_cast<VtpParser*>(owner);
    try
    {
      if (!self.isStopped)
      {
        (self.*Method)(arguments...);
      }
    }
    catch (...)
    {
      self.failure = std::current_exception();
      self.Stop();
    }
  }

  void Stop()
  {
    this->isStopped = true;
    XML_StopParser(this->parser.get(), XML_FALSE);
  }

  void Parse(const Monitor& monitor)
  {
    constexpr std::uint64_t PartSize = 1 << 16;
    XML_Parser expat = this->parser.get();
    if (!expat)
    {
      throw std::bad_alloc();
    }
    XML_SetUserData(expat, this);
    XML_SetElementHandler(expat, Handle<&VtpParser::Start>, Handle<&VtpParser::Finish>);
    XML_SetCharacterDataHandler(expat, Handle<&VtpParser::AddText>);
    std::string part;
    for (std::uint64_t done = 0; !this->isStopped && (done == 0 || !part.empty());
         done += part.size())
    {
      part.resize(std::min(PartSize, this->file.Size() - done));
      this->file.Read(done, std::as_writable_bytes(std::span(part)));
      if (XML_Parse(expat, part.data(), static_cast<int>(part.size()), part.empty()) !=
          XML_STATUS_OK &&
        !this->isStopped)
      {
        this->Fail(std::string("is damaged, or is not a .vtp file: its XML fails with: ") +
          XML_ErrorString(XML_GetErrorCode(expat)));
      }
      monitor.Progress(0);
    }
    if (this->failure)
    {
      std::rethrow_exception(this->failure);
    }
  }

  std::uint64_t Count(const Element& element, const std::string& key, const char* otherwise) const
  {
    const auto count = ParseNumber<std::int64_t>(Trim(element.Get(key, otherwise)));
    if (!count || *count < 0)
    {
      this->Fail("is damaged: a " + Quote(element.name) + " has no valid " + key);
    }
    return static_cast<std::uint64_t>(*count);
  }

  void Start(const char* name, const char** attributes)
  {
    constexpr std::size_t Deepest = 32;
    Element element{ name, {} };
    for (; *attributes; attributes += 2)
    {
      element.attributes[attributes[0]] = attributes[1];
    }
    if (this->open.empty())
    {
      this->StartFile(element);
    }
    else if (this->open.size() == Deepest)
    {
      this->Fail("is damaged: its XML nests too deeply");
    }
    else if (element.name == "Piece")
    {
      this->StartPiece(element);
    }
    else if (element.name == "AppendedData")
    {
      // What follows is not XML.
      this->appendedStart = ByteIndexOf(this->parser.get());
      this->isAppendedBase64 = element.Get("encoding") == "base64";
      this->Stop();
    }
    this->open.push_back(std::move(element));
  }

  void StartFile(const Element& root)
  {
    if (root.name != "VTKFile" || root.Get("type") != "PolyData")
    {
      this->Fail("is not a .vtp file: it is not a VTKFile of the type PolyData");
    }
    this->decoder.isBigEndian = root.Get("byte_order") == "BigEndian";
    this->decoder.hasWideSizes = root.Get("header_type") == "UInt64";
    this->decoder.compressor = root.Get("compressor");
  }

  void StartPiece(const Element& piece)
  {
    if (std::exchange(this->hasPiece, true))
    {
      this->Fail("has several pieces; open it with ParaView's own reader, and save it again");
    }
    this->points = this->Count(piece, "NumberOfPoints", "0");
    this->lines = this->Count(piece, "NumberOfLines", "0");
    this->data.vertices = this->Count(piece, "NumberOfVerts", "0");
    this->data.polygons =
      this->Count(piece, "NumberOfStrips", "0") + this->Count(piece, "NumberOfPolys", "0");
    if (std::max(this->data.vertices, this->data.polygons) / 1000 > this->file.Size())
    {
      this->Fail("is damaged: it counts more cells than it has room for");
    }
    if (this->isProbe &&
      (this->data.vertices + this->data.polygons > 0 ||
        (this->appended.empty() && this->data.texts.empty())))
    {
      this->Stop();
    }
  }

  void AddText(const char* letters, int size)
  {
    if (this->open.size() > 1 && this->open.back().IsArray() && this->IsWanted())
    {
      this->text.append(letters, static_cast<std::size_t>(size));
    }
  }

  /// Of the array at hand.
  bool IsWanted() const
  {
    const std::string& parent = this->open.end()[-2].name;
    const Element& array = this->open.back();
    return parent == "FieldData"
      ? array.Get("type") == "String" && (!this->isProbe || array.Get("Name") == SlicerSpaceName)
      : !this->isProbe &&
        (parent == "Points" || parent == "Lines" || parent == "PointData" || parent == "CellData");
  }

  void Finish(const char*)
  {
    if (this->open.size() > 1 && this->open.back().IsArray() && this->IsWanted())
    {
      const Element& parent = this->open.end()[-2];
      PlacedArray array{ parent.name, this->open.back() };
      for (const char* role : { "Vectors", "Normals", "Tensors" })
      {
        array.isDirected |= parent.Get(role) == array.element.Get("Name", "?");
      }
      if (array.element.Get("format") == "appended")
      {
        this->appended.push_back(std::move(array));
      }
      else
      {
        this->Add(array, std::exchange(this->text, {}), true);
      }
    }
    this->open.pop_back();
  }

  void ReadAppended()
  {
    if (this->appended.empty() || (this->isProbe && !this->appendedStart))
    {
      return;
    }
    const std::uint64_t start = this->appendedStart.value_or(this->file.Size());
    std::string bytes(this->file.Size() - start, '\0');
    this->file.Read(start, std::as_writable_bytes(std::span(bytes)));
    const std::size_t mark = std::min(bytes.find('_'), bytes.size());
    for (const PlacedArray& array : this->appended)
    {
      const std::uint64_t offset = mark + 1 + this->Count(array.element, "offset", "");
      this->Add(array,
        std::string_view(bytes).substr(std::min<std::uint64_t>(offset, bytes.size())),
        this->isAppendedBase64);
    }
  }

  void Add(const PlacedArray& placed, std::string_view content, bool isBase64)
  {
    constexpr std::uint64_t MostComponents = 1 << 20;
    const Element& element = placed.element;
    const std::string name = element.Get("Name");
    const auto type =
      std::ranges::find(XmlTypeNames, placed.parent == "FieldData" ? "Int8" : element.Get("type"));
    const std::uint64_t components = this->Count(element, "NumberOfComponents", "1");
    if (type == XmlTypeNames.end())
    {
      this->data.skipped.push_back(name);
      return;
    }
    if (components == 0 || components > MostComponents ||
      (placed.parent == "Points" && components != 3) ||
      (placed.parent == "Lines" && components != 1))
    {
      this->Fail("is damaged: the array " + Quote(name) + " has a wrong number of components");
    }
    Array array{ { name, static_cast<ScalarType>(type - XmlTypeNames.begin()),
                   static_cast<std::uint32_t>(components) },
      {}, placed.isDirected };
    if (element.Get("format") == "ascii")
    {
      this->decoder.DecodeWords(content, array);
    }
    else
    {
      this->decoder.DecodeBinary(content, isBase64, array);
    }
    this->Keep(placed.parent, std::move(array));
  }

  void Keep(const std::string& parent, Array array)
  {
    const std::string name = array.layout.name;
    if (parent == "FieldData")
    {
      const std::string_view all(
        reinterpret_cast<const char*>(array.bytes.data()), array.bytes.size());
      this->data.texts.emplace(name, DecodeText(all.substr(0, all.find('\0'))));
    }
    else if (parent == "Points")
    {
      this->data.points = std::move(array);
    }
    else if (parent != "Lines")
    {
      (parent == "PointData" ? this->data.pointArrays : this->data.cellArrays)
        .push_back(std::move(array));
    }
    else if (name == "offsets" || name == "connectivity")
    {
      (name == "offsets" ? this->data.ends : this->data.connectivity) = std::move(array);
    }
  }

  [[noreturn]] void Fail(const std::string& cause) const
  {
    throw FileError(this->file.Path(), cause);
  }

  InputFile file;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser;
  bool isProbe;
  XmlArrayDecoder decoder;
  std::vector<Element> open;
  std::string text;
  std::vector<PlacedArray> appended;
  std::optional<std::uint64_t> appendedStart;
  bool isAppendedBase64 = false;
  bool hasPiece = false;
  std::uint64_t points = 0;
  std::uint64_t lines = 0;
  bool isStopped = false;
  std::exception_ptr failure;
};

}
}

std::unique_ptr<FiberSource> OpenVtp(const std::filesystem::path& path, const Monitor& monitor)
{
  return vtkfile::LinesOf(std::move(vtkfile::VtpParser(path, monitor, false).data), path, monitor);
}

bool IsVtpBundle(const std::filesystem::path& path)
{
  try
  {
    return vtkfile::VtpParser(path, {}, true).IsBundle();
  }
  catch (const Error&)
  {
    return false;
  }
}

}
