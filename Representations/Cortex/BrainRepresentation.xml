<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <PVRepresentationProxy name="BrainRepresentation" class="vtkCompositeRepresentation"
                           base_proxygroup="internal_representations"
                           base_proxyname="TomotractDisplayBase"
                           processes="client|renderserver|dataserver">
      <Documentation>How brain scenes are shown.</Documentation>
      <StringVectorProperty name="Representation" command="SetActiveRepresentation"
                            number_of_elements="1" default_values="Hybrid Brain"
                            panel_widget="display_representation_selector">
        <RepresentationTypeDomain name="list">
          <RequiredProperties>
            <Property name="RepresentationTypesInfo" function="StringList"/>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </RepresentationTypeDomain>
        <Documentation>How the data is drawn.</Documentation>
      </StringVectorProperty>

      <RepresentationType subproxy="HybridBrain" text="Hybrid Brain"/>
      <SubProxy>
        <Proxy name="HybridBrain" proxygroup="internal_representations" proxyname="HybridBrain"/>
        <ExposedProperties>
          <PropertyGroup label="Coloring" panel_widget="ColorEditor" panel_visibility="default">
            <Property name="AmbientColor"/>
            <Property name="ColorArrayName"/>
            <Property name="DiffuseColor"/>
            <Property name="LookupTable"/>
            <Property name="UseSeparateColorMap"/>
          </PropertyGroup>
          <PropertyGroup label="Scalar Coloring">
            <Property name="MapScalars" panel_visibility="advanced"/>
          </PropertyGroup>
          <PropertyGroup label="Cortex">
            <Property name="CortexOpacity"/>
            <Property name="ParcelSaturation"/>
            <Property name="ShowLeft"/>
            <Property name="ShowRight"/>
            <Property name="Silhouettes" panel_visibility="advanced"/>
          </PropertyGroup>
          <PropertyGroup label="Activation">
            <Property name="SelectedArea"/>
            <Property name="ActivationDensity"/>
            <Property name="ShowLegend"/>
            <Property name="SkipEmptySpace" panel_visibility="advanced"/>
          </PropertyGroup>
          <PropertyGroup label="Cuts">
            <Property name="CutPlane"/>
            <Property name="CutSphere"/>
            <Property name="GhostOpacity"/>
            <Property name="AnatomyBlend"/>
          </PropertyGroup>
          <PropertyGroup label="Exploring">
            <Property name="ShowPointLight"/>
            <Property name="SurfacePoint"/>
            <Property name="LightFalloff"/>
            <Property name="ShowRuler"/>
            <Property name="RulerTarget"/>
            <Property name="ShowLabels"/>
            <Property name="LabelDistance" panel_visibility="advanced"/>
            <Property name="LabelFontSize" panel_visibility="advanced"/>
            <Property name="RulerLength" panel_visibility="never"/>
            <Property name="PickRay" panel_visibility="never"/>
            <Property name="PickedArea" panel_visibility="never"/>
            <Property name="PickedPoint" panel_visibility="never"/>
          </PropertyGroup>
          <PropertyGroup label="Transforming">
            <Property name="Position" panel_visibility="advanced"/>
            <Property name="Scale" panel_visibility="advanced"/>
            <Property name="Orientation" panel_visibility="advanced"/>
            <Property name="Origin" panel_visibility="advanced"/>
            <Property name="UserTransform" panel_visibility="never"/>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
    </PVRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
