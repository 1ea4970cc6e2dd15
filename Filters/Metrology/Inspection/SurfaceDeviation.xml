<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <InspectionProxy name="SurfaceDeviation" class="vtkSurfaceDeviation" label="Surface Deviation">
      <Documentation short_help="Measure how far a surface lies from a reference, such as its CAD model.">
        Adds the point array Deviation: the distance to the reference in world units, positive
        outside it. The second output is a table of its statistics.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>The measured mesh or points.</Documentation>
      </InputProperty>
      <InputProperty name="Reference" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>
          The nominal mesh, in the same unit. If it is open, its normals say which side is outside.
        </Documentation>
      </InputProperty>
      <IntVectorProperty name="Align" command="SetAlign" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          First moves the input onto the reference by a rigid best fit, from any pose. The field
          array Transform has the matrix.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The table gives the share that deviates by at most this, in world units. 0 takes a
          thousandth of the diagonal of the reference's bounds.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="WeightByArea" command="SetWeightByArea" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Counts each point in the table by the area around it, for a mesh of uneven density.
        </Documentation>
      </IntVectorProperty>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Statistics" index="1"/>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </InspectionProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
