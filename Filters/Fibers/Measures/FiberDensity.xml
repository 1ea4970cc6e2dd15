<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FiberDensity" class="vtkFiberDensity" label="Fiber Density">
      <Documentation short_help="Make an image of fibers per voxel.">
        Gives an image with the point array Density: the number of fibers whose segments cross each
        voxel. A fiber counts once in a voxel, however often it returns.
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
        <InputArrayDomain name="weights" attribute_type="cell" number_of_components="1" optional="1"/>
        <Documentation>Fibers, or any other lines.</Documentation>
      </InputProperty>
      <IntVectorProperty name="UseReferenceGrid" command="SetUseReferenceGrid" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes the voxels of the scan that the fibers were tracked in, as a .trk or a .trx gives
          them, instead of the spacing.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="InputKind" array="ReferenceVoxelToWorld"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The side of a voxel, in world units. 0 means a round number near 1/200 of the longest side
          of the bounds, which is 1 mm for a human brain.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="UseReferenceGrid" value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="Weights" command="SetWeights" number_of_elements="1"
                            default_values="None">
        <ArrayListDomain name="array_list" input_domain_name="weights" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          A cell array, such as SIFT2 weights. Each fiber then adds its value to a voxel instead of
          1.
        </Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
