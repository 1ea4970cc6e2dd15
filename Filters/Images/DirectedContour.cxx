#include "DirectedContour.h"

#include <vtkContourFilter.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMath.h>
#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkVersion.h>

namespace
{

vtkSmartPointer<vtkInformationVector> WithOtherData(vtkInformationVector* input, vtkDataSet* data)
{
  auto copy = vtkSmartPointer<vtkInformationVector>::New();
  copy->SetNumberOfInformationObjects(1);
  copy->GetInformationObject(0)->Copy(input->GetInformationObject(0));
  copy->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), data);
  return copy;
}

template <typename Change>
void ChangeVectors(vtkDataArray* vectors, Change&& change)
{
  if (!vectors || vectors->GetNumberOfComponents() != 3)
  {
    return;
  }
  for (vtkIdType index = 0; index < vectors->GetNumberOfTuples(); ++index)
  {
    double vector[3];
    vectors->GetTuple(index, vector);
    change(vector);
    vectors->SetTuple(index, vector);
  }
  vectors->Modified();
}

class vtkDirectedContourFilter : public vtkContourFilter
{
public:
  static vtkDirectedContourFilter* New() { VTK_STANDARD_NEW_BODY(vtkDirectedContourFilter); }
  vtkTypeMacro(vtkDirectedContourFilter, vtkContourFilter);

protected:
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override
  {
    vtkImageData* image = vtkImageData::GetData(inputs[0]);
    if (!image || image->GetDirectionMatrix()->IsIdentity())
    {
      return this->Superclass::RequestData(request, inputs, outputs);
    }
    const auto straight = vtk::TakeSmartPointer(image->NewInstance());
    straight->ShallowCopy(image);
    straight->SetOrigin(0, 0, 0);
    straight->SetDirectionMatrix(1, 0, 0, 0, 1, 0, 0, 0, 1);
    const auto input = WithOtherData(inputs[0], straight);
    vtkInformationVector* ports[] = { input };
    const int status = this->Superclass::RequestData(request, ports, outputs);
    this->MoveIntoPlace(vtkPolyData::GetData(outputs), image);
    return status;
  }

private:
  void MoveIntoPlace(vtkPolyData* surface, vtkImageData* image)
  {
    if (surface->GetNumberOfPoints() == 0)
    {
      return;
    }
    const double* direction = image->GetDirectionMatrix()->GetData();
    ChangeVectors(surface->GetPoints()->GetData(),
      [&](double* point)
      {
        vtkMatrix3x3::MultiplyPoint(direction, point, point);
        vtkMath::Add(point, image->GetOrigin(), point);
      });

    // The image's own vectors are in world axes already, and a flat image gets none computed.
    if (image->GetDataDimension() < 3)
    {
      return;
    }
    double inverse[9];
    double dual[9];
    vtkMatrix3x3::Invert(direction, inverse);
    vtkMatrix3x3::Transpose(inverse, dual);
    vtkPointData* arrays = surface->GetPointData();
    ChangeVectors(this->ComputeGradients ? arrays->GetArray("Gradients") : nullptr,
      [&](double* gradient) { vtkMatrix3x3::MultiplyPoint(dual, gradient, gradient); });
    ChangeVectors(this->ComputeNormals ? arrays->GetArray("Normals") : nullptr,
      [&](double* normal)
      {
        vtkMatrix3x3::MultiplyPoint(dual, normal, normal);
        vtkMath::Normalize(normal);
      });
  }
};

class vtkDirectedContourFactory : public vtkObjectFactory
{
public:
  static vtkDirectedContourFactory* New() { VTK_STANDARD_NEW_BODY(vtkDirectedContourFactory); }
  vtkTypeMacro(vtkDirectedContourFactory, vtkObjectFactory);

  const char* GetVTKSourceVersion() override { return VTK_SOURCE_VERSION; }
  const char* GetDescription() override { return "Contours that honor an image's direction"; }

protected:
  vtkDirectedContourFactory()
  {
    this->RegisterOverride("vtkContourFilter", "vtkDirectedContourFilter", "Contour", 1,
      []() -> vtkObject* { return vtkDirectedContourFilter::New(); });
  }
};

}

namespace tomotract
{

DirectedContour::DirectedContour()
  : factory(vtkSmartPointer<vtkDirectedContourFactory>::New())
{
  vtkObjectFactory::RegisterFactory(this->factory);
}

DirectedContour::~DirectedContour()
{
  vtkObjectFactory::UnRegisterFactory(this->factory);
}

}
