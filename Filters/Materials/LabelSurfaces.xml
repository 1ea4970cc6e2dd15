<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LabelSurfaces" class="vtkLabelSurfaces" label="Label Surfaces"
                 base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <Documentation short_help="Make a smooth, closed mesh of each label.">
        The meshes have the cell arrays Label and EquivalentDiameter.
      </Documentation>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
