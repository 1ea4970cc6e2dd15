<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LocalOrientation" class="vtkLocalOrientation" label="Local Orientation"
                 base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <Documentation short_help="Find the direction of a material's fibers.">
        Adds the array Tensors, whose major axis runs along the fibers, for Tensor Measures and
        Track Fibers. The second output is the mean orientation tensor.
      </Documentation>
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The standard deviation of the window, in world units. It should be at least a fiber's
          radius. 0 takes 3 voxels.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Step" command="SetStep" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          An octree gives an image of every so many voxels along each axis. 0 keeps it within 17
          million voxels.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="InputKind" kinds="octree"/>
        </Hints>
      </IntVectorProperty>
      <OutputPort name="Image" index="0"/>
      <OutputPort name="Mean" index="1"/>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <RepresentationType view="RenderView" type="Slice" port="0"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
