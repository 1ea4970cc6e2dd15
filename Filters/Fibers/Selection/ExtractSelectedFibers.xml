<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <ExtractSelectedFibersProxy name="ExtractSelectedFibers" class="vtkExtractSelectedFibers"
                                label="Extract Selected Fibers">
      <Documentation short_help="Make a subset of the selected fibers.">
        Gives the fibers that are selected, or that have a selected point. The subset shares the
        compressed fibers of its input.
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
      <InputProperty name="Selection" command="SetSelectionConnection" panel_visibility="default">
        <DataTypeDomain name="input_type">
          <DataType value="vtkSelection"/>
        </DataTypeDomain>
        <Documentation>It starts as a copy of the selection on the input.</Documentation>
        <Hints>
          <SelectionInput/>
          <!-- This links nothing, but makes a trace skip the property. With it, the whole filter
               would be left out. In a replay, the filter copies the traced selection again. -->
          <PropertyLink group="settings"/>
        </Hints>
      </InputProperty>
      <StringVectorProperty name="SelectionText" number_of_elements="1" default_values=""
                            panel_visibility="advanced">
        <Documentation>The selection as text, in which a Python state keeps it.</Documentation>
        <Hints>
          <Widget type="multi_line"/>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMExtractSelectionProxyInitializationHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </ExtractSelectedFibersProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
