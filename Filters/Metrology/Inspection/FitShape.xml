<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FitShape" class="vtkFitShape" label="Fit Shape">
      <Documentation short_help="Fit one plane, sphere, cylinder, cone or torus to all points.">
        Adds the point array Residual. The second output has the shape's size, place and form.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>The points of one face, such as Extract Selection gives.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Shape" command="SetShape" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Plane" value="0"/>
          <Entry text="Sphere" value="2"/>
          <Entry text="Cylinder" value="1"/>
          <Entry text="Cone" value="3"/>
          <Entry text="Torus" value="4"/>
        </EnumerationDomain>
        <Documentation>The shape to fit, by least squared distances.</Documentation>
      </IntVectorProperty>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Fit" index="1"/>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
