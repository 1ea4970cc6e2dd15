// These repeat what Representations/Octree/Core and SceneLights.h define. A test compares them.
#define TILE_SPAN 32
#define TILE_SHIFT 2
#define TILE_TEXELS 35
#define CELL_SPAN 8
#define MAX_LEVELS 24
#define MAX_LIGHTS 8

#define KIND_BITS 3
#define MISSING 0
#define EMPTY 1
#define CONSTANT 2
#define RESIDENT 3
#define DAMAGED 4

#define CROP_NONE 0
#define CROP_PLANE 1
#define CROP_BOX 2

#define COMPOSITE 0
#define ISOSURFACE 1
#define MAXIMUM 2
#define MINIMUM 3
#define MEAN 4
#define X_RAY 5
