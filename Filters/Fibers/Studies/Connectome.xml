<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="Connectome" class="vtkConnectome" label="Connectome">
      <Documentation short_help="Count the fibers between each pair of regions.">
        Adds the cell arrays StartLabel and EndLabel. The other outputs are the matrix, a graph in
        the space of the fibers, and a heat map.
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
        <InputArrayDomain name="of_fibers" attribute_type="cell" number_of_components="1" optional="1"/>
        <Documentation>Fibers, or any other lines.</Documentation>
      </InputProperty>
      <InputProperty name="Parcellation" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <Documentation>An image of labels in the same space.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="SearchRadius" command="SetSearchRadius" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          An end in no region takes that with the nearest voxel within this many world units. 0
          takes 4 mm.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Weights" command="SetWeights" number_of_elements="1"
                            default_values="None">
        <ArrayListDomain name="array_list" input_domain_name="of_fibers" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          A cell array, such as SIFT2's. The matrix then has its sums in place of counts.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MeanOf" command="SetMeanOf" number_of_elements="1"
                            default_values="None">
        <ArrayListDomain name="array_list" input_domain_name="of_fibers" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          A cell array, such as Length. The matrix then has its weighted means.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Connection" command="SetConnection" number_of_elements="2"
                         default_values="0 0">
        <Documentation>
          Only the fibers between these two labels are kept. 0 stands for any. Selecting a cell of
          the heat map, an edge or a row sets it.
        </Documentation>
      </IntVectorProperty>
      <OutputPort name="Fibers" index="0"/>
      <OutputPort name="Matrix" index="1"/>
      <OutputPort name="Graph" index="2"/>
      <OutputPort name="Heat Map" index="3"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation" port="0"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation" port="0"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation" port="0"/>
        <View type="SpreadSheetView" port="1"/>
        <View type="None" port="3"/>
        <SelectionSets property="Connection" array="Labels" column="Label"/>
        <FirstDisplay port="2">
          <Value name="LineWidth" is="2"/>
          <Value name="PointSize" is="10"/>
          <Value name="RenderPointsAsSpheres" is="1"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
