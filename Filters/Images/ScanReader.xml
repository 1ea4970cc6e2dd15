<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader by name that accepts a file, so this name must sort
         before DICOMReader and the other stock readers. Python's ScanReader comes from the label. -->
    <SourceProxy name="AnyScanReader" class="vtkScanReader" label="Scan Reader">
      <Documentation short_help="Read a CT or MRI volume in world space.">
        Reads NIfTI, NRRD, MetaImage, MGH and DICOM series. Anatomical scans are placed in RAS
        millimeters, so that they line up with their fibers. Other volumes keep the coordinates of
        their file. A 4D file gives one component of Intensity for each volume.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The scan. For DICOM, a folder or any one file of the series.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Resample" command="SetResample" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Off"/>
          <Entry value="1" text="Linear"/>
          <Entry value="2" text="Nearest"/>
        </EnumerationDomain>
        <Documentation>
          Puts an oblique or sheared scan on a grid along the world's axes, with the same spacing in
          millimeters, for filters that ignore an image's direction. Use Nearest for labels. Voxels
          outside the scan are 0. A scan that already lies along the axes is not changed.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ReplaceNaN" label="Replace NaN" command="SetReplaceNaN"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Reads NaN as 0. Many maps have NaN outside the brain, which Volume draws as a solid block
          and which turns parts of a Contour black.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="FileAxes" command="SetFileAxes" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="As Stored"/>
          <Entry value="2" text="LPS"/>
        </EnumerationDomain>
        <Documentation>
          What the file's coordinates mean. Automatic follows the header. As Stored keeps them. LPS
          takes them for left, posterior and superior, and negates x and y to give RAS.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="nii nii.gz hdr img hdr.gz img.gz nrrd nhdr mha mhd mgh mgz mgh.gz dcm dicom ima NII NII.GZ HDR IMG NRRD NHDR MHA MHD MGH MGZ DCM IMA"
                       file_description="CT and MRI Scans"/>
        <!-- DICOM files and folders have any name. As a regular expression this pattern has
             CanReadFile asked about every path, and as a wildcard it adds nothing to the dialog. -->
        <ReaderFactory filename_patterns="^" is_directory="1" file_description="DICOM Folders"/>
        <!-- The stock default is an outline, which ignores the direction of an oblique scan. -->
        <RepresentationType view="RenderView" type="Slice"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
