// What a task hands to its meshes: a group of records, and one bit for each.

#define TASK_FIELDS uint group; uint chosen; uint coarse;

#ifdef NV_MESH
taskNV TASK_DIRECTION Task
{
  TASK_FIELDS
}
task;
#else
struct Task
{
  TASK_FIELDS
};
taskPayloadSharedEXT Task task;
#endif
