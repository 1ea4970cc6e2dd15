<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ClusterFibers" class="vtkClusterFibers" label="Cluster Fibers">
      <Documentation short_help="Group fibers that run alike, by QuickBundles.">
        Adds the cell array ClusterId, which counts from 0 by falling size. The second output has a
        row for each cluster, and the third its center line.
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
      <DoubleVectorProperty name="Distance" command="SetDistance" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          A fiber joins the nearest cluster whose center line is on average within this many world
          units of it. 0 takes 10 mm.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SmallestCluster" command="SetSmallestCluster" number_of_elements="1"
                         default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Clusters of fewer fibers are dropped.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Clusters" command="AddCluster" clean_command="ClearClusters"
                         repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          Only the fibers of these are kept. With none, all are. Selecting rows or center lines sets
          it.
        </Documentation>
      </IntVectorProperty>
      <OutputPort name="Fibers" index="0"/>
      <OutputPort name="Clusters" index="1"/>
      <OutputPort name="Center Lines" index="2"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation" port="0"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation" port="0"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation" port="0"/>
        <View type="SpreadSheetView" port="1"/>
        <View type="None" port="2"/>
        <SelectionSets property="Clusters" array="ClusterId"/>
        <FirstDisplay port="2">
          <Value name="LineWidth" is="4"/>
          <Value name="RenderLinesAsTubes" is="1"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
