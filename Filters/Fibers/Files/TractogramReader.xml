<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TractogramReader" class="vtkTractogramReader" label="Tractogram Reader">
      <Documentation short_help="Read a tractogram of any size.">
        Reads .tck, .tck.gz, .trk, .trk.gz, .trx, .fbl, .tt.gz, .vtk and .vtp files in RAS
        millimeters, with their arrays and groups, and compresses the fibers as it reads.
      </Documentation>
      <HeldFileProperty name="FileName" command="SetFileName" number_of_elements="1"
                        animateable="0" panel_visibility="never"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>The tractogram. For a TRX folder, the folder or its header.json.</Documentation>
      </HeldFileProperty>
      <HeldFileProperty name="ScalarFiles" command="AddScalarFile" clean_command="ClearScalarFiles"
                        repeat_command="1" number_of_elements="0" animateable="0"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>
          Files of values, each of which becomes an array named after it: a .tsf with one value for
          each point, or text with one or more for each fiber, such as SIFT2 weights. Changing them
          does not read the fibers again.
        </Documentation>
        <Hints>
          <FileChooser extensions="tsf txt csv tsv" file_description="Scalar files"/>
        </Hints>
      </HeldFileProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          No point moves farther than this, in millimeters. 0 means 0.02 mm. A .fbl file keeps the
          tolerance that it was written with.
        </Documentation>
      </DoubleVectorProperty>
      <!-- Without it ParaView would make a new reader, which looks for relative names anew. -->
      <Property name="Reload" command="Modified" panel_visibility="never"/>
      <Hints>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="tck tck.gz trk trk.gz trx fbl tt.gz TCK TCK.GZ TRK TRK.GZ TRX FBL TT.GZ"
                       filename_patterns="header.json *.[tT][cCrR][kK] *.[tT][cCrR][kK].[gG][zZ] *.[tT][rR][xX] *.[fF][bB][lL]"
                       file_description="Tractograms"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
    <!-- OpenDataFile takes the first reader by name, which must not be LegacyVTKFileReader. -->
    <SourceProxy name="FiberBundleReader" class="vtkTractogramReader" label="Fiber Bundle Reader"
                 base_proxygroup="sources" base_proxyname="TractogramReader">
      <Documentation short_help="Read the fibers of a .vtk or .vtp from 3D Slicer.">
        The Tractogram Reader, as ParaView offers it for a .vtk or .vtp that holds only lines
        and states their space.
      </Documentation>
      <Hints>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="vtk vtp" file_description="Slicer Fiber Bundles"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
