"""One measurement of surfaces, in a pvpython of its own so that its peak memory is its own.

Usage: measure_surface.py part clean|cupped | spheres | rings | coverage | speed SCAN.raw |
       octree STORE
Prints its figures as JSON on the last line. Errors are in voxels and degrees.
"""

import json
import sys
import tempfile
import time

import numpy
from paraview import simple
from scipy import stats
from scipy.spatial.transform import Rotation
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

from frames import peak_bytes

POSES = 3
AIR, MATERIAL, NOISE, BLUR = 5000, 40000, 700, 0.8
# The cube is 50 voxels wide.
VOXEL_MM, BORE_MM = 0.8, 16
SCANS = {"clean": dict(Cupping=0),
         "cupped": dict(Cupping=0.25, CuppingDepth=12 * VOXEL_MM, Drift=0.25)}
SPHERE_RADIUS = 6
RING_VOXEL_MM, RING_PLACE, SEEDS = 0.625, [3.1, -2.2, 0], 40
RINGS = {"Ordinary noise, hardening and rings": {}, "Strong hardening": dict(Hardening=0.7),
         "Heavy rings": dict(GainError=0.04),
         "Beside a pin 25 times as dense": dict(PinDiameter=5, PinDensity=25)}

SQUARE = [(-20, -20), (20, -20), (20, 20), (-20, 20)]
CORNERS = numpy.array([(x, y, z) for z in (-20, 20) for x, y in SQUARE] + [(0, 0, 50)])
EDGES = numpy.array([edge for a, b in zip(range(4), (1, 2, 3, 0))
                     for edge in ((a, b), (a + 4, b + 4), (a, a + 4), (a + 4, 8))])
SIDES = [(1, 0), (-1, 0), (0, 1), (0, -1)]
FACE_NORMALS = numpy.array([(0, 0, -1), *((x, y, 0) for x, y in SIDES),
                            *(numpy.divide((3 * x, 3 * y, 2), 13 ** 0.5) for x, y in SIDES)])
FACE_OFFSETS = (CORNERS @ FACE_NORMALS.T).max(axis=0)


def output_of(source, port=0):
    simple.OutputPort(source, port).UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(port)


def nonempty_output_of(source):
    output = output_of(source)
    if output.GetNumberOfPoints() == 0:
        sys.exit(f"{source.GetXMLName()} found nothing.")
    return output


def points_of(source):
    return numpy_support.vtk_to_numpy(nonempty_output_of(source).GetPoints().GetData())


def methods_on(scan):
    yield "Stock Contour", simple.Contour(Input=scan, Isosurfaces=[(AIR + MATERIAL) / 2])
    points = simple.CannyEdgePoints(Input=scan)
    yield "`CannyEdgePoints`", points
    yield "`CannyEdgePoints`, `RefineSubvoxel`", simple.RefineSubvoxel(Input=points, Volume=scan)
    for method in ("Canny", "Flying Edges", "Surface Nets"):
        for refine, suffix in enumerate(("", ", refined")):
            yield (f"`'{method}'`{suffix}",
                   simple.DetermineSurface(Input=scan, Method=method, Refine=refine))
    for method in ("Dual Contouring", "Automatic"):
        yield f"`'{method}'`", simple.DetermineSurface(Input=scan, Method=method)


def heights_of(points):
    """How far each point lies outside the plane of each face, and lastly inside the bore."""
    in_bore = BORE_MM / 2 - numpy.hypot(points[:, 0], points[:, 2])
    return numpy.column_stack([points @ FACE_NORMALS.T - FACE_OFFSETS, in_bore])


def surface_error(points, truth):
    """The greatest height is the distance, but for the few points outside an edge."""
    heights = heights_of(points)
    nearest, errors = heights.argmax(axis=1), heights.max(axis=1)
    to_axis = -points * (1, 0, 1) / numpy.hypot(points[:, :1], points[:, 2:])
    normals = numpy.where(nearest[:, None] == len(FACE_NORMALS), to_axis,
                          FACE_NORMALS.take(nearest, axis=0, mode="clip"))
    misses_face = heights_of(points - errors[:, None] * normals).max(axis=1) > 1e-9
    errors[misses_face] = [truth.FunctionValue(point) for point in points[misses_face]]
    return abs(errors).mean() / VOXEL_MM


def edge_error(points):
    """Edges run between the points that are nearest to the true corners."""
    nearest = points[[numpy.linalg.norm(points - corner, axis=1).argmin() for corner in CORNERS]]
    found, true = (numpy.linalg.norm(ends[EDGES[:, 0]] - ends[EDGES[:, 1]], axis=1)
                   for ends in (nearest, CORNERS))
    return abs(found - true).mean() / VOXEL_MM


def angles_between(directions):
    first, second = directions[:, None], directions[None]
    return numpy.degrees(numpy.arctan2(numpy.linalg.norm(numpy.cross(first, second), axis=2),
                                       (first * second).sum(axis=2)))


def fit_errors(mesh, normals):
    """Of the bore's diameter, and of the angle between each two faces."""
    table = output_of(simple.FitPrimitives(Input=mesh), 1)
    kinds = numpy.array([table.GetValueByName(row, "Kind").ToString().lower()
                         for row in range(table.GetNumberOfRows())])
    if sorted(kinds) != ["cylinder"] + ["plane"] * len(normals):
        sys.exit(f"FitPrimitives found {sorted(kinds)}, and not the part's faces and its bore.")
    diameters, directions = (numpy_support.vtk_to_numpy(table.GetColumnByName(name))
                             for name in ("Diameter", "Direction"))
    found = directions[kinds == "plane"]
    true = normals[(found @ normals.T).argmax(axis=1)]
    return (abs(diameters[kinds == "cylinder"][0] - BORE_MM) / VOXEL_MM,
            abs(angles_between(found) - angles_between(true))[numpy.triu_indices(len(found), 1)])


def measure_part(scan):
    random = numpy.random.default_rng(1)
    errors, fits = {}, []
    truth = vtkImplicitPolyDataDistance()
    truth.SetInput(output_of(simple.CTPhantom(BoreDiameter=BORE_MM), 1))
    for seed in range(POSES):
        turn = Rotation.from_quat(random.normal(size=4))
        position = random.uniform(-VOXEL_MM, VOXEL_MM, 3)
        about_y, about_x, about_z = turn.as_euler("yxz", degrees=True)
        phantom = simple.CTPhantom(
            Dimensions=[128] * 3, Spacing=[VOXEL_MM] * 3, Orientation=[about_x, about_y, about_z],
            Position=list(position), BoreDiameter=BORE_MM, AirValue=AIR, MaterialValue=MATERIAL,
            Blur=BLUR, Noise=NOISE, Seed=seed + 1, **SCANS[scan])
        phantom.UpdatePipeline()
        methods = dict(methods_on(phantom))
        for name, source in methods.items():
            points = turn.inv().apply(points_of(source) - position)
            errors.setdefault(name, []).append((surface_error(points, truth), edge_error(points)))
        fits.append(fit_errors(methods["`'Automatic'`"], turn.apply(FACE_NORMALS)))
    bores, angles = zip(*fits)
    return {"bore": max(bores), "mean_angle": numpy.mean(angles), "angle": numpy.max(angles),
            "methods": {name: dict(zip(("surface", "edges"), numpy.mean(poses, axis=0)))
                        for name, poses in errors.items()}}


def scan_of(coverage, random):
    values = AIR + (MATERIAL - AIR) * coverage + random.normal(0, NOISE, coverage.shape)
    array = numpy_support.numpy_to_vtk(values.round().astype(numpy.uint16).ravel("F"), deep=True)
    array.SetName("Intensity")
    image = vtkImageData()
    image.SetDimensions(coverage.shape)
    image.GetPointData().SetScalars(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    return source


def measure_spheres():
    """The void lies in a ball, whose outside does not count."""
    random = numpy.random.default_rng(1)
    side, outer_radius = 56, 20
    # Averaging over a voxel is much like a little more blur.
    variance = BLUR ** 2 + 1 / 12
    spheres, voids = [], []
    for _ in range(POSES):
        center = side / 2 + random.uniform(-1, 0, 3)
        squares = ((numpy.moveaxis(numpy.indices([side] * 3), 0, 3) - center) ** 2).sum(axis=3)
        ball, outer = (stats.ncx2.cdf(radius ** 2 / variance, 3, squares / variance)
                       for radius in (SPHERE_RADIUS, outer_radius))
        for errors, coverage, reach in ((spheres, ball, numpy.inf),
                                        (voids, outer - ball, (SPHERE_RADIUS + outer_radius) / 2)):
            points = points_of(simple.DetermineSurface(Input=scan_of(coverage, random)))
            radii = numpy.linalg.norm(points - center, axis=1)
            errors.append(abs(radii[radii < reach] - SPHERE_RADIUS).mean())
    return {f"{name} of radius {SPHERE_RADIUS}": numpy.mean(errors)
            for name, errors in (("spheres", spheres), ("spherical voids", voids))}


def ring_of(**settings):
    """64 voxels wide, about the scan's axis but off it, and tilted a little."""
    return simple.CTPhantom(**{
        "Part": "Ring", "Dimensions": [96, 96, 80], "Spacing": [RING_VOXEL_MM] * 3, "Project": 1,
        "Orientation": [87, 0, 0], "Position": RING_PLACE, "Blur": 0.5, "DataType": "float32",
        "BoreDiameter": BORE_MM, "Attenuation": 0.04, **settings})


def ring_error(mesh):
    """Of the points that are nearer to the ring than to a pin in its bore."""
    x, y, z = Rotation.from_euler("x", -87, degrees=True).apply(points_of(mesh) - RING_PLACE).T
    radii = numpy.hypot(x, z)
    beyond = numpy.column_stack([abs(radii - (20 + BORE_MM / 2) / 2) - (20 - BORE_MM / 2) / 2,
                                 abs(y) - 20])[radii > 5.5]
    gaps = numpy.linalg.norm(beyond.clip(0), axis=1) + beyond.max(axis=1).clip(max=0)
    return abs(gaps).mean() / RING_VOXEL_MM


def measure_rings():
    errors = {}
    for name, settings in RINGS.items():
        for seed in range(POSES):
            scan = ring_of(Seed=seed + 1, **settings)
            ours = simple.DetermineSurface(Input=scan)
            fields = output_of(ours).GetFieldData()
            # The best that a user could do: halfway from the air to the ring's usual gray.
            halfway = (AIR + fields.GetArray("MaterialValues").GetValue(0)) / 2
            errors.setdefault(name, []).append([ring_error(mesh) for mesh in (
                ours, simple.DetermineSurface(Input=scan, CorrectArtifacts=0),
                simple.Contour(Input=scan, Isosurfaces=[halfway]))])
    return {name: numpy.mean(runs, axis=0).tolist() for name, runs in errors.items()}


def measure_coverage():
    scan = ring_of(Hardening=0, GainError=0, Photons=2e4)
    covered = []
    with tempfile.NamedTemporaryFile("w", suffix=".plan") as plan:
        print("face in at 8 0 0\nface out at 20 0 0\ndiameter in +-1\ndiameter out +-1", file=plan,
              flush=True)
        inspection = simple.InspectPart(
            Input=simple.DetermineSurface(Input=scan), PlanFile=plan.name,
            Nominal=simple.OutputPort(simple.CTPhantom(Part="Ring"), 1))
        for scan.Seed in range(SEEDS):
            table = output_of(inspection, 1)
            values, limits = (numpy_support.vtk_to_numpy(table.GetColumnByName(name))
                              for name in ("Measured", "Uncertainty"))
            covered.extend(abs(values - [BORE_MM, 40]) <= limits)
    return {"share": numpy.mean(covered), "count": len(covered)}


def seconds_of(source):
    start = time.perf_counter()
    nonempty_output_of(source)
    return time.perf_counter() - start


def measure_speed(path):
    scan = simple.ScanReader(FileName=path)
    scan.UpdatePipeline()
    times = {"DetermineSurface": [], "CannyEdgePoints": []}
    for name in [*times] * 3:
        source = getattr(simple, name)(Input=scan)
        times[name].append(seconds_of(source))
        simple.Delete(source)
    return {name: min(runs) for name, runs in times.items()}


def measure_octree(store):
    empty = peak_bytes()
    surface = simple.DetermineSurface(Input=simple.OctreeReader(FileName=store))
    seconds, mesh = seconds_of(surface), output_of(surface)
    return {"seconds": seconds, "peak": peak_bytes() - empty,
            "mesh": 1024 * mesh.GetActualMemorySize(), "triangles": mesh.GetNumberOfCells()}


MEASURES = {"part": measure_part, "spheres": measure_spheres, "speed": measure_speed,
            "octree": measure_octree, "rings": measure_rings, "coverage": measure_coverage}
print(json.dumps(MEASURES[sys.argv[1]](*sys.argv[2:])))
