<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MeasureFibers" class="vtkMeasureFibers" label="Measure Fibers">
      <Documentation short_help="Measure the shape of each fiber.">
        Adds the cell arrays MeanCurvature, in radians per world unit (1/mm for a brain), and
        EndpointDistance, the straight distance between the ends in world units.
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
      <DoubleVectorProperty name="CurvatureScale" command="SetCurvatureScale" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Bends are measured between chords of about this length, in world units. A shorter scale
          sees finer bends, and more of the error of compression. 0 means 100 times the tolerance of
          the fibers, which is 2 mm by default.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
