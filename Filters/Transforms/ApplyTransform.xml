<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <ApplyTransformProxy name="ApplyTransform" class="vtkApplyTransform" label="Apply Transform">
      <Documentation short_help="Bring fibers, a scan or a mesh into another space.">
        Takes its input from the space of a registration's moving scan to that of its fixed one. It
        reads the affines and warp fields of ITK and ANTs, the matrices of FLIRT and MRtrix, and
        FreeSurfer's LTAs.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets image pointset"/>
        <Documentation>Fibers, an image or a mesh, in millimeters.</Documentation>
      </InputProperty>
      <StringVectorProperty name="TransformFile" command="SetTransformFile" number_of_elements="1"
                            default_values="">
        <FileListDomain name="files"/>
        <Documentation>The file that the registration wrote.</Documentation>
      </StringVectorProperty>
      <InputProperty name="Moving" command="SetMovingConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>
          The scan that was registered. FLIRT's matrix needs it, and others are checked against it.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <InputProperty name="Fixed" command="SetFixedConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>The scan that it was registered to.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <IntVectorProperty name="Invert" command="SetInvert" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Goes from the fixed scan to the moving one. Fibers and meshes need this with an inverse
          warp field.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="FLIRT"/>
          <Entry value="2" text="MRtrix"/>
        </EnumerationDomain>
        <Documentation>
          Of a plain matrix. Automatic takes a .mat file for FLIRT's, and any other for MRtrix's.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Spaces"/>
        <OfFiblets>
          <Representation view="RenderView" type="TractogramRepresentation" port="0"/>
          <Representation view="ComparativeRenderView" type="TractogramRepresentation" port="0"/>
          <Representation view="SpreadSheetView" type="TractogramSheetRepresentation" port="0"/>
        </OfFiblets>
        <OfImages>
          <StartsAsSlice/>
        </OfImages>
      </Hints>
    </ApplyTransformProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
