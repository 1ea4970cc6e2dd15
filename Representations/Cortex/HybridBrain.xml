<ServerManagerConfiguration>
  <ProxyGroup name="brain_cuts">
    <Proxy name="None" class="vtkObject" processes="client|renderserver|dataserver"/>
  </ProxyGroup>

  <ProxyGroup name="internal_representations">
    <PlacedRepresentationProxy name="HybridBrain" class="vtkHybridBrainRepresentation"
                         base_proxygroup="internal_representations"
                         base_proxyname="PlacedRepresentationBase"
                         processes="client|renderserver|dataserver">
      <Documentation>Draws activation as a glow inside a translucent cortex.</Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array" attribute_type="point" optional="1"/>
      </InputProperty>

      <DoubleVectorProperty name="CortexOpacity" command="SetCortexOpacity"
                            number_of_elements="1" default_values="0.55">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The opacity of the pial surface and of the white one behind it, from 0 to 1.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParcelSaturation" command="SetParcelSaturation"
                            number_of_elements="1" default_values="0.3">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          0 gives the cortex its solid color, and 1 the full colors of its parcels.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ShowLeft" command="SetShowLeft"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Shows the left hemisphere.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ShowRight" command="SetShowRight"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Shows the right hemisphere.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Silhouettes" command="SetSilhouettes"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Outlines the folds and the rims of a cut.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SelectedArea" command="SetSelectedArea"
                         number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The AreaId of the area that keeps its color while the others turn gray. 0 is none.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ActivationDensity" command="SetActivationDensity"
                            number_of_elements="1" default_values="0.12">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          How much light a millimeter of activation absorbs at the threshold. 0 hides the activation.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ShowLegend" command="SetShowLegend" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Shows the colors of the activation from its threshold on, in a view that has room.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="SkipEmptySpace" command="SetSkipEmptySpace"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Leaps over what cannot show. The picture is the same without it, only slower.
        </Documentation>
      </IntVectorProperty>

      <ProxyProperty name="CutPlane" command="SetCutPlane">
        <ProxyListDomain name="proxy_list">
          <Proxy group="brain_cuts" name="None"/>
          <Proxy group="implicit_functions" name="Plane"/>
        </ProxyListDomain>
        <Documentation>Cuts away the side that the normal points to.</Documentation>
      </ProxyProperty>
      <ProxyProperty name="CutSphere" command="SetCutSphere">
        <ProxyListDomain name="proxy_list">
          <Proxy group="brain_cuts" name="None"/>
          <Proxy group="implicit_functions" name="Sphere"/>
        </ProxyListDomain>
        <Documentation>Cuts away what is inside a sphere.</Documentation>
      </ProxyProperty>
      <DoubleVectorProperty name="GhostOpacity" command="SetGhostOpacity"
                            number_of_elements="1" default_values="0.12">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The opacity of what is cut away, from 0 to 1.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="CutPlane" value="Plane"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="CutSphere" value="Sphere"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="AnatomyBlend" command="SetAnatomyBlend"
                            number_of_elements="1" default_values="0.4">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of the scene's MRI in the color of a cut, from 0 to 1.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="CutPlane" value="Plane"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="CutSphere" value="Sphere"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ShowPointLight" command="SetShowPointLight"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Lights the surface around Surface Point.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SurfacePoint" command="SetSurfacePoint"
                            number_of_elements="3" default_values="0 0 0">
        <DoubleRangeDomain name="range"/>
        <Documentation>
          Where the light is and the ruler may end, in millimeters in the data's coordinates. The
          Brain toolbar sets it with the mouse.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="ShowPointLight" value="1"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="RulerTarget" value="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="LightFalloff" command="SetLightFalloff"
                            number_of_elements="1" default_values="8">
        <DoubleRangeDomain name="range" min="0" max="50"/>
        <Documentation>
          The distance at which little is left of the light, in millimeters.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ShowPointLight" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="ShowRuler" command="SetShowRuler"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Measures from the selected area's peak.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="RulerTarget" command="SetRulerTarget"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Nearest"/>
          <Entry value="1" text="Surface Point"/>
        </EnumerationDomain>
        <Documentation>
          Where the ruler ends: at the nearest point of the pial surface, or at Surface Point.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ShowRuler" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="ShowLabels" command="SetShowLabels"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Names the parcels that can be seen.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LabelDistance" command="SetLabelDistance"
                            number_of_elements="1" default_values="12">
        <DoubleRangeDomain name="range" min="0" max="50"/>
        <Documentation>
          The length of a name's stick where there is room, in millimeters.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ShowLabels" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="LabelFontSize" command="SetLabelFontSize"
                         number_of_elements="1" default_values="14">
        <IntRangeDomain name="range" min="4" max="72"/>
        <Documentation>The size of the names and of the ruler's text, in points.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="ShowLabels" value="1"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="ShowRuler" value="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="RulerLength" command="GetRulerLength"
                            number_of_elements="1" default_values="0" information_only="1">
        <Documentation>In millimeters. It is NaN while no area is selected.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PickRay" command="SetPickRay" argument_is_array="1"
                            number_of_elements="6" default_values="0 0 0 0 0 0" is_internal="1">
        <Documentation>Two points of the world, for Picked Area and Picked Point.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="PickedArea" command="GetPickedArea"
                         number_of_elements="1" default_values="0" information_only="1">
        <Documentation>The area that gives Pick Ray the most light, or 0.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="PickedPoint" command="GetPickedPoint"
                            number_of_elements="4" default_values="0 0 0 0" information_only="1">
        <Documentation>Where Pick Ray meets the pial surface, and 1; or all zeros.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="ColorArrayName" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" no_custom_default="1">
        <RepresentedArrayListDomain name="array_list" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </RepresentedArrayListDomain>
        <Documentation>
          An array of the cortex colors it in place of its parcels. Activation colors the glow.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="MapScalars" command="SetMapScalars"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Off takes the values of the cortex's array as colors.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="DiffuseColor" command="SetDiffuseColor"
                            number_of_elements="3" default_values="0.75 0.75 0.75"
                            panel_widget="color_selector_with_palette">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>The color of the cortex, which its parcels tint.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="AmbientColor"
                            number_of_elements="3" default_values="0.75 0.75 0.75">
        <Documentation>
          ParaView's color button sets it along with Diffuse Color. The scene ignores it.
        </Documentation>
      </DoubleVectorProperty>
    </PlacedRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
