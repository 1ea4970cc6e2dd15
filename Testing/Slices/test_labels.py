"""How a scan is known for labels, where their names come from, and what takes them."""

import json
import subprocess

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of, polylines
from planes import save, scan

pytestmark = pytest.mark.usefixtures("messages")
LABELS = np.zeros((16, 16, 16), "i2")
LABELS[2:7], LABELS[9:14] = 17, 53
TABLE = {17: ("Left thing", (255, 0, 10)), 53: ("Right th\u00efng", (0, 128, 255))}
FORMATS = {
    "FreeSurfer": ("a.txt", "#No. Name R G B A\n\n17 Left thing 255 0 10 0\n"
                            "53\tRight th\u00efng\t0 128 255 0 # a remark\n"),
    "ITK-SNAP": ("a.label", '# IDX -R- -G- -B-\n 17 255 0 10 1 1 1 "Left thing"\n'
                            ' 53 0 128 255 0.5 1 0 "Right th\u00efng"\n'),
    "BIDS": ("a.tsv", "index\tabbreviation\tname\tcolor\n17\tn/a\tLeft thing\t#ff000a\n"
                      "53\tR\tRight th\u00efng\t#0080FF\n"),
    "spreadsheet": ("a.csv", 'Label;Name;R;G;B\r\n17.0;"Left thing";255;0;10\r\n;;;;\r\n'
                             "53;Right th\u00efng;0;128;255\r\n"),
    "FSLeyes": ("a.lut", "17 1.0 0 0.04 Left thing\n53 0.0 0.502 1 Right th\u00efng\n"),
    "titled": ("a.csv", "sep=,\nOur atlas\n\ncolor,name,index\n#ff000a,Left thing,17\n# a remark\n"
                        "#0080ff,Right th\u00efng,53\n"),
    "NiiVue": ("a.json", json.dumps({"I": [17, 53], "R": [255, 0], "G": [0, 128], "B": [10, 255],
                                     "labels": [name for name, _ in TABLE.values()]})),
    "objects": ("a.json", json.dumps({value: {"name": name, "color": color}
                                      for value, (name, color) in TABLE.items()}))}


def meaning_of(source):
    fields = output_of(source).GetFieldData()
    kind, names, numbers = (fields.GetAbstractArray("ValueKind"),
                            fields.GetAbstractArray("LabelNames"), arrays_of(fields))
    return kind and kind.GetValue(0), {
        int(value): (names.GetValue(row), tuple(numbers["LabelColors"][row, :3]))
        for row, value in enumerate(numbers.get("LabelValues", []))}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("kind", FORMATS)
def test_a_table_is_found_beside_its_scan_or_given(tmp_path, kind, encoding):
    name, text = FORMATS[kind]
    (tmp_path / name).write_bytes(text.encode(encoding))
    assert meaning_of(scan(tmp_path / "a.nii.gz", LABELS.astype("f4"))) == ("label", TABLE)
    other = simple.ScanReader(FileName=save(tmp_path / "b.nii", LABELS))
    assert meaning_of(other) == (None, {})
    other.LabelTable = str(tmp_path / name)
    assert meaning_of(other) == ("label", TABLE)


@pytest.mark.parametrize("text", ["17 Left thing\n53 Area 2\n", "17,Left thing\n53,Area 2\n",
                                  '{"17": "Left thing", "53": "Area 2"}',
                                  '{"labels": {"Left thing": 17, "Area 2": 53}}'])
def test_a_table_may_have_only_names(tmp_path, text):
    (tmp_path / "a.txt").write_text(text)
    _, table = meaning_of(scan(tmp_path / "a.nii", LABELS))
    assert [name for name, _ in table.values()] == ["Left thing", "Area 2"]


@pytest.mark.parametrize("text, cause", [
    ("17 a 1 2 3 0\n17 b 1 2 3 0\n", "line 2 gives the value 17 two names"),
    ("17 a 1 2 300 0\n", "line 1 has"), ("index\tname\nx\ta\n", "line 2 has"),
    ("", "lists no labels"), ('{"17": "a"', "is not valid JSON")])
def test_a_bad_table_is_an_error_that_names_it(tmp_path, messages, text, cause):
    (tmp_path / "table").write_text(text)
    reader = simple.ScanReader(FileName=save(tmp_path / "a.nii", LABELS),
                               LabelTable=str(tmp_path / "table"))
    assert output_of(reader).GetNumberOfPoints() == 0
    messages.take_one("table", cause)


@pytest.mark.parametrize("name, header, is_labels", [
    ("a.nii", {"intent": ("label",)}, True), ("sub-1_dseg.nii", {}, True),
    ("aparc.a2009s+aseg.nii", {}, True), ("segment.nii", {}, False)])
def test_the_intent_or_the_name_tells(tmp_path, name, header, is_labels):
    assert (meaning_of(scan(tmp_path / name, LABELS, **header))[0] == "label") == is_labels


def test_a_scan_stays_one_beside_a_sidecar_and_under_a_name_like_that_of_labels(tmp_path):
    noise = np.random.default_rng(1).integers(0, 200, LABELS.shape).astype("u1")
    (tmp_path / "a.json").write_text('{"EchoTime": 17, "FlipAngle": 53, "Manufacturer": "X"}')
    (tmp_path / "a.txt").write_text(FORMATS["FreeSurfer"][1])
    for name, values in (("a.nii", noise), ("brain_seg.nii", noise),
                         ("label-GM_probseg.nii", LABELS / np.float32(64))):
        assert meaning_of(scan(tmp_path / name, values)) == (None, {})


def test_the_built_in_names_are_freesurfers_and_cover_a_real_aseg(sample_data):
    path = sample_data / "brain/fsaverage5/aseg.mgz"
    _, built_in = meaning_of(simple.ScanReader(FileName=str(path)))
    _, official = meaning_of(simple.ScanReader(
        FileName=str(path), LabelTable=str(sample_data / "brain/atlas/FreeSurferColorLUT.txt")))
    assert len(official) == 1292 and {*np.unique(nibabel.load(path).dataobj)} - {0} <= {*built_in}
    for value, (name, color) in built_in.items():
        assert name == official[value][0].replace("-Proper", ""), value
        assert color == official[value][1] or 3000 <= value < 5000, value


@pytest.mark.parametrize("way", ["filter", "saved", "command"])
def test_an_octree_keeps_the_table_and_its_levels_have_only_its_labels(tmp_path, way):
    (tmp_path / "a.txt").write_text(FORMATS["FreeSurfer"][1])
    source, store = scan(tmp_path / "a.nii", LABELS), str(tmp_path / "a.ome.zarr")
    for _ in range(2):
        if way == "saved":
            simple.SaveData(store, source, BrickSize=8)
        elif way == "command":
            subprocess.run(["tomotract", "convert", "--brick-size", "8", tmp_path / "a.nii", store],
                           check=True)
    octree = (simple.BuildOctree(Input=source, BrickSize=8) if way == "filter"
              else simple.OpenDataFile(store))
    assert meaning_of(octree) == ("label", TABLE)
    coarse = output_of(simple.ExtractOctreeRegion(Input=octree, Level=1))
    assert list(arrays_of(coarse.GetPointData())["Intensity"][:8]) == [0, 17, 17, 17, 53, 53, 53, 0]


def test_fibers_are_selected_by_names(tmp_path, messages):
    lines = polylines([[[x, 1, 1], [x, 9, 9]] for x in (4, 8, 11)])
    chosen = simple.SelectFibersByData(Input=lines, Region=scan(tmp_path / "aseg.nii", LABELS),
                                       Labels=["Right-Hippocampus"])

    def ids():
        return list(arrays_of(output_of(chosen).GetCellData()).get("FiberId", []))

    assert ids() == [2]
    for labels, expected in (("left hippocampus", [0]), ([53, "Left-Hippocampus"], [0, 2]),
                             ([53], [2])):
        chosen.Labels = labels
        assert ids() == expected
    assert list(chosen.Labels) == [53]
    chosen.LabelNames = ["Hippocampi"]
    assert ids() == []
    messages.take_one("Hippocampi", "Left-Hippocampus")
