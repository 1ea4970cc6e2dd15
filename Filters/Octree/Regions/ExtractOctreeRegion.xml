<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ExtractOctreeRegion" class="vtkExtractOctreeRegion"
                 label="Extract Octree Region"
                 base_proxygroup="internal_filters" base_proxyname="OctreeConsumerBase">
      <Documentation short_help="Take a box of an octree as an image, for other filters.">
        Gives the exact voxels of a box at one level, and reads only their bricks. A region that
        would not fit in memory is refused, with a level that would.
      </Documentation>
      <IntVectorProperty name="Level" command="SetLevel" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          0 is full resolution. Each further level has half of it, and an eighth of the voxels.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="UseBox" command="SetUseBox" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Takes a box that can be dragged in the view, in place of Bounds.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Bounds" command="SetBounds" number_of_elements="6"
                            default_values="0 -1 0 -1 0 -1">
        <BoundsDomain name="range" mode="data_bounds">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The least and the greatest x, y and z, in world units. The pair 0, -1 sets no limit on its
          axis. The reset button fills in the volume's bounds.
        </Documentation>
        <Hints>
          <NoDefault/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseBox"
                                   value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <ProxyProperty name="Box" command="SetBox">
        <ProxyListDomain name="proxy_list">
          <Proxy group="implicit_functions" name="Box"/>
        </ProxyListDomain>
        <Documentation>
          In world units. If it is turned against the voxels, the region is the box of voxels around
          it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseBox"
                                   value="1"/>
        </Hints>
      </ProxyProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Octrees"/>
        <!-- The stock default is an outline, which ignores the direction of an oblique image. -->
        <StartsAsSlice/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
