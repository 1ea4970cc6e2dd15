<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="UniteFibers" class="vtkUniteFibers" label="Unite Fibers">
      <Documentation short_help="Keep the fibers that are in any of several selections.">
        Gives each fiber of its inputs once, in file order. It keeps the arrays that all inputs have, with
        the values of the first input that holds the fiber.
      </Documentation>
      <InputProperty name="Input" command="AddInputConnection" clean_command="RemoveAllInputs"
                     multiple_input="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets polydata unstructured"/>
        <Documentation>Fiblets: selections from one reader or source.</Documentation>
      </InputProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
