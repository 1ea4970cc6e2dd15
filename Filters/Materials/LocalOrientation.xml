<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LocalOrientation" class="vtkLocalOrientation" label="Local Orientation">
      <Documentation short_help="Find the direction of a material's fibers.">
        Adds the array Tensors, whose major axis runs along the fibers, for Tensor Measures and
        Track Fibers. The second output is the mean orientation tensor.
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
        <Documentation>An image of a material with fibers.</Documentation>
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
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The standard deviation of the window, in world units. It should be at least a fiber's
          radius. 0 takes 3 voxels.
        </Documentation>
      </DoubleVectorProperty>
      <OutputPort name="Image" index="0"/>
      <OutputPort name="Mean" index="1"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <RepresentationType view="RenderView" type="Slice" port="0"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
