<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <Proxy name="CannyBase" base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <DoubleVectorProperty name="SmoothingWidth" command="SetSmoothingWidth" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The standard deviation of the Gaussian that calms the noise, in world units. 0 follows the
          scan's noise and blur.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="UseThresholds" command="SetUseThresholds" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes thresholds of your own. Off finds them from the scan's noise and its typical edge.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LowerThreshold" command="SetLowerThreshold" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>No edge has a smaller gradient, in values per world unit.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseThresholds"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="UpperThreshold" command="SetUpperThreshold" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Each connected piece of an edge must reach this gradient somewhere, in values per world
          unit.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseThresholds"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="InnerEdges" command="SetInnerEdges" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also finds the edges between two materials. Leave it off for Reconstruct Surface.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseThresholds"
                                   value="0"/>
        </Hints>
      </IntVectorProperty>
    </Proxy>
  </ProxyGroup>
  <ProxyGroup name="filters">
    <SourceProxy name="CannyEdgePoints" class="vtkCannyEdgePoints" label="Canny Edge Points"
                 base_proxygroup="internal_filters" base_proxyname="CannyBase">
      <Documentation short_help="Find the voxels on a part's surface.">
        Gives the centers of the voxels where the smoothed gradient is steepest, with Normals that
        point to the air, and GradientMagnitude. Refine Subvoxel moves them onto the surface itself.
        It reads an octree brick by brick.
      </Documentation>
      <IntVectorProperty name="Level" command="SetLevel" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The level of the octree to read. 0 is full resolution, and each further level has half of
          it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="InputKind" kinds="octree"/>
        </Hints>
      </IntVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
