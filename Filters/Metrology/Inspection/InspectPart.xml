<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <InspectionProxy name="InspectPart" class="vtkInspectPart" label="Inspect Part">
      <Documentation short_help="Check a scanned part against the tolerances of its drawing.">
        Lays the part on the datums of a plan, and adds the point array Deviation. The second output
        has a row for each check, with its uncertainty and whether it passes. The third labels them.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>The part's surface, in any pose.</Documentation>
      </InputProperty>
      <InputProperty name="Nominal" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>Its model, from Cad Reader or as a mesh.</Documentation>
      </InputProperty>
      <HeldFileProperty name="PlanFile" command="SetPlanFile" number_of_elements="1"
                        default_values="" animateable="0" si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>The text that names the faces, the datums and the checks.</Documentation>
        <Hints>
          <FileChooser extensions="plan txt" file_description="Inspection Plans"/>
        </Hints>
      </HeldFileProperty>
      <Property name="ReloadPlan" command="Modified" panel_widget="command_button">
        <Documentation>Reads the plan again, after you have changed it.</Documentation>
      </Property>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Checks" index="1"/>
      <OutputPort name="Labels" index="2"/>
      <Hints>
        <Representation view="RenderView" type="PartLabelsRepresentation" port="2"/>
        <Representation view="ComparativeRenderView" type="PartLabelsRepresentation" port="2"/>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </InspectionProxy>
  </ProxyGroup>
  <ProxyGroup name="writers">
    <WriterProxy name="PlanWriter" class="vtkPlanWriter" supports_parallel="1">
      <Documentation>Writes a first inspection plan for a model, to be edited.</Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>The model.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="plan" file_description="Inspection Plan"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
