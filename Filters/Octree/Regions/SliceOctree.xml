<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SliceOctree" class="vtkSliceOctree" label="Slice Octree"
                 base_proxygroup="internal_filters" base_proxyname="OctreeConsumerBase">
      <Documentation short_help="Cut an octree with a plane, at full resolution.">
        Gives a flat image, and reads only the bricks that the plane meets. A plane on a layer of
        voxels gives exactly those voxels. Any other gives trilinear values.
      </Documentation>
      <IntVectorProperty name="Level" command="SetLevel" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>0 is full resolution, and each further level has half of it.</Documentation>
      </IntVectorProperty>
      <ProxyProperty name="SliceType" command="SetPlane">
        <ProxyListDomain name="proxy_list">
          <Proxy group="implicit_functions" name="Plane"/>
        </ProxyListDomain>
        <Documentation>The plane, in world units.</Documentation>
      </ProxyProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Octrees"/>
        <!-- Stock Slice draws the blanked points, and Surface takes two triangles for each voxel. -->
        <RepresentationType view="RenderView" type="Voxel Slice"/>
        <RepresentationType view="ComparativeRenderView" type="Voxel Slice"/>
        <Representation view="RenderView" type="OctreeImageRepresentation"/>
        <Representation view="ComparativeRenderView" type="OctreeImageRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
