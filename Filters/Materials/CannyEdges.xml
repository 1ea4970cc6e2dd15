<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <VolumeFilterProxy name="CannyEdges" class="vtkCannyEdges" label="Canny Edges"
                       base_proxygroup="internal_filters" base_proxyname="CannyBase">
      <Documentation short_help="Mark the voxels on a scan's edges.">
        Adds the mask Edges to an image, or gives it as an octree. Refine Subvoxel and Reconstruct
        Surface take it.
      </Documentation>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <RepresentationType view="RenderView" type="Slice" port="0"/>
        <AddsArray name="Edges"/>
      </Hints>
    </VolumeFilterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
