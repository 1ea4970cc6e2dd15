<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="OctreeReader" class="vtkOctreeReader" label="Octree Reader">
      <Documentation short_help="Open an OME-Zarr volume of any size.">
        Opens an OME-Zarr 0.1 to 0.5 store as an octree. Voxels are read only when a view or a
        filter needs them. Slice Octree and Extract Octree Region give images for other filters.
      </Documentation>
      <HeldFileProperty name="FileName" command="SetFileName" number_of_elements="1"
                        animateable="0" panel_visibility="never"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>The store's folder, or the zarr.json or .zattrs in it.</Documentation>
      </HeldFileProperty>
      <IntVectorProperty name="Channel" command="SetChannel" number_of_elements="1"
                         default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          Which channel to open, from 0, if the store has several. With -1 the first is shown, and
          Save Data takes them all.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="LabelImage" command="SetLabelImage" number_of_elements="1"
                            default_values="" animateable="0">
        <Documentation>
          One of the store's label images, to open in place of the image. The field array
          LabelImages lists them.
        </Documentation>
        <Hints>
          <PlaceholderText>None</PlaceholderText>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="ExactRange" command="SetExactRange" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Other tools' stores lack a range and a histogram. Beyond 1 GiB these come from a sample of
          the voxels, unless this has them all read.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The store's time points, counted from 0.</Documentation>
      </DoubleVectorProperty>
      <!-- Otherwise reloading makes a new reader, whose relative name may lead elsewhere. -->
      <Property name="Reload" command="Modified" panel_visibility="never">
        <Documentation>Opens the store again.</Documentation>
      </Property>
      <Hints>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="zarr" filename_patterns="zarr.json .zattrs .zgroup"
                       file_description="OME-Zarr Volumes"/>
        <!-- A store's folder may have any name, or a slash at its end. As a regular expression this
             pattern has CanReadFile asked about every path. -->
        <ReaderFactory extensions="zarr" filename_patterns="^" is_directory="1"
                       file_description="OME-Zarr Folders"/>
        <Representation view="RenderView" type="OctreeRepresentation"/>
        <Representation view="ComparativeRenderView" type="OctreeRepresentation"/>
        <Representation view="SpreadSheetView" type="OctreeSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
