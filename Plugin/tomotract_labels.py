"""Lets a filter's Labels take names among its numbers. The plugin imports it by itself.

A property of ParaView holds either numbers or text, so the names go to the filter's LabelNames.
"""

from typing import Any

from paraview import servermanager

_set_plain_data = servermanager.VectorProperty.SetData


def _set_data(self: Any, values: Any) -> None:
    proxy = self.SMProperty.GetParent()
    hints = self.SMProperty.GetHints()
    if hints is None or hints.FindNestedElementByName("TakesLabelNames") is None:
        _set_plain_data(self, values)
        return
    labels = [values] if isinstance(values, str) or not hasattr(values, "__iter__") else [*values]
    names = [label for label in labels if isinstance(label, str)]
    # Names that came by this way go with the labels that they were among.
    if names or proxy.HasAnnotation("Tomotract.NamesInLabels"):
        proxy.SetAnnotation("Tomotract.NamesInLabels", "1" if names else None)
        _set_plain_data(self.Proxy.GetProperty("LabelNames"), names)
    _set_plain_data(self, [label for label in labels if not isinstance(label, str)])


servermanager.VectorProperty.SetData = _set_data
