<ServerManagerConfiguration>
  <ProxyGroup name="internal_representations">
    <Proxy name="PlaneLayerBase">
      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array_any" attribute_type="any-except-field" optional="1"/>
      </InputProperty>
      <DoubleVectorProperty name="Opacity" command="SetOpacity" number_of_elements="1"
                            default_values="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>From 0 to 1.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="LineWidth" command="SetLineWidth" number_of_elements="1"
                            default_values="1">
        <DoubleRangeDomain name="range" min="1" max="24"/>
        <Documentation>Of outlines, in pixels.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="OwnAxes" command="GetOwnAxes" number_of_elements="6"
                            default_values="0 0 0 0 0 0" information_only="1">
        <Documentation>
          The X Axis and Z Axis that turn the planes to its voxels or its faces.
        </Documentation>
      </DoubleVectorProperty>
    </Proxy>

    <PlacedRepresentationProxy name="PlaneLayer" class="vtkPlaneLayerRepresentation"
                               base_proxygroup="internal_representations"
                               base_proxyname="PlaneLayerBase"
                               processes="client|renderserver|dataserver">
      <Documentation>Shows an image or an octree in a Plane View.</Documentation>
      <StringVectorProperty name="ColorArrayName" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" no_custom_default="1">
        <RepresentedArrayListDomain name="array_list" input_domain_name="input_array_any">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </RepresentedArrayListDomain>
        <Documentation>The array to show. With none, it is the tensors or the scalars.</Documentation>
      </StringVectorProperty>
      <ProxyProperty name="LookupTable" command="SetLookupTable">
        <ProxyGroupDomain name="groups">
          <Group name="lookup_tables"/>
        </ProxyGroupDomain>
        <Documentation>The color map of a scan or a map. Its range is the window.</Documentation>
      </ProxyProperty>
      <IntVectorProperty name="UseSeparateColorMap" number_of_elements="1"
                         default_values="0" panel_visibility="never">
        <BooleanDomain name="bool"/>
        <Documentation>Takes a color map that nothing else shares.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Role" command="SetRole" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Scan"/>
          <Entry value="2" text="Map"/>
          <Entry value="3" text="Labels"/>
          <Entry value="4" text="Tensors"/>
          <Entry value="5" text="Colors"/>
        </EnumerationDomain>
        <Documentation>
          A scan is gray, a map is clear below its threshold, labels have their own colors, and
          tensors show as color FA. Colors are red, green and blue from 0 to 255.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Order" command="SetOrder" number_of_elements="1" default_values="0">
        <Documentation>A higher one lies over a lower one. A new layer goes on top.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Component" command="SetComponent" number_of_elements="1"
                         default_values="0">
        <Documentation>The volume of a series, from 0.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Interpolation" command="SetInterpolation" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Nearest"/>
          <Entry value="2" text="Linear"/>
        </EnumerationDomain>
        <Documentation>
          Automatic is linear for a scan, and shows the voxels of a map. Labels are never
          interpolated.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Threshold" command="SetThreshold" number_of_elements="1"
                            default_values="0">
        <Documentation>
          A map is clear between minus and plus this, in its own units. 0 takes it from the
          statistic or the noise. P-values are clear above it.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="LabelStyle" command="SetLabelStyle" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Fill"/>
          <Entry value="1" text="Outline"/>
        </EnumerationDomain>
        <Documentation>How labels are drawn.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LabelOpacity" command="SetLabelOpacity" number_of_elements="1"
                            default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>From 0 to 1, for fills that lie over another layer.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ShowGlyphs" command="SetShowGlyphs" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draws tensors as ellipsoids where a voxel has 14 pixels or more.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CacheSize" command="SetCacheSize" number_of_elements="1"
                         default_values="1024">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The most memory for the bricks of an octree, in MiB, for all planes together.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="RoleInUse" command="GetRoleInUse" number_of_elements="1"
                         default_values="0" information_only="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Scan"/>
          <Entry value="2" text="Map"/>
          <Entry value="3" text="Labels"/>
          <Entry value="4" text="Tensors"/>
          <Entry value="5" text="Colors"/>
        </EnumerationDomain>
        <Documentation>What Automatic has chosen.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ThresholdInUse" command="GetThresholdInUse" number_of_elements="1"
                            default_values="0" information_only="1">
        <Documentation>The threshold that is applied.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Reading" command="GetReading" number_of_elements="1"
                            information_only="1">
        <Documentation>The value or the name at the crosshair.</Documentation>
      </StringVectorProperty>
      <IdTypeVectorProperty name="BricksRead" command="GetBricksRead" number_of_elements="1"
                            default_values="0" information_only="1">
        <Documentation>How many bricks the planes have read.</Documentation>
      </IdTypeVectorProperty>
      <!-- For the proxy of the view. -->
      <StringVectorProperty name="ArrayInUse" command="GetArrayInUse" number_of_elements="1"
                            information_only="1"/>
      <IntVectorProperty name="ArrayIsOfCells" command="GetArrayIsOfCells" number_of_elements="1"
                         default_values="0" information_only="1"/>
      <StringVectorProperty name="VoxelNumber" command="GetVoxelNumber" number_of_elements="1"
                            information_only="1"/>
      <!-- Black, white, the greatest magnitude and the least value. -->
      <DoubleVectorProperty name="FirstWindow" command="GetFirstWindow" number_of_elements="4"
                            default_values="0 0 0 0" information_only="1"/>
      <!-- The first voxel, the three steps, and the size. -->
      <DoubleVectorProperty name="VoxelSteps" command="GetVoxelSteps" number_of_elements="15"
                            default_values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" information_only="1"/>
    </PlacedRepresentationProxy>

    <PlacedRepresentationProxy name="PlaneOutline" class="vtkPlaneLayerRepresentation"
                               base_proxygroup="internal_representations"
                               base_proxyname="PlaneLayerBase"
                               processes="client|renderserver|dataserver">
      <Documentation>Shows where a mesh crosses the plane of a Plane View.</Documentation>
      <!-- ParaView expects these two of a display that the P key can meet. -->
      <StringVectorProperty name="ColorArrayName" number_of_elements="5" element_types="0 0 0 0 2"
                            no_custom_default="1">
        <ArrayListDomain name="array_list"/>
      </StringVectorProperty>
      <ProxyProperty name="LookupTable"/>
      <DoubleVectorProperty name="LineColor" command="SetLineColor" number_of_elements="3"
                            default_values="1 0.85 0" panel_widget="color_selector">
        <Documentation>The color of the outline.</Documentation>
      </DoubleVectorProperty>
    </PlacedRepresentationProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <PVRepresentationProxy name="PlaneLayerRepresentation" class="vtkCompositeRepresentation"
                           base_proxygroup="internal_representations"
                           base_proxyname="TomotractDisplayBase"
                           processes="client|renderserver|dataserver">
      <StringVectorProperty name="Representation" command="SetActiveRepresentation"
                            number_of_elements="1" default_values="Plane Layer" panel_visibility="never">
        <StringListDomain name="list">
          <String value="Plane Layer"/>
        </StringListDomain>
      </StringVectorProperty>
      <RepresentationType subproxy="Layer" text="Plane Layer"/>
      <SubProxy>
        <Proxy name="Layer" proxygroup="internal_representations" proxyname="PlaneLayer"/>
        <ExposedProperties>
          <PropertyGroup label="Coloring" panel_widget="ColorEditor" panel_visibility="default">
            <Property name="ColorArrayName"/>
            <Property name="LookupTable"/>
            <Property name="UseSeparateColorMap"/>
          </PropertyGroup>
          <PropertyGroup label="Layer">
            <Property name="Role"/>
            <Property name="Opacity"/>
            <Property name="Order"/>
            <Property name="Component"/>
            <Property name="Interpolation"/>
            <Property name="Threshold"/>
            <Property name="LabelStyle"/>
            <Property name="LabelOpacity"/>
            <Property name="LineWidth" panel_visibility="advanced"/>
            <Property name="ShowGlyphs" panel_visibility="advanced"/>
            <Property name="CacheSize" panel_visibility="advanced"/>
            <Property name="RoleInUse" panel_visibility="never"/>
            <Property name="ThresholdInUse" panel_visibility="never"/>
            <Property name="Reading" panel_visibility="never"/>
            <Property name="BricksRead" panel_visibility="never"/>
            <Property name="OwnAxes" panel_visibility="never"/>
            <Property name="ArrayInUse" panel_visibility="never"/>
            <Property name="ArrayIsOfCells" panel_visibility="never"/>
            <Property name="VoxelNumber" panel_visibility="never"/>
            <Property name="FirstWindow" panel_visibility="never"/>
            <Property name="VoxelSteps" panel_visibility="never"/>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
    </PVRepresentationProxy>

    <PVRepresentationProxy name="PlaneOutlineRepresentation" class="vtkCompositeRepresentation"
                           base_proxygroup="internal_representations"
                           base_proxyname="TomotractDisplayBase"
                           processes="client|renderserver|dataserver">
      <StringVectorProperty name="Representation" command="SetActiveRepresentation"
                            number_of_elements="1" default_values="Plane Outline" panel_visibility="never">
        <StringListDomain name="list">
          <String value="Plane Outline"/>
        </StringListDomain>
      </StringVectorProperty>
      <RepresentationType subproxy="Layer" text="Plane Outline"/>
      <SubProxy>
        <Proxy name="Layer" proxygroup="internal_representations" proxyname="PlaneOutline"/>
        <ExposedProperties>
          <PropertyGroup label="Outline">
            <Property name="LineColor"/>
            <Property name="ColorArrayName" panel_visibility="never"/>
            <Property name="LookupTable" panel_visibility="never"/>
            <Property name="LineWidth"/>
            <Property name="Opacity"/>
            <Property name="OwnAxes" panel_visibility="never"/>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
    </PVRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
