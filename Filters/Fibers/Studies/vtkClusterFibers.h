#pragma once

#include "vtkFiberStudy.h"

#include <memory>

/// ClusterFibers.xml describes it.
class TOMOTRACTFIBERS_EXPORT vtkClusterFibers : public vtkFiberStudy
{
public:
  static vtkClusterFibers* New();
  vtkTypeMacro(vtkClusterFibers, vtkFiberStudy);

  vtkSetMacro(Distance, double);
  vtkSetMacro(SmallestCluster, int);
  void AddCluster(int id);
  void ClearClusters();

protected:
  vtkClusterFibers();
  ~vtkClusterFibers() override;

  void Study(vtkFibletData*, vtkInformationVector**, vtkInformationVector*,
    vtkMultiProcessController*) override;

private:
  struct Result;
  void Cluster(vtkFibletData* fibers, double distance, vtkMultiProcessController* ranks);

  double Distance = 0;
  int SmallestCluster = 0;
  std::vector<int> Clusters;
  /// Kept while only the choice changes.
  std::unique_ptr<Result> Last;
};
