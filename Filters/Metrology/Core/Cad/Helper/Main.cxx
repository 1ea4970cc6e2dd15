#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/HelperAnswer.h"
#include "Metrology/Core/Cad/CadProtocol.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <IGESControl_Reader.hxx>
#include <Interface_CheckIterator.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Pln.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

#include <cstdio>
#include <map>
#include <stdexcept>

#include <unistd.h>

// Open CASCADE runs here, so that ParaView neither loads it at each start nor falls with it.

using namespace tomotract;
using namespace tomotract::cad;

namespace
{

/// Of the model's diagonal.
constexpr double UsualTolerance = 2e-5;
constexpr double LeastTolerance = 1e-7;

Vector VectorOf(const gp_XYZ& place)
{
  return { place.X(), place.Y(), place.Z() };
}

template <typename Reader>
TopoDS_Shape ReadShape(const std::string& path)
{
  Reader reader;
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
  {
    throw std::runtime_error("is damaged or cut short");
  }
  const bool hasLostEntities = !reader.WS()->ModelCheckList(Standard_False).IsEmpty(Standard_True);
  reader.TransferRoots();
  if (hasLostEntities ||
    !reader.WS()
       ->TransferReader()
       ->TransientProcess()
       ->CheckList(Standard_True)
       .IsEmpty(Standard_True))
  {
    throw std::runtime_error(
      "is damaged: some of its entities cannot be read, and so faces may be missing");
  }
  return reader.OneShape();
}

double DiagonalOf(const TopoDS_Shape& shape)
{
  if (shape.IsNull() || !TopExp_Explorer(shape, TopAbs_FACE).More())
  {
    throw std::runtime_error("has no faces");
  }
  Bnd_Box bounds;
  BRepBndLib::AddOptimal(shape, bounds, Standard_False, Standard_False);
  return std::sqrt(bounds.SquareExtent());
}

/// Loose faces, as IGES usually has them, come to share their edges.
TopoDS_Shape Sewn(const TopoDS_Shape& shape, double diagonal)
{
  if (!TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SHELL).More())
  {
    return shape;
  }
  BRepBuilderAPI_Sewing sewing(1e-4 * diagonal);
  sewing.Add(shape);
  sewing.Perform();
  return sewing.SewedShape();
}

CadFace Describe(const TopoDS_Face& face)
{
  const BRepAdaptor_Surface surface(face);
  const auto about = [](std::int64_t kind, const gp_Ax1& axis, double radius)
  {
    return CadFace{ kind, VectorOf(axis.Location().XYZ()), VectorOf(axis.Direction().XYZ()),
      radius };
  };
  CadFace described;
  switch (surface.GetType())
  {
    case GeomAbs_Plane:
      described = about(0, surface.Plane().Axis(), 0);
      break;
    case GeomAbs_Cylinder:
      described = about(1, surface.Cylinder().Axis(), surface.Cylinder().Radius());
      break;
    case GeomAbs_Sphere:
      described = { 2, VectorOf(surface.Sphere().Location().XYZ()), {}, surface.Sphere().Radius() };
      break;
    case GeomAbs_Cone:
      described = about(3, surface.Cone().Axis(), surface.Cone().RefRadius());
      described.slant = surface.Cone().SemiAngle();
      break;
    case GeomAbs_Torus:
      described = about(4, surface.Torus().Axis(), surface.Torus().MajorRadius());
      described.tube = surface.Torus().MinorRadius();
      break;
    default:
      break;
  }
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties, 1e-9);
  described.area = std::abs(properties.Mass());
  return described;
}

struct Tessellation
{
  /// The faces of one shell have the very same points on their edges.
  void Add(const TopoDS_Face& face)
  {
    TopLoc_Location place;
    const Handle(Poly_Triangulation) own = BRep_Tool::Triangulation(face, place);
    CadFace& described = this->faces.emplace_back(Describe(face));
    if (own.IsNull() && described.area > this->negligibleArea)
    {
      throw std::runtime_error("has a face, number " + std::to_string(this->faces.size() - 1) +
        ", that cannot be cut into triangles");
    }
    const bool isTurned =
      (face.Orientation() == TopAbs_REVERSED) != place.Transformation().IsNegative();
    for (int index = 1; !own.IsNull() && index <= own->NbTriangles(); ++index)
    {
      const auto corner = [&](int at)
      {
        const Vector point = VectorOf(own->Node(own->Triangle(index)(at)).Transformed(place).XYZ());
        const auto [known, isNew] =
          this->ids.try_emplace(point, static_cast<VertexId>(this->mesh.points.size()));
        this->mesh.points.insert(this->mesh.points.end(), isNew ? 1 : 0, point);
        return known->second;
      };
      const Triangle triangle{ corner(1), corner(isTurned ? 3 : 2), corner(isTurned ? 2 : 3) };
      if (triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[2] != triangle[0])
      {
        this->mesh.triangles.push_back(triangle);
        ++described.triangles;
      }
    }
  }

  double negligibleArea = 0;
  std::vector<CadFace> faces{};
  PreciseMesh mesh{};
  std::map<Vector, VertexId> ids{};
};

template <typename Values>
void AppendAll(Bytes& answer, const Values& values)
{
  const auto bytes = std::as_bytes(std::span(values));
  answer.insert(answer.end(), bytes.begin(), bytes.end());
}

Bytes AnswerTo(const CadRequest& request, const std::string& path)
{
  TopoDS_Shape shape =
    request.isIges != 0 ? ReadShape<IGESControl_Reader>(path) : ReadShape<STEPControl_Reader>(path);
  const double diagonal = DiagonalOf(shape);
  const double tolerance = request.tolerance > 0 ? request.tolerance : UsualTolerance * diagonal;
  if (tolerance < LeastTolerance * diagonal)
  {
    throw std::runtime_error(
      "is too large for that Tolerance, which must be a ten-millionth of its size or more");
  }
  shape = Sewn(shape, diagonal);
  constexpr double MostRadians = 0.3;
  const BRepMesh_IncrementalMesh mesher(
    shape, tolerance, Standard_False, MostRadians, Standard_True);
  Tessellation all{ tolerance * diagonal };
  for (TopExp_Explorer shells(shape, TopAbs_SHELL); shells.More(); shells.Next())
  {
    // Bodies that touch stay apart.
    all.ids.clear();
    for (TopExp_Explorer faces(shells.Current(), TopAbs_FACE); faces.More(); faces.Next())
    {
      all.Add(TopoDS::Face(faces.Current()));
    }
  }
  for (TopExp_Explorer faces(shape, TopAbs_FACE, TopAbs_SHELL); faces.More(); faces.Next())
  {
    all.Add(TopoDS::Face(faces.Current()));
  }
  Bytes answer;
  AppendValue(answer,
    CadAnswer{ 0, all.faces.size(), all.mesh.points.size(), all.mesh.triangles.size(), tolerance });
  AppendAll(answer, all.faces);
  AppendAll(answer, all.mesh.points);
  AppendAll(answer, all.mesh.triangles);
  return answer;
}

Bytes Refusal(const std::string& cause)
{
  Bytes answer;
  AppendValue(answer, CadAnswer{ cause.size() });
  AppendAll(answer, cause);
  return answer;
}

}

int main()
{
  CadRequest request;
  if (::isatty(STDIN_FILENO) != 0 || !SendAnswer({}) ||
    std::fread(&request, sizeof request, 1, stdin) != 1)
  {
    return 2;
  }
  std::string path(request.pathBytes, 0);
  if (std::fread(path.data(), 1, path.size(), stdin) != path.size())
  {
    return 2;
  }
  try
  {
    return SendAnswer(AnswerTo(request, path)) ? 0 : 1;
  }
  catch (const std::runtime_error& error)
  {
    return SendAnswer(Refusal(error.what())) ? 0 : 1;
  }
  catch (...)
  {
    return 1;
  }
}
