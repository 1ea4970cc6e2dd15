<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <InspectionProxy name="FitPrimitives" class="vtkFitPrimitives" label="Fit Primitives">
      <Documentation short_help="Find and measure the planes, cylinders, spheres, cones and tori of a mesh.">
        Adds the cell array PrimitiveId. The second output lists each primitive with its diameter and
        form error, and the third the angles and distances between them. The fourth labels them.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>A mesh from a scan or from CAD, or a selection of one.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far a point may lie from its primitive, in world units. 0 takes it from the mesh's
          noise, and keeps a face of poor form whole.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SmallestArea" command="SetSmallestArea" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Primitives of less area, in square world units, are left out.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParallelAngle" command="SetParallelAngle" number_of_elements="1"
                            default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="45"/>
        <Documentation>
          Planes and axes within this many degrees of parallel get a distance, at their centers.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="PairedPrimitives" command="SetPairedPrimitives" number_of_elements="1"
                         default_values="100" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="2000"/>
        <Documentation>The table of pairs covers this many of the largest primitives.</Documentation>
      </IntVectorProperty>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Primitives" index="1"/>
      <OutputPort name="Pairs" index="2"/>
      <OutputPort name="Labels" index="3"/>
      <Hints>
        <Representation view="RenderView" type="PartLabelsRepresentation" port="3"/>
        <Representation view="ComparativeRenderView" type="PartLabelsRepresentation" port="3"/>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
        <View type="SpreadSheetView" port="1"/>
        <View type="None" port="2"/>
      </Hints>
    </InspectionProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
