<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="WallThickness" class="vtkWallThickness" label="Wall Thickness">
      <Documentation short_help="Measure how thick a part's walls are.">
        Adds the point array Thickness. The second output lists the thinnest places, and the third
        is a histogram by area.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>A closed mesh.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Ray"/>
          <Entry value="1" text="Sphere"/>
        </EnumerationDomain>
        <Documentation>
          Ray goes along the normal to the other side. Sphere takes the largest one within the part
          that touches the point, which shrinks towards an edge.
        </Documentation>
      </IntVectorProperty>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Thinnest" index="1"/>
      <OutputPort name="Histogram" index="2"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <FirstDisplay port="0">
          <Value name="NanColor" is="0.6 0.6 0.6"/>
        </FirstDisplay>
        <RowsArePlaces port="1"/>
        <View type="SpreadSheetView" port="1"/>
        <View type="None" port="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
