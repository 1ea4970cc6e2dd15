import nibabel
import numpy as np
import pytest
from dipy.reconst import dti
from paraview import simple

from paraview_helpers import arrays_of, image_of, output_of, polylines, random_walks, restore_state
from tensor_volumes import assert_refused, mrtrix, pack, save, tissue, turned, values_on

pytestmark = pytest.mark.usefixtures("messages")


def measure(matrices, order="VTK", on_cells=False):
    values = pack(matrices, order).reshape(1, 1, len(matrices), -1)
    output = output_of(simple.TensorMeasures(Input=image_of(values, on_cells=on_cells, name="D")))
    return arrays_of(output.GetCellData() if on_cells else output.GetPointData())


@pytest.mark.parametrize("order, on_cells", [("VTK", False), ("matrix", False), ("VTK", True)])
def test_against_dipy(order, on_cells):
    matrices = tissue((200,))
    found = measure(matrices, order, on_cells)
    values, vectors = dti.decompose_tensor(matrices)
    anisotropy = dti.fractional_anisotropy(values)
    shapes = np.column_stack([dti.linearity(values), dti.planarity(values), dti.sphericity(values)])
    for name, expected in dict(Eigenvalues=values, FA=anisotropy, Westin=shapes,
                               MD=dti.mean_diffusivity(values)).items():
        np.testing.assert_allclose(found[name], expected, rtol=1e-9, err_msg=name)
    np.testing.assert_allclose(np.abs(np.sum(found["Direction"] * vectors[..., 0], axis=1)), 1)
    np.testing.assert_allclose(
        found["DirectionColor"], 255 * dti.color_fa(anisotropy, vectors), atol=0.501)


@pytest.mark.parametrize("scale", [1e-300, 1e-30, 1e-3, 1e30, 1e300])
def test_nearly_equal_eigenvalues_at_any_scale_against_numpy(scale):
    gaps = np.repeat([0, *10.0 ** -np.arange(17)], 20)[:, None]
    values = np.vstack([base + gaps * step for base, step in [
        ((1, 1, 0.2), (1, 0, 0)), ((1, 0.2, 0.2), (0, 0.5, 0)), ((1, 1, 1), (2, 1, 0)),
        ((1, 0, 0), (0, 0.1, -0.1)), ((-1, -1, -2), (1, 0, 0))]])
    matrices = np.vstack([turned(values), values[:, ::-1, None] * np.eye(3)])
    found = measure(matrices * scale)
    expected = np.linalg.eigvalsh(matrices)[:, ::-1]
    # The closed form loses half the digits where eigenvalues meet.
    np.testing.assert_allclose(found["Eigenvalues"] / scale, expected, rtol=0, atol=1e-7)
    direction = found["Direction"]
    np.testing.assert_allclose(np.linalg.norm(direction, axis=1), 1, atol=1e-12)
    np.testing.assert_allclose(
        np.einsum("nij,nj->ni", matrices, direction), expected[:, :1] * direction, atol=1e-7)
    positive = expected[:, 0] > 0.5
    np.testing.assert_allclose(found["FA"][positive],
                               dti.fractional_anisotropy(expected[positive].clip(0)), atol=1e-7)
    np.testing.assert_allclose(found["Westin"].sum(axis=1), 1)
    assert found["Westin"].min() >= 0


def test_tensors_that_no_tissue_has():
    found = measure(np.array([np.diag(values) for values in [
        (0, 0, 0), (np.nan, 1, 1), (1, np.inf, 1), (-1, -2, -3), (-1, 4, 0), (2, 2, 2.0)]]))
    np.testing.assert_allclose(found["FA"], [0, 0, 0, 0, 1, 0], atol=1e-12)
    np.testing.assert_allclose(found["MD"], [0, 0, 0, -2, 1, 2])
    np.testing.assert_allclose(
        found["Westin"], [(0, 0, 1)] * 4 + [(1, 0, 0), (0, 0, 1)], atol=1e-12)
    np.testing.assert_allclose(
        found["Direction"][:5], [(0, 0, 0)] * 3 + [(1, 0, 0), (0, 1, 0)], atol=1e-12)


def test_fibers_stay_what_they_are():
    fibers = random_walks(5)
    matrices = tissue((sum(map(len, fibers)),))
    lines = polylines(fibers, point_arrays={"Tensors": pack(matrices, "VTK")})
    expected = dti.fractional_anisotropy(np.linalg.eigvalsh(matrices))
    for source, kind, look in ((lines, "vtkPolyData", "Surface"),
                               (simple.CompressFibers(Input=lines), "vtkFibletData", "Fiblets")):
        measures = simple.TensorMeasures(Input=source)
        assert output_of(measures).GetClassName() == kind
        np.testing.assert_allclose(
            arrays_of(output_of(measures).GetPointData())["FA"], expected, rtol=1e-5)
        assert simple.Show(measures).Representation == look


def test_images_are_shown_as_slices(tmp_path):
    reader = simple.TensorReader(FileName=save(tmp_path / "a.nii", pack(tissue(), "MRtrix")))
    for source, name in ((reader, "Tensors"), (simple.TensorMeasures(Input=reader), "FA")):
        display = simple.Show(source)
        assert (display.Representation, display.ColorArrayName[1]) == ("Slice", name)
    greatest = dti.fractional_anisotropy(np.linalg.eigvalsh(tissue())).max()
    assert display.LookupTable.RGBPoints[-4] == pytest.approx(greatest, rel=1e-5)

    simple.RenameSource("measures", source)
    simple.ColorBy(display, ("POINTS", "MD"))
    restore_state(tmp_path / "a.pvsm", True)
    display = simple.GetRepresentation(simple.FindSource("measures"), simple.GetRenderViews()[0])
    assert display.ColorArrayName[1] == "MD"


def test_input_with_no_tensors(tmp_path, messages):
    assert_refused(simple.TensorMeasures(Input=simple.Sphere()), messages, "6 or 9 components")
    scan = simple.ScanReader(FileName=save(tmp_path / "a.nii", pack(tissue(), "FSL")))
    assert_refused(simple.TensorMeasures(Input=scan), messages, "Tensor Reader")


def test_a_brain_against_mrtrix(sample_data, tmp_path):
    path = sample_data / "diffusion/derived/dwi_tensor.nii.gz"
    mrtrix("tensor2metric", path, "-fa", tmp_path / "FA.nii", "-adc", tmp_path / "MD.nii",
           "-vector", tmp_path / "Direction.nii", "-modulate", "none")
    measures = simple.TensorMeasures(Input=simple.TensorReader(FileName=str(path)))

    def both(name):
        image = nibabel.load(tmp_path / f"{name}.nii")
        return values_on(measures, image.affine, image.shape[:3], name), image.get_fdata()

    image = nibabel.load(tmp_path / "FA.nii")
    sound = values_on(measures, image.affine, image.shape, "Eigenvalues")[..., 2] > 0
    assert sound.sum() > 45000
    for name in ("FA", "MD"):
        np.testing.assert_allclose(*(values[sound] for values in both(name)), rtol=1e-4)
    assert np.abs(np.einsum("...i,...i", *both("Direction"))[sound]).min() > 0.9999
