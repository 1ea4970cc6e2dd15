<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <!-- ParaView goes by the last extension alone, so "zarr" must be among them. -->
    <WriterProxy name="OctreeWriter" class="vtkOctreeWriter" supports_parallel="1"
                 base_proxygroup="internal_filters" base_proxyname="OctreeOfImageBase">
      <Documentation>Writes an image as an OME-Zarr store, without loss.</Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The folder to write. It replaces only a store of Tomotract's own.</Documentation>
      </StringVectorProperty>
      <!-- As in ScanWriterBase. -->
      <StringVectorProperty name="GuessedScalars" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2"
                            default_values="1;0;0;0;" default_values_delimiter=";"
                            is_internal="1" panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="ome.zarr zarr" file_description="OME-Zarr Volume"/>
      </Hints>
    </WriterProxy>
    <!-- One domain cannot take both images and octrees, but nothing else. -->
    <WriterProxy name="OctreeCopyWriter" class="vtkOctreeWriter" supports_parallel="1"
                 base_proxygroup="internal_filters" base_proxyname="OctreeConsumerBase">
      <Documentation>Writes an octree as an OME-Zarr store, without loss.</Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The folder to write. It replaces only a store of Tomotract's own.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Component" command="SetComponent" number_of_elements="1"
                         default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          Which channel or time point to write, from 0, if the reader's store has several. -1
          chooses none.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="BrickSize" command="SetBrickSize" number_of_elements="1"
                         default_values="64">
        <IntRangeDomain name="range" min="8"/>
        <Documentation>The side of a brick, in voxels: 8, 16, 32, 64, 128 or 256.</Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="ome.zarr zarr" file_description="OME-Zarr Volume"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
