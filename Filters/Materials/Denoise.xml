<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <VolumeFilterProxy name="Denoise" class="vtkDenoise" label="Denoise"
                       base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <Documentation short_help="Lessen the noise of a scan, and keep its edges.">
        Gives the image or the octree with less noise, as floats.
      </Documentation>
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Edge Preserving"/>
          <Entry value="1" text="Gaussian"/>
          <Entry value="2" text="Median"/>
          <Entry value="3" text="Non-Local Means"/>
        </EnumerationDomain>
        <Documentation>
          Edge Preserving and Non-Local Means take their strength from the measured noise. Gaussian
          and Median also change small pores and thin walls.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Strength" command="SetStrength" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="5"/>
        <Documentation>
          A factor on the measured noise. For Gaussian it is the standard deviation, and for Median
          the radius, in the least of the voxel's sides.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Materials"/>
        <RepresentationType view="RenderView" type="Slice" port="0"/>
      </Hints>
    </VolumeFilterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
