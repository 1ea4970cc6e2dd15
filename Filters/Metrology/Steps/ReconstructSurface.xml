<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructSurface" class="vtkReconstructSurface" label="Reconstruct Surface">
      <Documentation short_help="Make a mesh from points with normals.">
        Gives triangles that pass through the points and face outward, with the surfaces of any
        voids.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="pointset" or_array="Edges"/>
        <Documentation>Points whose normals all point to the same side of their surface, or the result of Canny Edges.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Poisson"/>
          <Entry value="1" text="Signed Distance"/>
        </EnumerationDomain>
        <Documentation>
          Poisson gives a closed surface, and spans gaps between the points. Signed Distance leaves
          gaps open.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CellSize" command="SetCellSize" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The side of the grid's cells, and so roughly of the triangles, in world units. 0 follows
          the points' spacing. Larger cells smooth more and need less memory.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Radius" command="SetRadius" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far a point counts, in world units. More closes gaps and rounds edges. 0 follows the
          cell size and the points' spacing.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
