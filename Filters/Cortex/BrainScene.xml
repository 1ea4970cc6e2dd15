<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BrainScene" class="vtkBrainScene" label="Brain Scene">
      <Documentation short_help="Show activation inside a cortex.">
        Joins a cortex with an MRI, labels and activation, each on its own grid, for the Hybrid Brain
        representation. The second output lists the areas, with the depth and the parcel of each
        peak.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>A cortex, as Cortex Reader gives it.</Documentation>
      </InputProperty>
      <InputProperty name="Anatomy" command="SetAnatomyConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>An MRI of the subject, to blend into cuts.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <InputProperty name="Segmentation" command="SetSegmentationConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>Labels such as aseg, which show the inner structures in cuts.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <InputProperty name="Activation" command="SetActivationConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" array="AreaId"/>
        <Documentation>The output of Activation Areas.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <DoubleVectorProperty name="Inflation" command="SetInflation" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          From 0 to 1, the share of the way to the inflated cortex. The activation in and near the
          gray matter comes along, and all else is left out.
        </Documentation>
      </DoubleVectorProperty>
      <OutputPort name="Scene" index="0"/>
      <OutputPort name="Areas" index="1"/>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Cortex"/>
        <Representation view="RenderView" type="BrainRepresentation" port="0"/>
        <Representation view="ComparativeRenderView" type="BrainRepresentation" port="0"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
