#pragma once

#include "Common/Core/Errors.h"
#include "Common/Core/Math/Box.h"

#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <numeric>
#include <vector>

/// For work that the ranks of MPI share. Null `ranks` stands for a process on its own. All ranks
/// must call the functions that take `ranks`, in the same order.
namespace tomotract
{

/// Null unless there are several.
inline vtkMultiProcessController* AllRanks()
{
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  return ranks && ranks->GetNumberOfProcesses() > 1 ? ranks : nullptr;
}

/// Null unless each rank is asked for a piece of this output. Only then do they all execute.
inline vtkMultiProcessController* RanksSharing(vtkInformation* output)
{
  vtkMultiProcessController* ranks = AllRanks();
  const int pieces = vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(output);
  return ranks && pieces == ranks->GetNumberOfProcesses() ? ranks : nullptr;
}

inline int RankIndex(vtkMultiProcessController* ranks)
{
  return ranks ? ranks->GetLocalProcessId() : 0;
}

inline int RankCount(vtkMultiProcessController* ranks)
{
  return ranks ? ranks->GetNumberOfProcesses() : 1;
}

/// `operation` is one of vtkCommunicator's.
template <typename Number>
Number OverRanks(vtkMultiProcessController* ranks, Number own, int operation)
{
  Number all = own;
  if (ranks)
  {
    ranks->AllReduce(&own, &all, 1, operation);
  }
  return all;
}

inline bool HoldsOnAll(vtkMultiProcessController* ranks, bool holds)
{
  return OverRanks(ranks, holds ? 1 : 0, vtkCommunicator::MIN_OP) == 1;
}

/// Each rank's value, in their order.
template <typename Number>
std::vector<Number> FromEach(vtkMultiProcessController* ranks, Number own)
{
  std::vector<Number> all(RankCount(ranks), own);
  if (ranks)
  {
    ranks->AllGather(&own, all.data(), 1);
  }
  return all;
}

/// The sum over the ranks before this one.
template <typename Number>
Number SumBefore(vtkMultiProcessController* ranks, Number own)
{
  const std::vector<Number> all = FromEach(ranks, own);
  return std::accumulate(all.begin(), all.begin() + RankIndex(ranks), Number{});
}

/// The values of all ranks, one list after the other.
template <typename Number>
std::vector<Number> FromAll(vtkMultiProcessController* ranks, std::vector<Number> own)
{
  if (!ranks)
  {
    return own;
  }
  std::vector<vtkIdType> counts = FromEach<vtkIdType>(ranks, std::ssize(own));
  std::vector<vtkIdType> starts(counts.size());
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), vtkIdType{});
  std::vector<Number> all(starts.back() + counts.back());
  ranks->AllGatherV(own.data(), all.data(), std::ssize(own), counts.data(), starts.data());
  return all;
}

/// Adds up each number over the ranks.
inline void AddOverRanks(vtkMultiProcessController* ranks, std::vector<double>& sums)
{
  if (ranks)
  {
    const std::vector<double> own = sums;
    ranks->AllReduce(own.data(), sums.data(), std::ssize(own), vtkCommunicator::SUM_OP);
  }
}

inline Box BoxOverRanks(vtkMultiProcessController* ranks, Box own)
{
  Box all = own;
  if (ranks)
  {
    ranks->AllReduce(own.low.data(), all.low.data(), 3, vtkCommunicator::MIN_OP);
    ranks->AllReduce(own.high.data(), all.high.data(), 3, vtkCommunicator::MAX_OP);
  }
  return all;
}

/// Runs `work`, which must not communicate. If it throws on any rank, this throws on all, so none
/// is left waiting. The first rank, whose messages the user sees, throws the cause; the others
/// throw Aborted.
template <typename Work>
void Together(vtkMultiProcessController* ranks, Work&& work)
{
  if (!ranks)
  {
    work();
    return;
  }
  bool isDone = false;
  std::string cause;
  try
  {
    work();
    isDone = true;
  }
  catch (const Aborted&)
  {
    cause.clear();
  }
  catch (const std::bad_alloc&)
  {
    cause = "There is not enough memory on rank " + std::to_string(RankIndex(ranks)) + ".";
  }
  catch (const std::exception& error)
  {
    cause = error.what();
  }
  const int count = RankCount(ranks);
  const int failed = OverRanks(ranks, isDone ? count : RankIndex(ranks), vtkCommunicator::MIN_OP);
  if (failed == count)
  {
    return;
  }
  vtkMultiProcessStream message;
  message << cause;
  ranks->Broadcast(message, failed);
  message >> cause;
  if (RankIndex(ranks) == 0 && !cause.empty())
  {
    throw Error(cause);
  }
  throw Aborted();
}

}
