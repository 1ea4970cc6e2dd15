<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RefineSubvoxel" class="vtkRefineSubvoxel" label="Refine Subvoxel">
      <Documentation short_help="Move points or a mesh onto the edges of a scan.">
        Moves each point along its normal to where the volume's gradient is steepest, and turns no
        triangle over. Points outside the volume or with no edge nearby stay. Cells and arrays are
        kept.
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
        <Documentation>Points, a mesh, or a mask of edges. Without normals, those of the mesh serve, or else the gradient.</Documentation>
      </InputProperty>
      <InputProperty name="Volume" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="image octree"/>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" number_of_components="1"/>
        <Documentation>An image or an octree in the same space.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";1;0;0;"
                            default_values_delimiter=";" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Volume" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The scan's values.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="SearchDistance" command="SetSearchDistance" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far a point may move to each side, in world units. 0 is three voxels, or more in a
          blurry scan.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Level" command="SetLevel" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The level of the octree to read. 0 is full resolution, and each further level has half of
          it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="InputKind" property="Volume" kinds="octree"/>
        </Hints>
      </IntVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
