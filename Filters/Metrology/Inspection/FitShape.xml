<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <InspectionProxy name="FitShape" class="vtkFitShape" label="Fit Shape">
      <Documentation short_help="Fit one plane, sphere, cylinder, cone or torus to all points, or to one face.">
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
        <Documentation>The points of one face, such as Extract Selection gives, or a whole part.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Shape" command="SetShape" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Plane" value="0"/>
          <Entry text="Sphere" value="2"/>
          <Entry text="Cylinder" value="1"/>
          <Entry text="Cone" value="3"/>
          <Entry text="Torus" value="4"/>
          <Entry text="Automatic" value="5"/>
        </EnumerationDomain>
        <Documentation>
          The shape to fit, by least squared distances. Automatic takes the simplest that fits.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AtPoint" command="SetAtPoint" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Fits only the face at Point, without its blurred edges.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Point" command="SetPoint" number_of_elements="3"
                            default_values="0 0 0">
        <Documentation>A place on the face, in world units.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AtPoint" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Fit" index="1"/>
      <OutputPort name="Labels" index="2"/>
      <Hints>
        <Representation view="RenderView" type="PartLabelsRepresentation" port="2"/>
        <Representation view="ComparativeRenderView" type="PartLabelsRepresentation" port="2"/>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </InspectionProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
