import subprocess

import nibabel
import numpy as np
import pytest
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData

from brute_force import assert_rules, expected_ids, ids_of, make_fibers, shares_in_cubes
from paraview_helpers import output_of, producer_of
from reference_readers import read_tractogram

pytestmark = pytest.mark.usefixtures("messages")

SHEARED = np.array([[-4, 1, 0.5, 6], [1.5, 4, 0, -14], [0, -1, 5, -9], [0, 0, 0, 1]])
# The squares of an L.
CORNERS = [[0, 0, 0], [1, 0, 0], [0, 1, 0]]
L_TO_WORLD = np.array([[9, 0, 0, -9], [0, 9, 0, -9], [0, 0, 16, -8], [0, 0, 0, 1.0]])


def image_of(voxel_to_world, first=(0, 0, 0), of_cells=False, **arrays):
    """`voxel_to_world` is for the indices of the arrays, whatever the extent."""
    image = vtkImageData()
    shape = next(iter(arrays.values())).shape[:3]
    image.SetExtent([end for low, size in zip(first, shape)
                     for end in (low, low + size - 1 + of_cells)])
    axes = voxel_to_world[:3, :3]
    spacing = np.linalg.norm(axes, axis=0)
    image.SetSpacing(spacing)
    image.SetDirectionMatrix((axes / spacing).ravel())
    image.SetOrigin(voxel_to_world[:3, 3] - axes @ (np.array(first) + of_cells / 2))
    for name, values in arrays.items():
        array = numpy_support.numpy_to_vtk(values.reshape(np.prod(shape), -1, order="F"), deep=True)
        array.SetName(name)
        (image.GetCellData() if of_cells else image.GetPointData()).AddArray(array)
    return producer_of(image)


def random_labels():
    return np.random.default_rng(1).choice([0, 0, 3, 7, 7, -2, np.nan], (4, 5, 6))


def voxel_rules(fibers, chosen, voxel_to_world=SHEARED):
    return expected_ids(fibers, shares_in_cubes(np.argwhere(chosen) - 0.5, voxel_to_world))


def l_shaped_prism():
    """Its lids are concave polygons, whose fans would reach outside them."""
    outline = [[2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]]
    surface = vtkPolyData()
    surface.SetPoints(vtkPoints())
    for height in (0, 1):
        for corner in outline:
            surface.GetPoints().InsertNextPoint((L_TO_WORLD @ [*corner, height, 1])[:3])
    surface.SetPolys(vtkCellArray())
    walls = [[at, (at + 1) % 6, (at + 1) % 6 + 6, at + 6] for at in range(6)]
    for polygon in [list(range(6)), list(range(6, 12))] + walls:
        surface.GetPolys().InsertNextCell(len(polygon), polygon)
    return producer_of(surface)


def l_shaped_boxes():
    return [simple.Box(Center=(L_TO_WORLD @ [*np.add(corner, 0.5), 1])[:3].tolist(),
                       XLength=9, YLength=9, ZLength=16) for corner in CORNERS]


def l_shaped_mask(*rows):
    centers = L_TO_WORLD.copy()
    centers[:, 3] = L_TO_WORLD @ [0.5, 0.5, 0.5, 1]
    return image_of(centers, mask=np.uint8(rows)[..., None])


@pytest.mark.parametrize("make_region", [
    l_shaped_prism,
    lambda: simple.TriangleStrips(Input=simple.Triangulate(Input=l_shaped_prism())),
    lambda: simple.GroupDatasets(Input=l_shaped_boxes()),
    lambda: simple.AppendDatasets(Input=[simple.Delaunay3D(Input=simple.Clean(Input=box))
                                         for box in l_shaped_boxes()]),
    lambda: simple.Clean(Input=simple.AppendGeometry(Input=[l_shaped_prism(), l_shaped_prism()])),
    lambda: simple.Clean(Input=simple.AppendGeometry(Input=l_shaped_boxes())),
    lambda: simple.GroupDatasets(Input=[l_shaped_mask([1, 0], [0, 0]),
                                        l_shaped_mask([0, 1], [1, 0])]),
    lambda: simple.GroupDatasets(Input=[l_shaped_mask([1, 1], [0, 0]), *l_shaped_boxes()[:2]]),
], ids=["polygons", "strips", "blocks", "solid cells", "twice with shared points",
        "blocks with shared points", "masks", "a mask and blocks"])
def test_a_concave_surface_matches_brute_force(make_region):
    source, fibers = make_fibers()
    assert_rules(simple.SelectFibersByData(Input=source, Region=make_region()),
                 expected_ids(fibers, shares_in_cubes(CORNERS, L_TO_WORLD)))


@pytest.mark.parametrize("join", ["GroupDatasets", "AppendDatasets", "AppendGeometry"])
def test_boxes_that_overlap_or_repeat_are_their_union(join):
    source, fibers = make_fibers()
    bars = [simple.Box(Center=center, XLength=x, YLength=y, ZLength=16)
            for center, x, y in (([0, -4.5, 0], 18, 9), ([-4.5, 0, 0], 9, 18),
                                 ([-4.5, 0, 0], 9, 18))]
    assert_rules(simple.SelectFibersByData(Input=source, Region=getattr(simple, join)(Input=bars)),
                 expected_ids(fibers, shares_in_cubes(CORNERS, L_TO_WORLD)))


def test_the_surface_of_voxels_keeps_the_holes_that_they_enclose():
    source, fibers = make_fibers()
    chosen = np.random.default_rng(1).random((8, 8, 8)) < 0.6
    to_world = nibabel.affines.from_matvec(4 * np.eye(3), [-14.01] * 3)
    cells = simple.Threshold(Input=image_of(to_world, of_cells=True, Mask=chosen.astype(float)),
                             Scalars=["CELLS", "Mask"], LowerThreshold=1, UpperThreshold=1)
    assert_rules(simple.SelectFibersByData(Input=source, Region=cells),
                 voxel_rules(fibers, chosen, to_world))


def test_a_changed_surface_and_changed_fibers_are_followed():
    source, fibers = make_fibers()
    some = simple.ThresholdFibers(Input=source, Scalars="FiberId")
    box = simple.Box(XLength=8, YLength=8, ZLength=8)
    selection = simple.SelectFibersByData(Input=some, Region=box)
    for center, last in ((0, 99), (0, 199), (6, 199)):
        box.Center, some.UpperThreshold = [center, 0, 0], last
        cube = shares_in_cubes([[center / 8 - 0.5, -0.5, -0.5]], np.diag([8, 8, 8, 1]))
        assert ids_of(selection) == expected_ids(fibers[:last + 1], cube)["Through"] != []


@pytest.mark.parametrize("offset, options", [(0, {}), (0, {"first": (-3, 2, 7)}),
                                             (0, {"of_cells": True}), (5e7, {})])
def test_labels_of_a_sheared_image_match_brute_force(offset, options):
    source, fibers = make_fibers(offset)
    labels = random_labels()
    to_world = SHEARED + np.outer([offset, offset, offset, 0], [0, 0, 0, 1])
    selection = simple.SelectFibersByData(Input=source,
                                          Region=image_of(to_world, Labels=labels, **options))
    assert_rules(selection, voxel_rules(fibers, np.isin(labels, [3, 7, -2]), to_world))
    selection.Labels = [7, -2]
    assert_rules(selection, voxel_rules(fibers, np.isin(labels, [7, -2]), to_world))


def test_a_fine_image_selects_as_the_coarse_one_that_it_repeats():
    source, fibers = make_fibers()
    chosen = random_labels() == 7
    fine = np.kron(chosen, np.ones((27, 27, 27), np.uint8))
    to_coarse = np.vstack([np.hstack([np.eye(3), np.full((3, 1), -13)]) / 27, [0, 0, 0, 1]])
    image = image_of(SHEARED @ to_coarse, Mask=fine)
    assert_rules(simple.SelectFibersByData(Input=source, Region=image), voxel_rules(fibers, chosen))


def test_the_label_array_can_be_chosen(messages):
    source, fibers = make_fibers()
    labels = random_labels()
    image = image_of(SHEARED, First=labels, Second=labels[::-1], Wide=np.zeros((4, 5, 6, 2)))
    assert simple.SelectFibersByData(Input=source, Region=image).LabelArray[1] == "First"
    selection = simple.SelectFibersByData(Input=source, Region=image, LabelArray="Second",
                                          Labels=[3, 55])
    assert ids_of(selection) == voxel_rules(fibers, labels[::-1] == 3)["Through"]
    messages.take_one("Warning", "label 55.")
    for name, cause in (("Third", "no array"), ("Wide", "one number for each voxel")):
        selection.LabelArray = ["POINTS", name]
        assert ids_of(selection) == []
        messages.take_one("ERROR", cause)


def test_a_mask_matches_mrtrix(sample_data, tmp_path):
    path = sample_data / "tracts" / "wholebrain_ifod2.tck"
    scan = nibabel.load(str(sample_data / "tracts" / "wholebrain_ifod2_FA.nii.gz"))
    mask = (scan.get_fdata() > 0.7).astype(np.uint8)
    nibabel.save(nibabel.Nifti1Image(mask, scan.affine), str(tmp_path / "mask.nii"))
    # MRtrix tests only points, so it gets many more of them, along the same segments.
    fibers = read_tractogram(path).fibers()[:1000]
    shares = np.linspace(0, 1, 50)[:, None, None]
    dense = [(fiber[:-1] + shares * np.diff(fiber, axis=0)).transpose(1, 0, 2).reshape(-1, 3)
             for fiber in fibers]
    nibabel.streamlines.save(nibabel.streamlines.Tractogram(dense, affine_to_rasmm=np.eye(4)),
                             str(tmp_path / "dense.tck"))
    subprocess.run("tckedit -quiet -include mask.nii dense.tck kept.tck".split(), cwd=tmp_path,
                   check=True)
    theirs = {tuple(fiber[0]) for fiber in read_tractogram(tmp_path / "kept.tck").fibers()}

    reader = simple.TractogramReader(FileName=str(path), Tolerance=0.001)
    selection = simple.SelectFibersByData(Input=reader, Region=image_of(scan.affine, Mask=mask))
    ours = {tuple(fibers[index][0]) for index in ids_of(selection) if index < len(fibers)}
    assert 50 < len(theirs) < 0.9 * len(fibers)
    assert theirs <= ours and len(ours - theirs) <= 0.01 * len(ours)


def test_an_image_elsewhere_is_said_to_be_in_another_space(messages):
    source, _ = make_fibers()
    far = SHEARED + np.outer([500, 0, 0, 0], [0, 0, 0, 1])
    assert ids_of(simple.SelectFibersByData(
        Input=source, Region=image_of(far, Labels=random_labels()), Rule="Not Through")) == []
    messages.take_one("ERROR", "different spaces")


def test_a_subset_may_miss_an_image_of_its_space():
    source, _ = make_fibers()
    high = simple.SelectFibers(Input=source, Region="Plane", Rule="Inside")
    high.Region.Origin, high.Region.Normal = [0, 0, 8], [0, 0, -1]
    image = image_of(np.eye(4), Mask=np.ones((2, 2, 2)))
    selection = simple.SelectFibersByData(Input=high, Region=image, Rule="Not Through")
    assert ids_of(selection) == ids_of(high) != []


def test_each_piece_of_the_fibers_meets_all_of_the_region():
    phantom = simple.FiberPhantom(NumberOfFibers=200)
    for region in (simple.Sphere(Radius=30), simple.Wavelet(WholeExtent=[-20, 20] * 3)):
        selection = simple.SelectFibersByData(Input=phantom, Region=region)
        whole = ids_of(selection)
        algorithm = selection.GetClientSideObject()
        pieces = []
        for piece in range(2):
            algorithm.UpdatePiece(piece, 2, 0)
            ids = algorithm.GetOutputDataObject(0).GetCellData().GetArray("FiberId")
            pieces.append(numpy_support.vtk_to_numpy(ids).tolist())
        assert all(pieces) and pieces[0] + pieces[1] == whole


@pytest.mark.parametrize("make_region, cause", [
    (lambda: simple.Cylinder(Resolution=7, Capping=0), "14 open edges"),
    (lambda: simple.Line(), "no polygons"),
    (lambda: simple.FiberPhantom(NumberOfFibers=2), "no polygons"),
])
def test_a_bad_region_gives_one_error(messages, make_region, cause):
    selection = simple.SelectFibersByData(Input=simple.FiberPhantom(NumberOfFibers=5),
                                          Region=make_region(), Rule="Not Through")
    assert output_of(selection).GetNumberOfCells() == 0
    messages.take_one("ERROR", cause)


def test_the_closed_sources_of_paraview_are_accepted():
    source, _ = make_fibers()
    for shape in (simple.Cylinder(), simple.Cone(), simple.Superquadric(Toroidal=1)):
        large = simple.Transform(Input=shape)
        large.Transform.Scale = [20, 20, 20]
        assert ids_of(simple.SelectFibersByData(Input=source, Region=large))
