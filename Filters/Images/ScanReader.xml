<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader by name that accepts a file, so this name must sort
         before DICOMReader and the other stock readers. Python's ScanReader comes from the label. -->
    <SourceProxy name="AnyScanReader" class="vtkScanReader" label="Scan Reader">
      <Documentation short_help="Read a CT or MRI volume in world space.">
        Reads NIfTI, Analyze, NRRD, MetaImage, MGH, MRtrix images, DICOM series, stacks of TIFF, PNG
        or BMP slices, .vgi and .pcr with .vol, SLC and raw voxels. Anatomical scans are placed in RAS
        millimeters, so that they line up with their fibers. Other volumes keep the coordinates of
        their file. A 4D file gives one component of Intensity for each volume. The field arrays
        Unit, Space and DiffusionGradients hold what the header says of those, and LabelValues,
        LabelNames and LabelColors the table of a label image.
      </Documentation>
      <HeldFileProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames"
                        repeat_command="1" number_of_elements="1" animateable="0"
                        panel_visibility="never"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>
          The scan. For DICOM and for slices, a folder or any one file of the series, or Bruker's
          log. A list of slices gives just those.
        </Documentation>
      </HeldFileProperty>
      <IntVectorProperty name="IsRaw" command="GetIsRaw" information_only="1" number_of_elements="1"
                         default_values="0" panel_visibility="never">
        <SimpleIntInformationHelper/>
      </IntVectorProperty>
      <IntVectorProperty name="Dimensions" command="SetDimensions" number_of_elements="3"
                         default_values="0 0 0">
        <Documentation>
          The number of voxels of a raw file along x, y and z, with x running fastest. 0 takes them
          from a header beside it, or from a name such as part_512x512x300_uint16.raw.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="IsRaw" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="DataType" command="SetDataType" number_of_elements="1"
                         default_values="-1">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="int8"/>
          <Entry value="1" text="uint8"/>
          <Entry value="2" text="int16"/>
          <Entry value="3" text="uint16"/>
          <Entry value="4" text="int32"/>
          <Entry value="5" text="uint32"/>
          <Entry value="6" text="int64"/>
          <Entry value="7" text="uint64"/>
          <Entry value="8" text="float32"/>
          <Entry value="9" text="float64"/>
        </EnumerationDomain>
        <Documentation>The type of a raw file's voxels. Automatic takes it from the name.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="IsRaw" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="ByteOrder" command="SetByteOrder" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Little Endian"/>
          <Entry value="2" text="Big Endian"/>
        </EnumerationDomain>
        <Documentation>
          The byte order of a raw file. Automatic is little-endian unless the name says otherwise.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="IsRaw" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="HeaderBytes" command="SetHeaderBytes" number_of_elements="1"
                         default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>How many bytes of a raw file come before its voxels.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="IsRaw" value="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="3"
                            default_values="0 0 0">
        <Documentation>
          The size of a voxel along the file's three axes, in world units. 0 keeps what the file
          says, or 1 where it says nothing, as raw files and most TIFF files do.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Resample" command="SetResample" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Off"/>
          <Entry value="1" text="Linear"/>
          <Entry value="2" text="Nearest"/>
        </EnumerationDomain>
        <Documentation>
          Puts an oblique or sheared scan on a grid along the world's axes, with the same spacings.
          Use Nearest for labels. Voxels outside the scan get the value of the air at its border. A
          scan that already lies along the axes is not changed.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ReplaceNaN" label="Replace NaN" command="SetReplaceNaN"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Reads NaN as 0. Many maps have NaN outside the brain.
        </Documentation>
      </IntVectorProperty>
      <HeldFileProperty name="LabelTable" command="SetLabelTable" number_of_elements="1"
                        default_values="" animateable="0" si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files" is_optional="1"/>
        <Documentation>
          Takes the voxels for labels, with the names and colors of this file: a FreeSurfer LUT, a
          BIDS .tsv, an ITK-SNAP file or JSON. A table of the scan's own stem is found without it.
        </Documentation>
      </HeldFileProperty>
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
      <IntVectorProperty name="AllowOutsideFiles" command="SetAllowOutsideFiles"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Lets a header take its voxels from any file. Otherwise a file outside the header's folder
          must be named like voxel data: .raw, .zraw, .vol or .img, perhaps gzipped. That keeps a
          header from someone else from copying a private file into a scan.
        </Documentation>
      </IntVectorProperty>
      <!-- Otherwise Reload Files makes a new reader, which resolves a relative name anew. -->
      <Property name="Reload" command="Modified" panel_visibility="never"/>
      <Hints>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="nii nii.gz hdr img hdr.gz img.gz nrrd nhdr mha mhd mgh mgz mgh.gz mif mif.gz mih dcm dicom ima tif tiff btf tf8 png bmp log slc vgi pcr vol raw zraw xtekct NII NII.GZ HDR IMG NRRD NHDR MHA MHD MGH MGZ MIF MIF.GZ DCM IMA TIF TIFF PNG BMP LOG SLC VGI PCR VOL RAW"
                       file_description="CT and MRI Scans"/>
        <!-- DICOM files and folders have any name. As a regular expression this pattern has
             CanReadFile asked about every path, and as a wildcard it adds nothing to the dialog. -->
        <ReaderFactory filename_patterns="^" is_directory="1" file_description="Folders of DICOM Files or Slices"/>
        <!-- The stock default is an outline, which ignores the direction of an oblique scan. -->
        <StartsAsSlice/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
