<ServerManagerConfiguration>
  <ProxyGroup name="internal_writers">
    <Proxy name="ScanWriterBase">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <InputKindDomain name="kind" kinds="image octree"/>
        <!-- A scan that is too large to load shows no arrays. -->
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image or an octree.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The file to write. Its extension decides the format.</Documentation>
      </StringVectorProperty>
      <!-- The default is as in OctreeOfImageBase. -->
      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";0;0;0;"
                            default_values_delimiter=";" animateable="0">
        <NewestArrayDomain name="array_list" attribute_type="Scalars"
                           input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </NewestArrayDomain>
        <Documentation>The array to save. Each of its components becomes a volume.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="Placeholder" text="Automatic"/>
        </Hints>
      </StringVectorProperty>
      <!-- The domain of Scalars fills it in where several arrays could be meant. -->
      <StringVectorProperty name="GuessedScalars" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2"
                            default_values="1;0;0;0;" default_values_delimiter=";"
                            is_internal="1" panel_visibility="never"/>
    </Proxy>
  </ProxyGroup>
  <!-- Of the writers that take the input and the name's last extension, ParaView picks the first by
       name. -->
  <ProxyGroup name="writers">
    <WriterProxy name="CompressedNiftiWriter" class="vtkScanWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="ScanWriterBase">
      <Documentation>Writes a scan as NIfTI, with gzip.</Documentation>
      <Hints>
        <WriterFactory extensions="nii.gz gz" file_description="Compressed NIfTI Scan"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="AnyNiftiWriter" class="vtkScanWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="ScanWriterBase">
      <Documentation>Writes a scan as NIfTI.</Documentation>
      <Hints>
        <WriterFactory extensions="nii NII" file_description="NIfTI Scan"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="NrrdScanWriter" class="vtkScanWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="ScanWriterBase">
      <Documentation>Writes a scan as NRRD, which holds any unit, and gradients.</Documentation>
      <Hints>
        <WriterFactory extensions="nrrd NRRD" file_description="NRRD Scan"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="MgzScanWriter" class="vtkScanWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="ScanWriterBase">
      <Documentation>Writes a scan in millimeters for FreeSurfer.</Documentation>
      <Hints>
        <WriterFactory extensions="mgz MGZ" file_description="FreeSurfer Scan"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="ImageJStackWriter" class="vtkScanWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="ScanWriterBase">
      <Documentation>Writes a scan that is not oblique as one TIFF file for ImageJ.</Documentation>
      <Hints>
        <WriterFactory extensions="tif TIF" file_description="ImageJ TIFF Stack"/>
      </Hints>
    </WriterProxy>
    <!-- The stock writer of this extension drops the spacing, the origin and the unit. -->
    <WriterProxy name="ImageJLongNameWriter" class="vtkScanWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="ScanWriterBase">
      <Documentation>The same as .tif, for data that come from Tomotract.</Documentation>
      <InputProperty name="Input" command="SetInputConnection" override="1">
        <InputKindDomain name="kind" kinds="image octree"/>
        <OwnDataDomain name="own"/>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image or an octree.</Documentation>
      </InputProperty>
      <Hints>
        <WriterFactory extensions="tiff" file_description="ImageJ TIFF Stack"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
