<ServerManagerConfiguration>
  <ProxyGroup name="fiber_regions">
    <!-- Clip's sphere starts as large as the data, where it would select every fiber. -->
    <Proxy name="Sphere" class="vtkSphere">
      <InputProperty name="Input" is_internal="1"/>
      <DoubleVectorProperty name="Center" command="SetCenter" number_of_elements="3"
                            default_values="0 0 0" animateable="1">
        <BoundsDomain name="range" mode="normal" default_mode="mid">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>The center of the sphere, in world units.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Radius" command="SetRadius" number_of_elements="1"
                            default_values="1" animateable="1">
        <BoundsDomain name="range" mode="scaled_extent" scale_factor="0.1" default_mode="max">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The radius of the sphere, in world units. At first it is a tenth of the data's longest
          side.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Sphere Parameters" panel_widget="InteractiveSphere">
        <Property function="Center" name="Center"/>
        <Property function="Radius" name="Radius"/>
        <Property function="Input" name="Input"/>
      </PropertyGroup>
      <Hints>
        <ProxyList>
          <Link name="Input" with_property="Input"/>
        </ProxyList>
      </Hints>
    </Proxy>
  </ProxyGroup>
  <ProxyGroup name="filters">
    <SourceProxy name="SelectFibers" class="vtkSelectFibers" label="Select Fibers">
      <Documentation short_help="Keep the fibers that pass a sphere, a box or a plane.">
        Keeps whole fibers by a rule about a region, which can be dragged in the view. Segments count,
        not only points. Chain these filters for "and", and use Unite Fibers for "or".
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kinds="fiblets polydata unstructured"/>
        <Documentation>Fibers, or any other lines.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Rule" command="SetRule" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Through" value="0"/>
          <Entry text="Not Through" value="1"/>
          <Entry text="Ends In" value="2"/>
          <Entry text="Inside" value="3"/>
        </EnumerationDomain>
        <Documentation>
          Through keeps a fiber with any part in the region, and Not Through the others. Ends In
          asks for either end, and Inside for all of the fiber. Through a plane means across it, and
          its inside is the side that the normal points away from.
        </Documentation>
      </IntVectorProperty>
      <ProxyProperty name="Region" command="SetRegion">
        <ProxyListDomain name="proxy_list">
          <Proxy group="fiber_regions" name="Sphere"/>
          <Proxy group="implicit_functions" name="Box"/>
          <Proxy group="implicit_functions" name="Plane"/>
        </ProxyListDomain>
        <Documentation>The shape to select with, in world units.</Documentation>
      </ProxyProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
