<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ActivationAreas" class="vtkActivationAreas" label="Activation Areas">
      <Documentation short_help="Divide a statistical map into areas, one for each peak.">
        Adds the point array AreaId, which counts from 1 by falling peak magnitude and is 0 in the
        background. Negative values form areas of their own. The second output lists each area with
        its peak, its size and its cluster.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="point" number_of_components="1"/>
        <Documentation>A statistical map. NaN and 0 are background.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";0;0;0;"
                            default_values_delimiter=";" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The map's values.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Threshold" command="SetThreshold" number_of_elements="1"
                            default_values="-1">
        <ActivationLevelDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
          </RequiredProperties>
        </ActivationLevelDomain>
        <Documentation>
          Voxels of at least this magnitude take part, in the map's units. It starts at what chance
          exceeds once in a thousand, by the header's statistic or the map's noise. A negative
          number stands for that of any map.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MergeHeight" command="SetMergeHeight" number_of_elements="1"
                            default_values="-1">
        <ActivationLevelDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
          </RequiredProperties>
        </ActivationLevelDomain>
        <Documentation>
          Two hills merge if the lower peak stands less than this above the pass between them, in
          the map's units. 0 keeps every peak. It starts at 1/25 of the map's largest magnitude, and
          a negative number stands for that share of any map.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SmallestCluster" command="SetSmallestCluster" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Clusters of less volume are left out. It is in cubic world units.
        </Documentation>
      </DoubleVectorProperty>
      <InputProperty name="Atlas" command="SetAtlasConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>Labels in the same space, which name the Region of each peak.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <OutputPort name="Map" index="0"/>
      <OutputPort name="Areas" index="1"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Cortex"/>
        <RepresentationType view="RenderView" type="Slice" port="0"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
