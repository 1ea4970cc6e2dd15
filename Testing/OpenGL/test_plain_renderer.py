"""Our props need nothing of ParaView's view."""

import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray
from vtkmodules.vtkRenderingCore import vtkRenderer, vtkRenderWindow

from pictures import lit, picture, share_apart
from subjects import REPRESENTATIONS, show_subject, small_view, write_files


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_files(tmp_path_factory.mktemp("subjects"))


@pytest.mark.usefixtures("messages")
@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_a_plain_renderer_gives_the_same_picture(representation, folder):
    view = small_view()
    view.StillRender()
    own = view.GetRenderer()
    before = list(own.GetViewProps())
    show_subject(representation, folder, view)
    expected = picture(view)

    plain = vtkRenderer()
    plain.GetActiveCamera().DeepCopy(own.GetActiveCamera())
    for light in own.GetLights():
        plain.AddLight(light)
    for prop in [prop for prop in own.GetViewProps() if prop not in before]:
        own.RemoveViewProp(prop)
        plain.AddViewProp(prop)
    window = vtkRenderWindow()
    width, height = view.ViewSize
    window.SetSize(width, height)
    window.SetMultiSamples(0)
    window.SetOffScreenRendering(1)
    window.AddRenderer(plain)
    window.Render()
    values = vtkUnsignedCharArray()
    window.GetPixelData(0, 0, width - 1, height - 1, 1, values, 0)
    plain.RemoveAllViewProps()
    assert lit(expected).sum() > 50
    assert share_apart(vtk_to_numpy(values).reshape(expected.shape).astype(int), expected) < 0.01
