<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SelectFiberGroups" class="vtkSelectFiberGroups" label="Select Fiber Groups">
      <Documentation short_help="Keep the fibers of named groups.">
        Keeps the fibers that are in any checked group, such as the bundles of a .trx file. It also works
        after another selection.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets" array="GroupNames"/>
        <Documentation>Fiblets from a file that has groups.</Documentation>
      </InputProperty>
      <StringVectorProperty name="GroupsInfo" information_only="1">
        <ArraySelectionInformationHelper attribute_name="Group"/>
      </StringVectorProperty>
      <StringVectorProperty name="Groups" command="SetGroupChosen" clean_command="ClearGroups"
                            repeat_command="1" number_of_elements_per_command="2" number_of_elements="0"
                            element_types="2 0" information_property="GroupsInfo">
        <FiberGroupsDomain name="array_list">
          <RequiredProperties>
            <Property function="ArrayList" name="GroupsInfo"/>
          </RequiredProperties>
        </FiberGroupsDomain>
        <Documentation>The groups to keep.</Documentation>
      </StringVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
