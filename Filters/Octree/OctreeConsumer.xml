<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <Proxy name="OctreeConsumerBase">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <!-- A domain cannot name our class, so the array OctreeLevels marks it. -->
        <InputArrayDomain name="octree_levels" attribute_type="field" number_of_components="10"/>
        <Documentation>An octree, from Octree Reader or Build Octree.</Documentation>
      </InputProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
