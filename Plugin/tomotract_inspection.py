"""Fitting a face at a point, and the report of an inspection. `tomotract` has both."""

import base64
import html
import math
import os
import tempfile
from pathlib import Path
from typing import Any, Optional, Sequence, Union

from paraview import servermanager, simple

_SIDES = ((1, -1, 0.8), (-1, 1, 0.8), (1, 1, -0.8), (-1, -1, -0.8))
_SYMBOLS = {"millimeter": "mm", "micrometer": "\u00b5m", "inch": "in", "degree": "\u00b0"}
_STYLE = """
body { font: 15px sans-serif; color: #1c2126; max-width: 70em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100% }
th, td { padding: 0.3em 0.7em; border-bottom: 1px solid #d5d9de; text-align: left }
.number { text-align: right; font-variant-numeric: tabular-nums }
.pass { color: #0d6b33; font-weight: bold } .fail { color: #bf1a1a; font-weight: bold }
img { width: 49.5% } svg { width: 100%; max-width: 48em } svg text { font-size: 13px }
"""


def fit_shape_at(point: Sequence[float], shown: Any = None) -> Optional[Any]:
    """Measures the face at a point of a mesh, and shows it. Returns its FitShape, or else None."""
    view = simple.GetActiveView()
    shown = simple.GetActiveSource() if shown is None else shown
    part = shown.Input if shown.GetXMLName() == "FitShape" else shown
    fit = simple.FitShape(Input=part, Shape="Automatic", AtPoint=1, Point=list(point))
    fit.UpdatePipeline()
    if fit.GetDataInformation().GetNumberOfPoints() == 0:
        simple.Delete(fit)
        return None
    simple.Hide(shown, view)
    simple.Show(fit, view)
    simple.Show(simple.OutputPort(fit, 2), view)
    simple.SetActiveSource(fit)
    return fit


def write_report(inspection: Any, path: Union[str, Path], title: Optional[str] = None,
                 pores: Any = None, largest_pore: Optional[float] = None,
                 most_porosity: Optional[float] = None) -> None:
    """Writes the result of an InspectPart as one HTML file, with its pictures in it.

    `pores` is a FindPores. Its limits are a diameter in its own unit, and a share."""
    if inspection is None or inspection.GetXMLName() != "InspectPart":
        raise ValueError("A report needs the result of InspectPart.")
    inspection = simple.OutputPort(inspection, 0)
    inspection.UpdatePipeline()
    rows = _rows(inspection, 1)
    if not rows:
        raise ValueError("The inspection has no result, so no report was written.")
    unit = next((_symbol(row["Unit"]) for row in rows if row["Unit"] != "degree"), "")
    of_pores = ""
    if pores is not None or largest_pore is not None or most_porosity is not None:
        checks, of_pores = _pores(pores, largest_pore, most_porosity)
        rows += checks
    path = Path(path).resolve()
    files = _files(inspection)
    heading = html.escape(title or "Inspection of " + (files[0][1] or "a part"))
    failures = sum(not row["Pass"] for row in rows)
    verdict = (f"<span class=fail>{failures} of {len(rows)} checks fail.</span>" if failures
               else f"<span class=pass>All {len(rows)} checks pass.</span>")
    facts = "<br>".join(f"{role}: {html.escape(name)}" for role, name in files if name)
    fields = inspection.GetDataInformation().GetFieldDataInformation()
    reach, cutoff = (fields.GetArrayInformation(name).GetComponentRange(0)[1]
                     for name in ("ColorReach", "FilterCutoff"))
    active = simple.GetActiveSource(), simple.GetActiveView()
    # Beside the report, so that it replaces an older one whole or not at all.
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".tomotract-") as folder:
        try:
            legend = "Deviation" + _unit_of_part(inspection)
            pictures = _pictures(inspection, legend, Path(folder) / "view.png")
            histogram = _histogram(inspection, 1.25 * reach, legend)
        finally:
            simple.SetActiveSource(active[0])
            simple.SetActiveView(active[1])
        draft = Path(folder) / "report.html"
        draft.write_text(f"""<!DOCTYPE html>
<html lang=en><meta charset=utf-8><title>{heading}</title><style>{_STYLE}</style>
<h1>{heading}</h1>
<p>{verdict}<p>{facts}
{_table(rows)}
<p>An uncertainty is for a chance of 95%, from the scan's noise and blur alone. It leaves out the
scanner's scale, the temperature and artifacts. Faces were filtered at a cutoff of {cutoff:.3g}
{html.escape(unit)}.
<h2>Deviation from the model</h2>
{pictures}
{histogram}
{of_pores}
</html>
""", encoding="utf-8", errors="replace")
        os.replace(draft, path)


def _rows(source: Any, port: int) -> list[dict[str, Any]]:
    table = servermanager.Fetch(source, idx=port)
    columns = [table.GetColumn(index) for index in range(table.GetNumberOfColumns())]
    return [{column.GetName(): column.GetValue(row) for column in columns}
            for row in range(table.GetNumberOfRows())]


def _pores(pores: Any, largest: Optional[float],
           most_porosity: Optional[float]) -> tuple[list[dict[str, Any]], str]:
    """The rows of their checks, and their section."""
    if pores is None or pores.GetXMLName() != "FindPores":
        raise ValueError("The pores of a report must be the result of FindPores.")
    if any(limit is not None and not 0 < limit < math.inf for limit in (largest, most_porosity)):
        raise ValueError("A limit on the pores must be more than 0.")
    pores = simple.OutputPort(pores, 0)
    pores.UpdatePipeline()
    field = pores.GetDataInformation().GetFieldDataInformation().GetArrayInformation("Porosity")
    if not field:
        raise ValueError("FindPores has no result, so no report was written.")
    porosity, rows, unit = field.GetComponentRange(0)[1], _rows(pores, 1), _unit_of_part(pores)
    limits = (("Largest pore", rows[0]["EquivalentDiameter"] if rows else 0, largest,
               unit.strip(" ()")),
              ("Porosity", 100 * porosity, most_porosity and 100 * most_porosity, "%"))
    checks = [{"Name": name, "Nominal": 0, "Lower": 0, "Upper": limit, "Measured": value,
               "Uncertainty": math.nan, "Unit": symbol, "Pass": value <= limit, "Note": ""}
              for name, value, limit, symbol in limits if limit is not None]
    lines = "".join(f"<tr><td>{row['Label']}<td class=number>{row['EquivalentDiameter']:.3g}"
                    f"<td class=number>{row['DistanceToSurface']:.3g}" for row in rows[:10])
    table = (f"<table><tr><th>Largest pores<th class=number>Diameter{html.escape(unit)}"
             f"<th class=number>Distance to the surface{html.escape(unit)}{lines}</table>")
    return checks, (f"<h2>Pores</h2><p>Their number is {len(rows)}, and the porosity is "
                    f"{100 * porosity:.3g}%." + (table if rows else ""))


def _symbol(unit: str) -> str:
    return _SYMBOLS.get(unit, unit)


def _unit_of_part(inspection: Any) -> str:
    units = inspection.GetDataInformation().GetFieldDataInformation().GetArrayInformation("Unit")
    return f" ({_symbol(units.GetStringValue(0))})" if units else ""


def _files(inspection: Any) -> list[tuple[str, str]]:
    def origin(source: Any) -> str:
        while source.GetProperty("Input") and source.Input:
            source = source.Input[0] if isinstance(source.Input, list) else source.Input
        name = source.GetProperty("FileName") or source.GetProperty("FileNames")
        return Path(name.SMProperty.GetElement(0)).name if name else ""
    return [("Scan", origin(inspection.Input)), ("Model", origin(inspection.Nominal)),
            ("Plan", Path(inspection.GetProperty("PlanFile").SMProperty.GetElement(0)).name)]


def _table(rows: list[dict[str, Any]]) -> str:
    numbers = ("Nominal", "Lower", "Upper", "Measured", "Uncertainty")
    lines = ["<table><tr><th>Name" + "".join(f"<th class=number>{name}" for name in numbers) +
             "<th>Unit<th>Result<th>Note"]
    for row in rows:
        width = row["Upper"] - row["Lower"]
        step = min(width, row["Uncertainty"]) if row["Uncertainty"] > 0 else width / 10
        decimals = min(max(math.ceil(0.5 - math.log10(step)), 0), 12)
        cells = "".join("<td class=number>" + ("" if math.isnan(row[name]) else
                                               f"{row[name]:.{decimals}f}") for name in numbers)
        word = "pass" if row["Pass"] else "fail"
        lines.append(f"<tr><td>{html.escape(row['Name'])}{cells}"
                     f"<td>{html.escape(_symbol(row['Unit']))}<td class={word}>{word.title()}"
                     f"<td>{html.escape(row['Note'])}")
    return "\n".join(lines) + "</table>"


def _pictures(inspection: Any, title: str, scratch: Path) -> str:
    layout = users_layout = simple.GetLayout() if simple.GetActiveView() else None
    view = simple.CreateRenderView(
        ViewSize=[1000, 800], UseColorPaletteForBackground=0, Background=[1, 1, 1],
        OrientationAxesLabelColor=[0, 0, 0], CameraParallelProjection=1)
    # The GUI draws only a view that is on the screen.
    layout = layout or simple.CreateLayout()
    try:
        simple.AssignViewToLayout(view, layout)
        shown = simple.Show(inspection, view, Ambient=0.25, Diffuse=0.8)
        simple.Show(simple.OutputPort(inspection, 2), view, FontSize=20)
        shown.SetScalarBarVisibility(view, True)
        legend = simple.GetScalarBar(shown.LookupTable, view)
        legend.Title, legend.ComponentTitle = title, ""
        legend.TitleColor = legend.LabelColor = [0, 0, 0]
        legend.TitleFontSize, legend.LabelFontSize, legend.AutomaticLabelFormat = 20, 18, 0
        # ParaView 6.1 has changed the language of formats.
        legend.LabelFormat = legend.RangeLabelFormat = (
            "{:.2g}" if legend.LabelFormat.startswith("{") else "%.2g")
        pictures = []
        for side in _SIDES:
            view.CameraFocalPoint, view.CameraPosition = [0, 0, 0], side
            view.CameraViewUp = [0, 0, 1]
            simple.Render(view)
            view.ResetCamera(True)
            # Room for the legend.
            view.CameraParallelScale *= 1.15
            simple.SaveScreenshot(str(scratch), view, ImageResolution=[1000, 800])
            data = base64.b64encode(scratch.read_bytes()).decode()
            pictures.append(f'<img alt="The part from {side}" src="data:image/png;base64,{data}">')
        return "\n".join(pictures)
    finally:
        place = layout.GetViewLocation(view)
        simple.Delete(view)
        if users_layout:
            layout.Collapse(place)
        else:
            simple.RemoveLayout(layout)


def _histogram(inspection: Any, reach: float, title: str) -> str:
    bins, width, height, left = 80, 720, 220, 40
    counting = simple.Histogram(Input=inspection, SelectInputArray=["POINTS", "Deviation"],
                                BinCount=bins, UseCustomBinRanges=1,
                                CustomBinRanges=[-reach, reach])
    try:
        counts = [row["bin_values"] for row in _rows(counting, 0)]
    finally:
        simple.Delete(counting)
    heights = [height * count / max(*counts, 1) for count in counts]
    bars = "".join(f'<rect x="{left + index * width / bins:.1f}" y="{height - own:.1f}" '
                   f'width="{width / bins - 1:.1f}" height="{own:.1f}"/>'
                   for index, own in enumerate(heights))
    ticks = "".join(f'<text x="{left + width * (1 + share) / 2}" y="{height + 18}">'
                    f'{share * reach:.2g}</text>' for share in (-1, -0.5, 0, 0.5, 1))
    return (f'<svg aria-label="Histogram" viewBox="0 0 {width + 2 * left} {height + 45}">'
            f'<g fill="#3b4cc0">{bars}</g><g text-anchor="middle">{ticks}'
            f'<text x="{left + width / 2}" y="{height + 40}">{html.escape(title)}</text></g></svg>')
