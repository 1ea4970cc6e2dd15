// Takes a ray through the octree of Representations/Tubes/Core/TubeOctree.h. It needs no stack: for
// each step it descends from the root to the node, empty or a voxel, that the ray is in.

uniform usamplerBuffer nodes;
uniform usamplerBuffer entries;
uniform uvec2 root;
uniform int treeDepth;
uniform vec3 latticeCorner;
uniform float voxelSize;
uniform int fetchLimit;

// What it costs to meet a segment, with its arithmetic counted in fetches.
const int TestFetches = SHAPE == 0 ? 4 : 16;

uint CountBits(uint bits)
{
  bits -= (bits >> 1) & 0x55u;
  bits = (bits & 0x33u) + ((bits >> 2) & 0x33u);
  return (bits + (bits >> 4)) & 15u;
}

// The node's side is 2^level voxels. Its content is 0 if it is empty.
uvec2 NodeAt(ivec3 voxel, out int level)
{
  uvec2 node = root;
  for (level = treeDepth; level > 0 && node.y != 0u;)
  {
    --level;
    ivec3 side = (voxel >> level) & 1;
    uint bit = 1u << uint(side.x + 2 * side.y + 4 * side.z);
    node = (node.y & bit) == 0u
      ? uvec2(0)
      : texelFetch(nodes, int(node.x + CountBits(node.y & (bit - 1u)))).xy;
  }
  return node;
}

// False if it gave up.
bool Traverse(inout Ray ray)
{
  int fetches = 0;
  bvec3 rises = greaterThanEqual(ray.direction, vec3(0));
  ivec3 forward = ivec3(rises);
  vec3 direction = max(abs(ray.direction), 1e-12) * vec3(2 * forward - 1);
  vec3 perVoxel = voxelSize / direction;
  vec3 start = (ray.start - latticeCorner) / voxelSize;
  int side = 1 << treeDepth;

  vec3 enters = (vec3((1 - forward) * side) - start) * perVoxel;
  vec3 leaves = (vec3(forward * side) - start) * perVoxel;
  float far = max(max(enters.x, enters.y), max(enters.z, 0.0));
  float axis = far == enters.x ? 0.0 : far == enters.y ? 1.0 : 2.0;
  bool isInside = far <= min(leaves.x, min(leaves.y, leaves.z));
  ivec3 voxel = ivec3(clamp(start + far / perVoxel, 0.0, float(side - 1)));
  while (isInside && far <= ray.distance)
  {
    int level;
    uvec2 node = NodeAt(voxel, level);
    fetches += treeDepth - level + TestFetches * int(min(node.y, uint(fetchLimit)));
    if (fetches > fetchLimit)
    {
      return false;
    }
#if SHAPE == 2
    if (node.y != 0u && far > 0.0)
    {
      Offer(ray, far, int(texelFetch(entries, int(node.x)).x), axis);
    }
#else
    for (uint entry = node.x; entry < node.x + node.y; ++entry)
    {
      Intersect(int(texelFetch(entries, int(entry)).x), ray);
    }
#endif
    ivec3 low = (voxel >> level) << level;
    ivec3 high = low + (1 << level) - 1;
    leaves = (vec3(low + (forward << level)) - start) * perVoxel;
    far = min(leaves.x, min(leaves.y, leaves.z));
    axis = far == leaves.x ? 0.0 : far == leaves.y ? 1.0 : 2.0;

    // The voxel only ever moves on, so rounding cannot trap the ray.
    ivec3 reached = ivec3(clamp(start + far / perVoxel, vec3(low), vec3(high)));
    reached = forward * max(reached, voxel) + (1 - forward) * min(reached, voxel);
    ivec3 beyond = forward * (high + 1) + (1 - forward) * (low - 1);
    voxel = reached + ivec3(equal(vec3(axis), vec3(0, 1, 2))) * (beyond - reached);
    isInside = all(lessThan(uvec3(voxel), uvec3(side)));
  }
  return true;
}
