<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MapFibersToCortex" class="vtkMapFibersToCortex" label="Map Fibers To Cortex">
      <Documentation short_help="Show where a bundle ends on a cortex.">
        Adds the point array EndDensity: the number of fibers' ends for each unit of the white
        surface's area.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>A cortex.</Documentation>
      </InputProperty>
      <InputProperty name="Fibers" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets polydata unstructured"/>
        <Documentation>Fibers in the same space, or any other lines.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="SearchRadius" command="SetSearchRadius" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          An end counts if it lies this near to the white or the pial surface, in world units. 0
          stands for 5 mm.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Smoothing" command="SetSmoothing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The standard deviation over which an end is spread, in world units. 0 stands for 2 mm.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Cortex"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
