<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MapVolumeToCortex" class="vtkMapVolumeToCortex" label="Map Volume To Cortex">
      <Documentation short_help="Average a volume through the gray matter, for each point of a cortex.">
        Adds a point array with the volume's mean between the white and the pial surface. It is NaN
        where the volume has no values. Of labels it takes the commonest.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>A cortex. Any other surface is sampled at its own points.</Documentation>
      </InputProperty>
      <InputProperty name="Volume" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="point" number_of_components="1"/>
        <Documentation>An image in the same space, on any grid.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";1;0;0;"
                            default_values_delimiter=";" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Volume" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The volume's values.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Threshold" command="SetThreshold" number_of_elements="1"
                            default_values="-1">
        <Documentation>
          The least magnitude that shows in color, in the map's units. A negative number stands for
          what chance exceeds once in a thousand. It changes no value.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="ResultArrayName" command="SetResultArrayName"
                            number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The name of the new array. Empty means that of the volume's.</Documentation>
      </StringVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Cortex"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
