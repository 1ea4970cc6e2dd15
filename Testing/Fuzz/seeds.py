"""Writes small valid files of every format, as the fuzzer's first inputs. Usage: seeds.py FOLDER"""

import gzip
import json
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

TESTING = Path(__file__).resolve().parents[1]
sys.path += [str(TESTING / part)
             for part in ("", "Cortex", "Fibers/Files", "Images", "Octree/Store")]

import nibabel  # noqa: E402
import numcodecs  # noqa: E402
import numpy as np  # noqa: E402
import tifffile  # noqa: E402
import zarr  # noqa: E402
from PIL import Image  # noqa: E402

import foreign_fibers  # noqa: E402
import dicom_files as dicom  # noqa: E402
import scans  # noqa: E402
import stores  # noqa: E402
import surface_files  # noqa: E402
import test_nrrd_and_metaimage as headers  # noqa: E402
import test_raw_and_vol as vol_files  # noqa: E402

FIBERS = [np.arange(3. * count).reshape(-1, 3) / 4 + count for count in (2, 3, 4)]
AFFINE = scans.AFFINES["oblique"]
SMALL = scans.noise((2, 3, 4))
TARGETS = {}


def target(writer):
    """A writer yields the file to open, each time that it has filled the empty folder."""
    TARGETS[writer.__name__] = writer
    return writer


def put(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def tracks(kind, datatype, values):
    dtype = {"Float32LE": "<f4", "Float64BE": ">f8"}[datatype]
    header = (f"mrtrix {kind}\ntimestamp: 1.5\nroi: a\n b\ndatatype: {datatype}\nfile: . 112\n"
              "count: 3\nEND\n")
    return header.encode().ljust(112, b"\0") + np.array(values, dtype).tobytes()


@target
def tck(folder):
    rows = [row for fiber in FIBERS for row in [*fiber, [np.nan] * 3]] + [[np.inf] * 3]
    for datatype in ("Float32LE", "Float64BE"):
        yield put(folder / "a.tck", tracks("tracks", datatype, rows))
    yield put(folder / "a.tck.gz", gzip.compress(tracks("tracks", datatype, rows), mtime=0))


@target
def tsf(folder):
    values = [value for fiber in FIBERS for value in [*fiber[:, 0], np.nan]] + [np.inf]
    for datatype in ("Float32LE", "Float64BE"):
        yield put(folder / "a.tsf", tracks("track scalars", datatype, values))


@target
def table(folder):
    for text in ("1\n2.5\nnan\n", "# note\n1 2 3e2\n", 'a,"b ""c"""\r\n1,2\r\n3,4\r\n5,6\r\n',
                 "\ufeffa;b\n1.5;2\n3;4\n5;6\n", "1\t2\t3\n4\t5\t6\n",
                 "a;b\n0,5;1.200,5\n3;4\n5;1 000\n"):
        yield put(folder / "a.csv", text)


@target
def trk(folder):
    tractogram = nibabel.streamlines.Tractogram(
        FIBERS, {"weight": [[1], [2], [3]]}, {"color": FIBERS}, affine_to_rasmm=np.eye(4))
    for order in ("RAS", "PLS"):
        nibabel.streamlines.TrkFile(tractogram, dict(
            voxel_to_rasmm=AFFINE, voxel_sizes=(1, 2, 3), dimensions=(9, 9, 9),
            voxel_order=order)).save(str(folder / "a.trk"))
        content = (folder / "a.trk").read_bytes()
        yield folder / "a.trk"
    yield put(folder / "a.trk.gz", gzip.compress(content, mtime=0))


def trx_entries(positions="float32", offsets="uint32"):
    points = np.concatenate(FIBERS)
    header = dict(NB_STREAMLINES=3, NB_VERTICES=9, DIMENSIONS=[9, 9, 9], note=dict(a=["b"]),
                  VOXEL_TO_RASMM=np.eye(4).tolist())
    arrays = {f"positions.3.{positions}": points, f"offsets.{offsets}": [0, 2, 5, 9],
              "dpv/fa.float16": points[:, 0], "dps/color.3.uint8": np.eye(3),
              "groups/left.uint32": [0, 2], "dpg/left/mean.2.float64": [1, 2]}
    return {"header.json": json.dumps(header).encode()} | {
        name: np.array(values, name.split(".")[-1]).tobytes() for name, values in arrays.items()}


def write_zip(path, entries, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return path


@target
def trx(folder):
    for types in (("float32", "uint32"), ("float16", "uint64"), ("float64", "int64")):
        yield [put(folder / name, content) for name, content in trx_entries(*types).items()][0]


@target
def archive(folder):
    for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        yield write_zip(folder / "a.trx", trx_entries(), method)


@target
def tt(folder):
    """The reader also takes it with no gzip, whose checksum would hide what lies behind it."""
    for affine in ({}, dict(trans_to_mni=np.float32(AFFINE))):
        yield put(folder / "a.tt.gz", foreign_fibers.tiny_track(
            FIBERS, cluster=np.uint16([0, 1, 1]), **affine))


@target
def vtk(folder):
    for version in (42, 51):
        for binary in (False, True):
            yield foreign_fibers.save_legacy(folder / "a.vtk", foreign_fibers.bundle(FIBERS, "LPS"),
                                             "SPACE=LPS", version, binary)


@target
def vtp(folder):
    for settings in foreign_fibers.XML_SETTINGS:
        yield foreign_fibers.save_xml(
            folder / "a.vtp", foreign_fibers.bundle(FIBERS, "LPS"), **settings)


@target
def fbl(folder):
    yield Path(shutil.copy(TESTING / "Fibers/Files/version1.fbl", folder))


@target
def nifti(folder):
    for kind, name, values in (
            (nibabel.Nifti1Image, "a.nii", SMALL), (nibabel.Nifti1Image, "a.nii.gz", SMALL),
            (nibabel.Nifti2Image, "a.nii", scans.noise((2, 2, 2, 2), "f4")),
            (nibabel.Nifti1Pair, "a.hdr", SMALL), (nibabel.Spm2AnalyzeImage, "a.img", SMALL)):
        kind(values, AFFINE).to_filename(folder / name)
        yield folder / name
    image = nibabel.Nifti1Image(SMALL / 7, None, nibabel.Nifti1Header(endianness=">"))
    image.set_qform(AFFINE, 1)
    image.set_data_dtype("u1")
    image.to_filename(folder / "a.nii")
    yield folder / "a.nii"


@target
def mgh(folder):
    for name in ("a.mgh", "a.mgz"):
        nibabel.MGHImage(SMALL, AFFINE).to_filename(folder / name)
        yield folder / name


@target
def nrrd(folder):
    path, voxels = folder / "a.nrrd", headers.VOXELS
    yield headers.nrrd(path, space="LPS")
    yield headers.nrrd(path, gzip.compress(voxels, mtime=0), encoding="gzip", byte_skip=0)
    yield headers.nrrd(path, b"1 2 3 4 5 6\n", encoding="ascii", sizes="1 2 3", space=None,
                       space_directions=None, space_origin=None, spacings="1 nan 2")
    yield headers.nrrd(path, dimension=4, sizes="3 5 2 7", kinds="vector domain domain domain",
                       space_directions="none " + headers.DIRECTIONS)
    for source in ("s%02d.raw 1 2 1 3", "LIST 3\ns01.raw\ns02.raw"):
        for number in (1, 2):
            put(folder / f"s0{number}.raw", b"line\n" + voxels[:8])
        yield headers.nrrd(folder / "a.nhdr", b"", sizes="2 2 2", line_skip=1, data_file=source)


@target
def metaimage(folder):
    yield headers.meta(folder / "a.mha")
    yield headers.meta(folder / "a.mha", gzip.compress(headers.VOXELS, mtime=0), DimSize="5 2 7",
                       CompressedData=True, ElementNumberOfChannels=3, ElementByteOrderMSB=True)
    put(folder / "a.raw", b"skip" + headers.VOXELS)
    yield headers.meta(folder / "a.mhd", b"", "a.raw", HeaderSize=-1)


@target
def vol(folder):
    for name, text in (("part.vgi", vol_files.VGI), ("part.pcr", vol_files.PCR)):
        put(folder / "part.vol", headers.VOXELS)
        yield put(folder / name, text)
    for name in ("a_2x3x4_uint16_be.raw", "a_0.5x0.5x0.5 (2 × 3 × 4) 16bit signed.raw"):
        yield put(folder / name, SMALL.tobytes())


@target
def tiff(folder):
    values = scans.noise((2, 5, 6), "u2")
    for options in (
            dict(rowsperstrip=2), dict(bigtiff=True, byteorder=">", compression="zlib"),
            dict(tile=(16, 16), compression="zlib"),
            dict(imagej=True, resolution=(2, 2), metadata=dict(spacing=3, unit="mm", xorigin=1)),
            dict(metadata=None, description='<OME><Image><Pixels SizeZ="2" PhysicalSizeX="2" '
                 'PhysicalSizeXUnit="nm"><TiffData PlaneCount="2"/></Pixels></Image></OME>'),
            dict(metadata=dict(axes="TYX", unit="um"))):
        tifffile.imwrite(folder / "a.tif", values, **options)
        yield folder / "a.tif"
    for number in (9, 10, 11):
        tifffile.imwrite(folder / f"s{number}.tif", values[0])
    yield folder / "s9.tif"
    tifffile.imwrite(folder / "a.tif", values > 60)
    yield folder / "a.tif"


@target
def mrtrix(folder):
    header = (b"mrtrix image\ndim: 2,3,2,2\nvox: 1,2,3,nan\nlayout: -0,+2,+3,-1\ndatatype: %s\n"
              b"transform: 0,1,0,5\ntransform: 1,0,0,6\ntransform: 0,0,1,7\nscaling: 1,2\n"
              b"dw_scheme: 0,0,0,0\ndw_scheme: 0,1,0,1000\nfile: %s\nEND\n")
    yield put(folder / "a.mif", (header % (b"Int16BE", b". 256")).ljust(256) + SMALL.tobytes())
    yield put(folder / "a.mif.gz",
              gzip.compress((header % (b"Bit", b". 256")).ljust(256) + b"abc", mtime=0))
    put(folder / "a.dat", SMALL.tobytes())
    yield put(folder / "a.mih", header % (b"UInt16LE", b"a.dat 0"))


@target
def slices(folder):
    for ending, mode in (("png", "L"), ("png", "P"), ("bmp", "L"), ("bmp", "RGB")):
        for number in (1, 2):
            picture = Image.fromarray(scans.noise((2, 3), "u1")).convert(mode)
            picture.save(folder / f"s{number}.{ending}")
        yield put(folder / "s.log", "[Reconstruction]\nSections Count=2\nPixel Size (um)=8.5\n")
    yield put(folder / "a.slc", b"11111\n3 2 1 8\n1 2 3\n2 5 0 1\n1 1 Xrgb7 X\3\7\x83\1\2\3\0")


TARGETS["dicom"] = dicom.samples


def array3(path, values, codecs, content, **more):
    stores.write_json(path / "zarr.json", dict(
        zarr_format=3, node_type="array", shape=values.shape, data_type=values.dtype.name,
        chunk_grid=dict(name="regular", configuration=dict(chunk_shape=values.shape)),
        chunk_key_encoding=dict(name="default"), fill_value=0, codecs=codecs) | more)
    put(path / "c" / "/".join("0" * values.ndim), content)


def zarr_stores(folder):
    """Most have no checksums, which would hide what lies behind them."""
    values = scans.noise((2, 3, 70), "u1")
    for compressor in (None, numcodecs.Blosc(), numcodecs.Zstd(), numcodecs.LZ4()):
        axes = [dict(name="c"), *(dict(name=name, unit=unit) for name, unit in (
            ("z", "mm"), ("y", "meter"), ("x", "mm")))]
        stores.write_json(folder / ".zattrs", dict(multiscales=stores.multiscales(axes)))
        zarr.array(values[None], store=str(folder / "0"), chunks=(1, 2, 3, 40), order="F",
                   compressor=compressor)
        yield folder / ".zattrs"
    plain = [dict(name="bytes", configuration=dict(endian="little"))]
    sharding = dict(chunk_shape=[1, 3, 4], index_codecs=plain, index_location="start", codecs=[
        dict(name="transpose", configuration=dict(order=[0, 2, 1])), *plain])
    values = scans.noise((2, 3, 4), "f4")
    array3(folder / "0", values, [dict(name="sharding_indexed", configuration=sharding)],
           np.uint64([32, 48, 80, 48]).tobytes() + values.tobytes(), fill_value="NaN")
    stores.write_group3(folder, multiscales=stores.multiscales())
    yield folder / "zarr.json"
    array3(folder / "0", values, plain, values.tobytes())
    for name, numbers in (("ranges0", [[[[values.min(), values.max(), 0]]]]),
                          ("histogram", [0, 120, 20, 4])):
        numbers = np.array(numbers, "f8")
        array3(folder / "statistics" / name, numbers, plain, numbers.tobytes())
    stores.write_group3(folder, multiscales=stores.multiscales())
    ours = stores.metadata(TESTING / "Octree/Store/version1.ome.zarr")["attributes"]["tomotract"]
    stores.edit_json(folder / "zarr.json", lambda group: group["attributes"].update(tomotract=ours))
    yield folder / "zarr.json"
    shutil.copytree(TESTING / "Octree/Store/version1.ome.zarr", folder, dirs_exist_ok=True)
    yield folder / "zarr.json"


TARGETS["zarr"] = zarr_stores


@target
def freesurfer(folder):
    points, triangles = surface_files.ball(6)
    for version in (1, -2):
        for name in ("lh.pial", "lh.white", "rh.pial"):
            nibabel.freesurfer.write_geometry(folder / name, points, triangles, "made",
                                              surface_files.geometry())
        nibabel.freesurfer.write_morph_data(folder / "lh.curv", points[:, 0])
        put(folder / "lh.sulc", bytes([0, 0, 6, 0, 0, 8, *range(12)]))
        for side in ("lh", "rh"):
            put(folder / f"{side}.aparc.annot", surface_files.annot_bytes([0, 1, 2] * 2, version))
        yield folder / "lh.pial"
    yield put(folder / "lh.pial", bytes([255, 255, 253, 0, 0, 6, 0, 0, 1])
              + points.astype(">f4").tobytes() + bytes([0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 3]))


@target
def gifti(folder):
    points, triangles = surface_files.ball(5)
    placements = ["<MetaData><MD><Name>VolGeomC_R</Name><Value>2</Value></MD></MetaData>",
                  "<CoordinateSystemTransformMatrix><DataSpace>NIFTI_XFORM_UNKNOWN</DataSpace>"
                  "<TransformedSpace>NIFTI_XFORM_SCANNER_ANAT</TransformedSpace><MatrixData>"
                  "1 0 0 5 0 1 0 6 0 0 1 7 0 0 0 1</MatrixData></CoordinateSystemTransformMatrix>"]
    for number, encoding in enumerate(
            ("ASCII", "Base64Binary", "GZipBase64Binary", "ExternalFileBinary")):
        def write(name, **arrays):
            surface_files.write_gifti(
                folder / name, arrays, encoding, ["Row", "Column"][number % 2],
                ["Little", "Big"][number // 2], placements[number % 2],
                '<Label Key="1" Red="0.5">L_a</Label><Label Key="2">b</Label>')
            return folder / name

        write("lh.curv.gii", NODE_INDEX=np.int32([4, 3, 2, 1, 0]), SHAPE=points[:, 0])
        write("lh.aparc.label.gii", LABEL=np.int32([0, 1, 2, 1, 0]))
        yield write("lh.pial.gii", POINTSET=points, TRIANGLE=triangles)


@target
def gradients(folder):
    vectors = np.r_[[[0, 0, 0]], np.eye(3), (1 - np.eye(3)) / np.sqrt(2)]
    for rows, separator in ((vectors, ","), (vectors.T, " ")):
        np.savetxt(folder / "a.bvec", rows, "%.4g", separator)
        yield put(folder / "a.bval", separator.join(["5"] + ["1000"] * 6) + "\n")


@target
def tensors(folder):
    values = np.tile(np.float32([9, 1, -1, 5, 1, 3]) / 1e4, (2, 2, 2, 1))
    yield scans.save_nifti(folder / "a.nii", values)
    image = nibabel.Nifti1Image(values[..., None, [0, 1, 3, 2, 4, 5]], AFFINE)
    image.header.set_intent("symmetric matrix", [3])
    image.to_filename(folder / "a.nii")
    yield folder / "a.nii"
    for kind, numbers in (("3D-masked-symmetric-matrix", "1 9 1 1 5 1 3"),
                          ("3D-matrix", "9 1 1 1 5 1 1 1 3")):
        yield headers.nrrd(
            folder / "a.nrrd", f"{numbers}\n{numbers}\n".encode(), type="double", encoding="ascii",
            dimension=4, sizes=f"{len(numbers.split())} 1 1 2", kinds=kind + " space" * 3,
            space_directions="none " + headers.DIRECTIONS,
            measurement_frame="(0,1,0) (1,0,0) (0,0,-1)")


@target
def plan(folder):
    text = (Path(__file__).parents[2] / "Examples" / "phantom.plan").read_bytes()
    yield put(folder / "a.plan", text + b"filter 2,5 mm\nface x 1, 2\ndiameter x +1e-1/-0\n")


def samples(name, folder):
    """Yields the file to open of each seed, while its files are in `folder`."""
    folder.mkdir()
    for path in TARGETS[name](folder):
        yield path
        shutil.rmtree(folder)
        folder.mkdir()
    folder.rmdir()


def bundle(first, folder):
    others = sorted(path for path in folder.rglob("*") if path.is_file() and path != first)
    return b"".join(b"@@ %s\n%s\n" % (bytes(path.relative_to(folder)), path.read_bytes())
                    for path in [first, *others])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        files = Path(scratch, "files")
        for name in TARGETS:
            for number, path in enumerate(samples(name, files)):
                put(Path(sys.argv[1], name, str(number)), bundle(path, files))
