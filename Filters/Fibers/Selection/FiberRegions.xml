<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FiberRegions" class="vtkFiberRegions" label="Fiber Regions">
      <Documentation short_help="Show all the regions that select a bundle.">
        Gives the region of each Select Fibers and Select Fibers By Data that led to its input, with
        the cell arrays Rule and RuleColor. They show before the fibers in 3D, and as outlines in the
        three planes. Through is yellow, Not Through red, Ends In white, and Inside pink.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets"/>
        <Documentation>Fibers that have been selected.</Documentation>
      </InputProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="RegionsRepresentation"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
