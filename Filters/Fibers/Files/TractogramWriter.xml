<ServerManagerConfiguration>
  <ProxyGroup name="internal_writers">
    <Proxy name="TractogramWriterBase">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets polydata unstructured"/>
        <Documentation>Fiblets, or a dataset of lines.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The file to write. Its extension decides the format.</Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>
  <!-- ParaView takes the first writer by name that has a file's last extension. Its dialog sorts
       the types by their descriptions, and appends the extension that sorts first. -->
  <ProxyGroup name="writers">
    <WriterProxy name="BundleVtkWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes fiblets and their arrays as lines for 3D Slicer.</Documentation>
      <InputProperty name="Input" command="SetInputConnection" override="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <FibletWriterDomain name="kind"/>
        <Documentation>Fiblets.</Documentation>
      </InputProperty>
      <Hints>
        <WriterFactory extensions="vtk" file_description="Slicer Fiber Bundle"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="BundleVtpWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes fiblets and their arrays as lines in VTK's XML format.</Documentation>
      <InputProperty name="Input" command="SetInputConnection" override="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <InputKindDomain name="kind" kinds="fiblets"/>
        <Documentation>Fiblets.</Documentation>
      </InputProperty>
      <Hints>
        <WriterFactory extensions="vtp" file_description="Slicer XML Fiber Bundle"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="FblWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes compressed fibers, which open without being encoded again.</Documentation>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          For polylines: no point moves farther than this, in world units. 0 means 1/10,000 of the
          diagonal of the bounds. Fiblets keep the tolerance that they have.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <WriterFactory extensions="fbl FBL" file_description="Fiblet Tractogram"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="TckWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes fibers for MRtrix. The format holds no arrays.</Documentation>
      <Hints>
        <WriterFactory extensions="tck TCK" file_description="MRtrix Tractogram"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="TrkWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes fibers and their arrays for TrackVis.</Documentation>
      <Hints>
        <WriterFactory extensions="trk TRK" file_description="TrackVis Tractogram"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="TrkGzWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes fibers and their arrays for TrackVis, gzipped.</Documentation>
      <Hints>
        <WriterFactory extensions="trk.gz gz" file_description="TrackVis Tractogram, gzipped"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="TsfWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes a point array for MRtrix, to go with the .tck of the same fibers.</Documentation>
      <InputProperty name="Input" command="SetInputConnection" override="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <InputKindDomain name="kind" kinds="fiblets polydata unstructured"/>
        <InputArrayDomain name="input_array" attribute_type="point" number_of_components="1"/>
        <Documentation>Fibers with a point array.</Documentation>
      </InputProperty>
      <StringVectorProperty name="PointArray" command="SetPointArray" number_of_elements="1"
                            default_values="Automatic">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="Automatic">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array to write. Automatic is the one that is named like the file, else the active
          scalars, else the last.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="tsf" file_description="MRtrix Track Scalars"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="TrxWriter" class="vtkTractogramWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="TractogramWriterBase">
      <Documentation>Writes fibers, their arrays and their groups as TRX.</Documentation>
      <Hints>
        <!-- The space puts it first, as the type that keeps everything. -->
        <WriterFactory extensions="trx TRX" file_description=" TRX Tractogram"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
