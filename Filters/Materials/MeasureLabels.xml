<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MeasureLabels" class="vtkMeasureLabels" label="Measure Labels"
                 base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <Documentation short_help="List the size and the shape of each label.">
        A row for each label of an image or an octree, but for 0.
      </Documentation>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <RowsArePlaces port="0"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
