<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <LabelTakingProxy name="SelectFibersByData" class="vtkSelectFibersByData"
                      label="Select Fibers By Data">
      <Documentation short_help="Keep the fibers that pass a closed surface or labels of an image.">
        Keeps whole fibers by a rule about another dataset. Segments count, not only points. Chain these
        filters for "and", and use Unite Fibers for "or".
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets polydata unstructured"/>
        <Documentation>Fibers, or any other lines.</Documentation>
      </InputProperty>
      <InputProperty name="Region" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="region_arrays" attribute_type="any" number_of_components="1" optional="1"/>
        <Documentation>
          A closed surface, a mesh of solid cells, or an image of labels, in the space of the fibers.
          Surfaces that overlap are united, and one wholly inside another is a hollow.
        </Documentation>
      </InputProperty>
      <IntVectorProperty name="Rule" command="SetRule" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Through" value="0"/>
          <Entry text="Not Through" value="1"/>
          <Entry text="Ends In" value="2"/>
          <Entry text="Inside" value="3"/>
        </EnumerationDomain>
        <Documentation>
          Through keeps a fiber with any part in the region, and Not Through the others. Ends In
          asks for either end, and Inside for all of the fiber.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="LabelArray" command="SetLabelArray" number_of_elements="5"
                            element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="region_arrays">
          <RequiredProperties>
            <Property function="Input" name="Region"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array of an image that holds the labels. A surface ignores it.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Labels" command="AddLabel" clean_command="ClearLabels"
                            repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          The region is the voxels with one of these values. With none, it is the voxels that are
          neither 0 nor NaN. A surface ignores them. A script may give names among the numbers.
        </Documentation>
        <Hints>
          <TakesLabelNames/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="LabelNames" command="AddLabelName" clean_command="ClearLabelNames"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="0" panel_widget="label_names">
        <Documentation>More labels, by their names in the image's table.</Documentation>
        <Hints>
          <LabelsOf property="Region"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="SearchRadius" command="SetSearchRadius" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          For Ends In: an end in no label takes that of the nearest voxel within this many world
          units, as in Connectome. 0 is off. A surface ignores it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Rule" value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Labels of an Image">
        <Property name="LabelArray"/>
        <Property name="LabelNames"/>
        <Property name="Labels"/>
        <Hints>
          <PropertyWidgetDecorator type="InputKind" property="Region" kinds="image"/>
        </Hints>
      </PropertyGroup>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </LabelTakingProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
