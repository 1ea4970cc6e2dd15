<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <VolumeFilterProxy name="WatershedSegmentation" class="vtkWatershedSegmentation" label="Watershed Segmentation"
                       base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <Documentation short_help="Split touching grains, or a pore space at its throats.">
        Adds the array Label to an image, or gives an octree of labels. The second output has a row
        for each.
      </Documentation>
      <InputProperty name="Markers" command="SetMarkersConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="image octree"/>
        <Hints>
          <Optional/>
        </Hints>
        <Documentation>
          Labels on the voxels of the scan, and 0 elsewhere. The result then has just these labels.
        </Documentation>
      </InputProperty>
      <IntVectorProperty name="Flood" command="SetFlood" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Distance"/>
          <Entry value="1" text="Gradient"/>
        </EnumerationDomain>
        <Documentation>
          Distance splits one phase at its necks. Gradient splits the whole scan at its edges. It
          has no Phase, and its Merge Height is a slope in gray for each unit of length.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Phase" command="SetPhase" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Material"/>
          <Entry value="1" text="Pores"/>
        </EnumerationDomain>
        <Documentation>
          What is split. The other phase gets the label 0.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MergeHeight" command="SetMergeHeight" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Two parts stay one if the radius of the smaller exceeds that of their neck by less than
          this, in world units. 0 takes 0.6 voxel, or 12% of that radius if it is more.
        </Documentation>
      </DoubleVectorProperty>
      <OutputPort name="Labels" index="0"/>
      <OutputPort name="Rows" index="1"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <RepresentationType view="RenderView" type="Slice" port="0"/>
        <AddsArray name="Label"/>
        <RowsArePlaces port="1"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </VolumeFilterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
