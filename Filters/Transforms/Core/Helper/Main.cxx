// Reads ITK's transform files apart from ParaView, since a damaged one may end its reader, and
// since HDF5 is slow to load.
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/HelperAnswer.h"
#include "Common/Core/ItkCompiler.h"
#include "Transforms/Core/TransformProtocol.h"

#include <itkCompositeTransform.h>
#include <itkDisplacementFieldTransform.h>
#include <itkHDF5TransformIOFactory.h>
#include <itkMatlabTransformIOFactory.h>
#include <itkTransformFileReader.h>
#include <itkTxtTransformIOFactory.h>

using namespace tomotract;
using namespace tomotract::transforms;

namespace
{

using Transform = itk::Transform<double, 3, 3>;

void AppendSteps(const Transform* transform, Bytes& answer)
{
  ItkStep step;
  if (const auto* chain = dynamic_cast<const itk::CompositeTransform<double, 3>*>(transform))
  {
    for (auto at = chain->GetNumberOfTransforms(); at-- > 0;)
    {
      AppendSteps(chain->GetNthTransformConstPointer(at), answer);
    }
  }
  else if (const auto* warp =
             dynamic_cast<const itk::DisplacementFieldTransform<double, 3>*>(transform))
  {
    const auto* field = warp->GetDisplacementField();
    for (unsigned axis = 0; axis < 3; ++axis)
    {
      step.size[axis] = static_cast<std::int64_t>(field->GetBufferedRegion().GetSize(axis));
      step.origin[axis] = field->GetOrigin()[axis];
      for (unsigned row = 0; row < 3; ++row)
      {
        step.steps[axis][row] = field->GetDirection()(row, axis) * field->GetSpacing()[axis];
      }
    }
    AppendValue(answer, step);
    for (const auto& shift :
      std::span(field->GetBufferPointer(), field->GetPixelContainer()->Size()))
    {
      AppendValue(answer, As<float>(Vector{ shift[0], shift[1], shift[2] }));
    }
  }
  else if (transform && transform->IsLinear())
  {
    const auto moved = [=](const Vector& point)
    {
      const auto result = transform->TransformPoint(Transform::InputPointType(point.data()));
      return Vector{ result[0], result[1], result[2] };
    };
    step.origin = moved({});
    step.steps = { moved({ 1, 0, 0 }) - step.origin, moved({ 0, 1, 0 }) - step.origin,
      moved({ 0, 0, 1 }) - step.origin };
    AppendValue(answer, step);
  }
  else
  {
    throw std::runtime_error("holds neither a linear transform of 3D space nor a warp field. "
                             "antsApplyTransforms can save a B-spline as a warp field");
  }
}

Bytes AnswerTo(const std::string& path)
{
  itk::TxtTransformIOFactory::RegisterOneFactory();
  itk::MatlabTransformIOFactory::RegisterOneFactory();
  itk::HDF5TransformIOFactory::RegisterOneFactory();
  const auto reader = itk::TransformFileReaderTemplate<double>::New();
  reader->SetFileName(path);
  reader->Update();
  if (reader->GetTransformList()->size() != 1)
  {
    throw std::runtime_error("holds " + std::to_string(reader->GetTransformList()->size()) +
      " transforms, and does not join them into one");
  }
  Bytes answer{ std::byte{ 1 } };
  AppendSteps(
    dynamic_cast<const Transform*>(reader->GetTransformList()->front().GetPointer()), answer);
  return answer;
}

}

int main()
{
  std::uint64_t size = 0;
  if (::isatty(STDIN_FILENO) != 0 || !SendAnswer({}) ||
    std::fread(&size, sizeof size, 1, stdin) != 1)
  {
    return 2;
  }
  try
  {
    std::string path(size, 0);
    return std::fread(path.data(), 1, size, stdin) == size && SendAnswer(AnswerTo(path)) ? 0 : 1;
  }
  catch (const std::runtime_error& error)
  {
    const std::string cause = std::string(1, 0) + error.what();
    const std::span bytes = std::as_bytes(std::span(cause));
    return SendAnswer({ bytes.begin(), bytes.end() }) ? 0 : 1;
  }
  catch (...)
  {
    return 1;
  }
}
