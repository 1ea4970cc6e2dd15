<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- What Build Octree and the writer of images share. -->
    <Proxy name="OctreeOfImageBase">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <!-- A scan that is too large to load shows no arrays. -->
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image. It may be oblique or flat.</Documentation>
      </InputProperty>
      <!-- With no default, Python takes an array of the active source before it sets the input. The
           first value is empty because it becomes the name where the input shows no array. -->
      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";0;0;0;"
                            default_values_delimiter=";" animateable="0">
        <NewestArrayDomain name="array_list" attribute_type="Scalars"
                           input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </NewestArrayDomain>
        <Documentation>
          The array that becomes Intensity. The voxels of a cell array lie at the cells' centers.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="Placeholder" text="Automatic"/>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="Component" command="SetComponent" number_of_elements="1"
                         default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          Which component to take, from 0, if the array has several. With -1 the first is shown, but
          no store is written.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Scalars"
                                   index="4" number_of_components="1" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="BrickSize" command="SetBrickSize" number_of_elements="1"
                         default_values="64" panel_visibility="advanced">
        <IntRangeDomain name="range" min="8"/>
        <Documentation>
          The side of a brick, in voxels: 8, 16, 32, 64, 128 or 256. Smaller bricks skip more of the
          air, and larger ones compress better.
        </Documentation>
      </IntVectorProperty>
    </Proxy>
  </ProxyGroup>
  <ProxyGroup name="filters">
    <BuildOctreeProxy name="BuildOctree" class="vtkBuildOctree" label="Build Octree"
                      base_proxygroup="internal_filters" base_proxyname="OctreeOfImageBase">
      <Documentation short_help="Turn an image of any size into an octree.">
        Cuts an image into compressed bricks at several resolutions, without loss, for the Octree
        Volume representation. A scan that is too large for memory is read slab by slab.
      </Documentation>
      <StringVectorProperty name="StorePath" command="SetStorePath" number_of_elements="1"
                            default_values="" animateable="0">
        <FileListDomain name="files"/>
        <Documentation>
          Where to keep the octree, such as part.ome.zarr, so that it opens at once the next time.
          Applying the filter replaces a store of that name; loading a state does not. Empty keeps
          nothing.
        </Documentation>
        <Hints>
          <AcceptAnyFile/>
          <FileChooser extensions="ome.zarr" file_description="OME-Zarr Volumes"/>
        </Hints>
      </StringVectorProperty>
      <!-- Python states leave out what the panel never shows. -->
      <StringVectorProperty name="WrittenStore" command="SetWrittenStore" number_of_elements="1"
                            default_values="" animateable="0" panel_visibility="advanced">
        <Documentation>
          The Store Path that has been written. A filter that a state restores leaves that store
          alone, and builds its octree in memory. Clear this to have the store written again.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Octrees"/>
        <Representation view="RenderView" type="OctreeRepresentation"/>
        <Representation view="ComparativeRenderView" type="OctreeRepresentation"/>
        <Representation view="SpreadSheetView" type="OctreeSheetRepresentation"/>
      </Hints>
    </BuildOctreeProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
