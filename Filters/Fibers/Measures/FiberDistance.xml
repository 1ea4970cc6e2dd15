<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FiberDistance" class="vtkFiberDistance" label="Fiber Distance">
      <Documentation short_help="Measure how near each fiber comes to a target.">
        Adds the cell array Distance: the least distance from each fiber's segments to a surface,
        lines or points, in world units.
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
      <InputProperty name="Target" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Any dataset. Solid cells count by their outer surface. An image with voxels of 0 or NaN is
          a mask, and counts by its other voxels.
        </Documentation>
      </InputProperty>
      <IntVectorProperty name="PerPoint" command="SetPerPoint" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also adds the point array Distance, in world units. It takes 4 bytes a point, and far more
          time.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
