// Finding and sampling tiles. TileLayout.h and PageTable.h describe them.

uniform usamplerBuffer pages;
uniform sampler3D atlas;
// Slots run along y, then z, then x. These are the counts along the first two.
uniform vec2 slotsAcross;
uniform vec3 texelSize;
// A value is x times its texel plus y.
uniform vec2 texelToValue;
// Turns a gradient by voxels of level 0 into one by the data's units.
uniform mat3 gradientToData;

// For each level. In w: the length of a step, and the size of the pixels that may use it.
uniform vec4 levelScales[MAX_LEVELS];
uniform vec4 levelOffsets[MAX_LEVELS];
// In w: the first page.
uniform ivec4 levelTiles[MAX_LEVELS];

// A ray within one level. Tile k spans from k to k + 1 times TILE_SPAN in its coordinates.
struct LevelRay
{
  vec3 origin;
  vec3 direction;
  vec3 scale;
  ivec4 tiles;
  float step;
};

struct Tile
{
  uint page;
  uint kind;
  uint argument;
  float quantity;
  uvec2 cells;
  vec3 corner;
  // Takes a position of the level to the atlas, in texels.
  vec3 toAtlas;
};

LevelRay EnterLevel(int level, vec3 origin, vec3 direction)
{
  vec4 scale = levelScales[level];
  return LevelRay(origin * scale.xyz + levelOffsets[level].xyz + TILE_SHIFT, direction * scale.xyz,
    scale.xyz, levelTiles[level], scale.w);
}

Tile FindTile(LevelRay ray, vec3 position)
{
  ivec3 place = clamp(ivec3(position * (1.0 / TILE_SPAN)), ivec3(0), ray.tiles.xyz - 1);
  Tile tile;
  tile.page = uint(ray.tiles.w + (place.z * ray.tiles.y + place.y) * ray.tiles.x + place.x);
  uvec4 entry = texelFetch(pages, int(tile.page));
  tile.kind = entry.x & ((1u << KIND_BITS) - 1u);
  tile.argument = entry.x >> KIND_BITS;
  tile.quantity = uintBitsToFloat(entry.y);
  tile.cells = entry.zw;
  tile.corner = vec3(place) * TILE_SPAN;

  // Software drivers divide integers one at a time.
  float slot = float(tile.argument);
  float row = floor((slot + 0.5) / slotsAcross.x);
  float layer = floor((row + 0.5) / slotsAcross.y);
  vec3 slotPlace = vec3(layer, slot - row * slotsAcross.x, row - layer * slotsAcross.y);
  tile.toAtlas = slotPlace * TILE_TEXELS + 1.5 - tile.corner;
  return tile;
}

vec3 AtlasPlace(Tile tile, vec3 position)
{
  return (clamp(position, tile.corner, tile.corner + TILE_SPAN) + tile.toAtlas) * texelSize;
}

float TexelAt(vec3 place)
{
  return textureLod(atlas, place, 0).r;
}

// By central differences, for each voxel of level 0.
vec3 GradientAt(LevelRay ray, Tile tile, vec3 position)
{
  vec3 place = AtlasPlace(tile, position);
  vec4 by = vec4(texelSize, 0);
  vec3 change = vec3(TexelAt(place + by.xww) - TexelAt(place - by.xww),
    TexelAt(place + by.wyw) - TexelAt(place - by.wyw),
    TexelAt(place + by.wwz) - TexelAt(place - by.wwz));
  return tile.kind == CONSTANT ? vec3(0) : change * ray.scale * (0.5 * texelToValue.x);
}

// Of the voxel that lies `way` from the nearest.
float LabelAt(Tile tile, vec3 position, ivec3 way)
{
  ivec3 texel = ivec3(clamp(position, tile.corner, tile.corner + TILE_SPAN) + tile.toAtlas);
  return tile.kind == CONSTANT
    ? tile.quantity
    : round(texelFetch(atlas, texel + way, 0).r * texelToValue.x + texelToValue.y);
}

// Sobel's gradient of where that label is.
vec3 SlopeOfLabel(LevelRay ray, Tile tile, vec3 position, float label)
{
  vec3 slope = vec3(0);
  for (int at = 0; at < 27; ++at)
  {
    ivec3 way = ivec3(at % 3, at / 3 % 3, at / 9) - 1;
    slope += LabelAt(tile, position, way) == label ? vec3(way) / exp2(dot(way, way)) : vec3(0);
  }
  return slope * ray.scale;
}

float QuantityAt(LevelRay ray, Tile tile, vec3 position)
{
#ifdef GRADIENT
  return length(gradientToData * GradientAt(ray, tile, position));
#elif defined(LABELS)
  return LabelAt(tile, position, ivec3(0));
#else
  float value = TexelAt(AtlasPlace(tile, position)) * texelToValue.x + texelToValue.y;
  return tile.kind == CONSTANT ? tile.quantity : value;
#endif
}
