<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BundleProfile" class="vtkBundleProfile" label="Bundle Profile">
      <Documentation short_help="Plot an image along a bundle.">
        Turns the fibers the same way, and samples the image at even nodes along each. It gives the
        bundle's center line, a row for each node, and rings that mark the nodes on the bundle.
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
      <InputProperty name="Image" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <Documentation>An image in the same space, whose scalars are sampled.</Documentation>
      </InputProperty>
      <IntVectorProperty name="NumberOfNodes" command="SetNumberOfNodes" number_of_elements="1"
                         default_values="100">
        <IntRangeDomain name="range" min="2"/>
        <Documentation>Along each fiber, from end to end.</Documentation>
      </IntVectorProperty>
      <OutputPort name="Center Line" index="0"/>
      <OutputPort name="Profile" index="1"/>
      <OutputPort name="Nodes" index="2"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Visibility replace_input="0"/>
        <View type="XYChartView" port="1"/>
        <RowsArePlaces port="1"/>
        <FirstDisplay port="0">
          <Value name="LineWidth" is="6"/>
          <Value name="RenderLinesAsTubes" is="1"/>
        </FirstDisplay>
        <FirstDisplay port="2">
          <Value name="LineWidth" is="4"/>
          <Value name="RenderLinesAsTubes" is="1"/>
        </FirstDisplay>
        <FirstDisplay port="1">
          <Value name="UseIndexForXAxis" is="0"/>
          <Value name="XArrayName" is="Node"/>
          <Value name="SeriesVisibility" is="Mean 1 Lower 1 Upper 1"/>
          <Value name="SeriesLineStyle" is="Mean 1 Lower 2 Upper 2"/>
          <Value name="SeriesColor" is="Mean 0 0 0 Lower 0.5 0.5 0.5 Upper 0.5 0.5 0.5"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
