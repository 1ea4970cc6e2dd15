<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <SpreadSheetRepresentationProxy name="OctreeSheetRepresentation"
                                    class="vtkOctreeSheetRepresentation"
                                    base_proxygroup="representations"
                                    base_proxyname="SpreadSheetRepresentation"
                                    processes="client|renderserver|dataserver"/>

    <!-- For Slice Octree: the stock representations of an image, and Voxel Slice. -->
    <PVRepresentationProxy name="OctreeImageRepresentation" class="vtkPVCompositeRepresentation"
                           base_proxygroup="representations"
                           base_proxyname="UniformGridRepresentation"
                           processes="client|renderserver|dataserver">
      <RepresentationType subproxy="VoxelSliceRepresentation" text="Voxel Slice"/>
      <SubProxy>
        <Proxy name="VoxelSliceRepresentation" proxygroup="internal_representations"
               proxyname="OctreeSliceRepresentation"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
      </SubProxy>
    </PVRepresentationProxy>
  </ProxyGroup>
  <ProxyGroup name="internal_representations">
    <RepresentationProxy name="OctreeSliceRepresentation" class="vtkOctreeSliceRepresentation"
                         base_proxygroup="representations" base_proxyname="ImageSliceRepresentation"
                         processes="client|renderserver|dataserver"/>
  </ProxyGroup>
</ServerManagerConfiguration>
