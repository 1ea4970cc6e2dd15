<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FindPores" class="vtkFindPores" label="Find Pores"
                 base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <Documentation short_help="Find and measure the closed voids of a part.">
        Gives the pores' surfaces, colored by size, with the field array Porosity. The second output
        has a row for each, and the third is the part around them.
      </Documentation>
      <OutputPort name="Pores" index="0"/>
      <OutputPort name="Rows" index="1"/>
      <OutputPort name="Part" index="2"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <RowsArePlaces port="1"/>
        <TranslucentPart port="2"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
