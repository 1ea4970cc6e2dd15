"""Maps on a cortex, read and saved, against nibabel."""

import shutil

import nibabel
import numpy as np
import pytest
from nibabel import cifti2, gifti
from paraview import simple
from scipy import stats

from paraview_helpers import arrays_of, output_of
from study_files import places_of

pytestmark = pytest.mark.usefixtures("messages")
COUNT = 642


@pytest.fixture
def folder(tmp_path):
    phantom = simple.CortexPhantom(Subdivisions=3)
    for side in ("lh", "rh"):
        simple.SaveData(str(tmp_path / f"{side}.pial.surf.gii"), phantom)
    return tmp_path


def read(path, *overlays, **settings):
    reader = simple.CortexReader(FileName=str(path), Overlays=list(map(str, overlays)), **settings)
    return reader, arrays_of(output_of(reader).GetPointData())


def test_real_overlays(sample_data):
    folder = sample_data / "brain/fs_LR"
    _, arrays = read(folder / "L.inflated.32k.surf.gii", folder / "lh.thickness.32k.mgh",
                     folder / "curvature.32k.dscalar.nii")
    np.testing.assert_array_equal(
        arrays["thickness_32k"], nibabel.load(folder / "lh.thickness.32k.mgh").get_fdata().ravel())
    file = nibabel.load(folder / "curvature.32k.dscalar.nii")
    _, columns, model = next(file.header.get_axis(1).iter_structures())
    values = arrays[file.header.get_axis(0).name[0]]
    np.testing.assert_array_equal(values[model.vertex], file.get_fdata()[0, columns])
    assert np.isfinite(values).sum() == len(model.vertex)
    folder = sample_data / "brain/colin"
    _, arrays = read(folder / "colin.R.very_inflated.surf.gii", folder / "colin.R.func.gii")
    for array in nibabel.load(folder / "colin.R.func.gii").darrays:
        np.testing.assert_array_equal(arrays[array.meta["Name"]], array.data)


@pytest.mark.parametrize("ending", ["func.gii", "mgz", "curv"])
def test_a_file_of_one_side_brings_the_other(folder, ending):
    values = np.random.default_rng(1).normal(size=(2, COUNT)).astype("f4")
    for side, own in zip(("lh", "rh"), values):
        path = folder / f"{side}.effect.{ending}"
        if ending == "curv":
            nibabel.freesurfer.write_morph_data(path, own)
        else:
            nibabel.save(nibabel.MGHImage(own.reshape(-1, 1, 3, order="F"), None) if ending == "mgz"
                         else gifti.GiftiImage(darrays=[gifti.GiftiDataArray(own)]), path)
    _, arrays = read(folder / "lh.pial.surf.gii", path, BothHemispheres=1, Threshold=1)
    (name,) = (name for name in arrays if name.startswith("effect"))
    np.testing.assert_array_equal(arrays[name], values.ravel())
    np.testing.assert_array_equal(abs(arrays["Thresholded"]),
                                  np.where(abs(values) >= 1, abs(values), 0.5).ravel())


def save_cifti(path, maps, values):
    models = [cifti2.BrainModelAxis.from_surface(np.arange(1, COUNT, 2), COUNT, side)
              for side in ("CortexRight", "CortexLeft")]
    voxels = cifti2.BrainModelAxis.from_mask(np.ones((1, 1, 2)), "ThalamusLeft", np.eye(4))
    places = voxels + models[0] + models[1]
    nibabel.save(cifti2.Cifti2Image(np.float32(values), (maps, places)), path)


def test_cifti_maps_and_labels_find_their_sides(folder):
    values = np.arange(2 * (COUNT + 2)).reshape(2, -1)
    save_cifti(folder / "a.dscalar.nii", cifti2.ScalarAxis(["one <&>", "two"]), values)
    table = {0: ("???", (0, 0, 0, 0)), 4: ("L_V1", (1, 0, 0, 1)), 9: ("R_MT", (0, 1, 0, 1))}
    save_cifti(folder / "a.dlabel.nii", cifti2.LabelAxis(["areas"], [table]),
               [[0, 0] + [9] * (COUNT // 2) + [4] * (COUNT // 2)])
    reader, arrays = read(folder / "rh.pial.surf.gii", folder / "a.dscalar.nii",
                          folder / "a.dlabel.nii", BothHemispheres=1)
    np.testing.assert_array_equal(arrays["two"][1::2], np.roll(values[1, 2:], COUNT // 2))
    assert np.isnan(arrays["two"][::2]).all()
    reader.ShownMap = "two"
    assert output_of(reader).GetPointData().GetScalars().GetName() == "two"
    choices = reader.SMProxy.GetProperty("ShownMap").FindDomain("vtkSMStringListDomain")
    assert [*map(choices.GetString, range(choices.GetNumberOfStrings()))] == [
        "", "one <&>", "two", "areas"]
    names = output_of(reader).GetFieldData().GetAbstractArray("ParcelNames")
    assert [names.GetValue(arrays["Parcel"][at]) for at in (1, -1)] == ["V1", "MT"]


def test_a_damaged_overlay_is_an_error_or_a_map(folder, messages):
    save_cifti(folder / "whole.nii", cifti2.ScalarAxis(["one"]), np.ones((1, COUNT + 2)))
    nibabel.save(nibabel.MGHImage(np.ones((COUNT, 1, 1), "f4"), None), folder / "whole.mgh")
    random = np.random.default_rng(1)
    for ending in ["nii", "mgh"] * 40:
        content = bytearray((folder / f"whole.{ending}").read_bytes())
        content[random.integers(1400 if ending == "nii" else 28)] = random.integers(256)
        path = folder / f"damaged.{ending}"
        path.write_bytes(content[:random.choice([len(content), random.integers(len(content))])])
        _, arrays = read(folder / "lh.pial.surf.gii", path)
        assert bool(arrays) != (path.name in "".join(messages.take()))


def test_an_overlay_that_does_not_fit_says_why(folder, messages):
    for name, count, words in (("lh.short", 100, "100 vertices, but the surface has 642"),
                               ("rh.other", COUNT, "for the right hemisphere")):
        nibabel.freesurfer.write_morph_data(folder / name, np.ones(count))
        assert not read(folder / "lh.pial.surf.gii", folder / name)[1]
        messages.take_one(name, words)


def test_saved_files_open_in_nibabel(tmp_path):
    phantom = simple.CortexPhantom(Subdivisions=3)
    mapped = simple.MapVolumeToCortex(Input=phantom, Volume=simple.OutputPort(phantom, 1),
                                      ResultArrayName="z <1>")
    for ending in ("surf", "func", "shape", "label"):
        simple.SaveData(str(tmp_path / f"R.{ending}.gii"), mapped)
    surface, maps, shapes, labels = (nibabel.load(tmp_path / f"R.{ending}.gii")
                                     for ending in ("surf", "func", "shape", "label"))
    data, arrays = output_of(mapped), arrays_of(output_of(mapped).GetPointData())
    np.testing.assert_array_equal(surface.agg_data("pointset"), places_of(mapped)[COUNT:])
    _, corners = np.split(np.asarray(data.GetPolys().GetConnectivityArray()), 2)
    np.testing.assert_array_equal(surface.agg_data("triangle").ravel() + COUNT, corners)
    assert maps.meta["AnatomicalStructurePrimary"] == "CortexRight"
    assert [array.meta["Name"] for array in maps.darrays] == ["z <1>"]
    for array in shapes.darrays:
        np.testing.assert_array_equal(array.data, arrays[array.meta["Name"]][COUNT:])
    names, table = data.GetFieldData().GetAbstractArray("ParcelNames"), labels.labeltable
    assert [table.get_labels_as_dict()[key] for key in labels.agg_data()] == [
        names.GetValue(at) if at >= 0 else "???" for at in arrays["Parcel"][COUNT:]]


@pytest.mark.parametrize("intent, freedoms, distribution", [
    ("z score", (), stats.norm), ("t test", (7.5,), stats.t), ("f test", (3, 40), stats.f)])
def test_a_saved_map_keeps_its_statistic(folder, intent, freedoms, distribution):
    image = nibabel.Nifti1Image(np.random.default_rng(1).random((30,) * 3, "f4") * 12,
                                nibabel.affines.from_matvec(8 * np.eye(3), [-120] * 3))
    image.header.set_intent(intent, freedoms)
    nibabel.save(image, folder / "map.nii")
    source = simple.MapVolumeToCortex(Input=read(folder / "lh.pial.surf.gii")[0],
                                      Volume=simple.OpenDataFile(str(folder / "map.nii")))
    for name in ("lh.first.func.gii", "lh.second.func.gii"):
        simple.SaveData(str(folder / name), source)
        (saved,) = nibabel.load(folder / name).darrays
        assert saved.intent == image.header["intent_code"]
        source, arrays = read(folder / "lh.pial.surf.gii", folder / name)
        assert 2 * abs(arrays["Thresholded"]).min() == pytest.approx(
            distribution.isf(0.001, *freedoms))


def test_p_values_show_where_they_are_small(folder):
    values = np.resize(np.float32([0, 1e-5, 0.002, 0.5, 1]), COUNT)
    nibabel.save(gifti.GiftiImage(darrays=[gifti.GiftiDataArray(values, "p value")]),
                 folder / "p.func.gii")
    _, arrays = read(folder / "lh.pial.surf.gii", folder / "p.func.gii")
    assert abs(arrays["Thresholded"][:5]) == pytest.approx([1.5, 5, 1.5, 1.5, 1.5])


def test_untested_voxels_make_no_p_value_small(folder):
    values = np.zeros((60,) * 3, "f4")
    values[:, 30:], values[:, 38:] = 0.4, 1e-5
    image = nibabel.Nifti1Image(values, nibabel.affines.from_matvec(4 * np.eye(3), [-120] * 3))
    image.header.set_intent("p value")
    nibabel.save(image, folder / "p.nii")
    mapped = simple.MapVolumeToCortex(Input=read(folder / "lh.pial.surf.gii")[0],
                                      Volume=simple.OpenDataFile(str(folder / "p.nii")))
    arrays, y = arrays_of(output_of(mapped).GetPointData()), places_of(mapped)[:, 1]
    assert np.nanmin(arrays["Intensity"][y < 26]) == pytest.approx(0.4)
    assert abs(arrays["Thresholded"][y < 26]) == pytest.approx(1.5)
    assert (y > 34).any() and arrays["Thresholded"][y > 34] == pytest.approx(5)


@pytest.mark.parametrize("name, shift, threshold", [
    ("thickness", 7, 0), ("thickness.tstat", 0, 3.09), ("thickness.change", 0, 3.09),
    ("thickness.sig", 0, 3)])
def test_a_statistic_of_thickness_is_thresholded(folder, name, shift, threshold):
    values = stats.norm.ppf(np.linspace(0.001, 0.999, COUNT), shift).astype("f4")
    values[::40] = 9
    nibabel.save(nibabel.MGHImage(values[:, None, None], None), folder / f"lh.{name}.mgh")
    shown = read(folder / "lh.pial.surf.gii", folder / f"lh.{name}.mgh")[1]["Thresholded"]
    hidden = abs(shown[shown != values])
    assert 2 * hidden.max(initial=0) == pytest.approx(threshold, rel=0.03)


def test_an_inflated_surface_is_sampled_where_it_was_folded(sample_data, tmp_path, messages):
    folder = sample_data / "brain/fsaverage5"
    atlas = simple.OpenDataFile(str(sample_data / "brain/atlas/aal.nii.gz"))

    def mapped(cortex):
        result = output_of(simple.MapVolumeToCortex(Input=cortex, Volume=atlas))
        return arrays_of(result.GetPointData()).get("Intensity")

    lone = shutil.copy(folder / "lh.inflated", tmp_path)
    assert mapped(read(lone)[0]) is None
    messages.take_one("inflated", "pial or white")
    pial = shutil.copy(folder / "lh.pial", tmp_path)
    labels = mapped(read(pial)[0])
    file = nibabel.load(sample_data / "brain/atlas/aal.nii.gz")
    voxels = nibabel.affines.apply_affine(np.linalg.inv(file.affine), places_of(read(pial)[0]))
    expected = file.get_fdata()[tuple(np.rint(voxels).astype(int).T)]
    for values in (labels, mapped(read(lone)[0]), mapped(simple.InflateCortex(
            Input=simple.PassArrays(Input=read(pial)[0], PointDataArrays=[])))):
        assert (values == expected).mean() > 0.999
