<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SampleAlongFibers" class="vtkSampleAlongFibers" label="Sample Along Fibers">
      <Documentation short_help="Measure an image along each fiber.">
        Adds cell arrays with the mean, the least and the greatest value of an image along each
        fiber, in the image's units. They follow the segments, however long, and the mean is weighted
        by length. NaN values and parts outside the image are skipped.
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
        <InputArrayDomain name="input_array" attribute_type="any"/>
        <Documentation>An image in the same space as the fibers. It may be oblique.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" command="SelectScalars" number_of_elements="5"
                            element_types="0 0 0 0 2" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Image" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The image's array. Each of its components is measured.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Interpolation" command="SetInterpolation" number_of_elements="1"
                         default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Nearest"/>
          <Entry value="1" text="Trilinear"/>
        </EnumerationDomain>
        <Documentation>
          Trilinear blends the eight voxels around a point. Nearest takes the voxel that holds it,
          which suits labels.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ResultName" command="SetResultName" number_of_elements="1"
                            default_values="" panel_visibility="advanced">
        <Documentation>
          With FA here, the arrays are MeanFA, MinFA and MaxFA. Empty means the name of the image's
          array.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="PerPoint" command="SetPerPoint" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also adds a point array with the value at each point. It takes 4 bytes a point for each
          component.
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
