<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="OtsuMask" class="vtkOtsuMask" label="Otsu Mask">
      <Documentation short_help="Tell material from air by Otsu's threshold.">
        Adds the array Mask, which is 1 from the threshold on, and 0 below it and for NaN. The
        threshold is in the field data.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" number_of_components="1"/>
        <Documentation>An image in which material is brighter than air.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";0;0;0;"
                            default_values_delimiter=";" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The scan's values.</Documentation>
      </StringVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
