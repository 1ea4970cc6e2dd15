<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="CTPhantom" class="vtkCTPhantom" label="CT Phantom">
      <Documentation short_help="Simulate a CT scan of a part whose surface is known.">
        Simulates a scan of a 40 mm cube under a pyramid 30 mm high, with a bore through the cube's
        center. The second output is the part's true surface. Build Octree asks for the scan in
        slabs, so it may be larger than memory.
      </Documentation>
      <OutputPort name="Scan" index="0"/>
      <OutputPort name="Surface" index="1"/>
      <IntVectorProperty name="Dimensions" command="SetDimensions" number_of_elements="3"
                         default_values="128 128 128">
        <Documentation>The number of voxels along x, y and z.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="3"
                            default_values="0 0 0" panel_visibility="advanced">
        <Documentation>
          The size of a voxel in millimeters. Axes with 0 share the size at which the part fits
          with air around it.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="DataType" command="SetDataType" number_of_elements="1"
                         default_values="3" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="1" text="uint8"/>
          <Entry value="2" text="int16"/>
          <Entry value="3" text="uint16"/>
          <Entry value="8" text="float32"/>
        </EnumerationDomain>
        <Documentation>
          The type of Intensity. Air Value and Material Value must fit it, and noise is clipped to it.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Part" command="SetPart" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Block"/>
          <Entry value="1" text="Ring"/>
          <Entry value="2" text="Grains"/>
          <Entry value="3" text="Fibers"/>
        </EnumerationDomain>
        <Documentation>
          The cube under its pyramid, a ring 40 mm wide and long, touching balls or parallel rods.
          The last two have no true surface.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Orientation" command="SetOrientation" number_of_elements="3"
                            default_values="0 0 0">
        <Documentation>
          Degrees about x, y and z, as in the Transform filter. At 0 the apex points along z and the
          bore runs along y.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="3"
                            default_values="0 0 0" panel_visibility="advanced">
        <Documentation>The cube's center in millimeters. The scan's center does not follow it.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BoreDiameter" command="SetBoreDiameter" number_of_elements="1"
                            default_values="16" panel_visibility="advanced">
        <Documentation>
          The diameter of the bore in millimeters, more than 0 and less than 40.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PinDiameter" command="SetPinDiameter" number_of_elements="1"
                            default_values="0">
        <Documentation>
          The diameter in millimeters of a metal pin that stands free in the bore. 0 is none.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PinDensity" command="SetPinDensity" number_of_elements="1"
                            default_values="5">
        <Documentation>
          The pin's density, as a factor on the part's. Choose float32, or a low Material Value.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="PinDiameter" value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfPores" command="SetNumberOfPores" number_of_elements="1"
                         default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many spherical pores, up to 10,000. They touch neither each other nor the surface.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="PoreRadius" command="SetPoreRadius" number_of_elements="1"
                            default_values="1">
        <Documentation>The radius of each pore, in millimeters.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="NumberOfPores" value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="PoreSeed" command="SetPoreSeed" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <Documentation>Each seed puts the pores in other places.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="NumberOfPores" value="0" inverse="1"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="AirValue" command="SetAirValue" number_of_elements="1"
                            default_values="5000" panel_visibility="advanced">
        <Documentation>The intensity of air.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaterialValue" command="SetMaterialValue" number_of_elements="1"
                            default_values="40000" panel_visibility="advanced">
        <Documentation>The intensity of the material, before cupping.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Blur" command="SetBlur" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>
          The standard deviation of the Gaussian blur, in voxels. 0 leaves only partial volume.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Project" command="SetProject" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Projects the part around z and reconstructs it, which gives a real scan's artifacts in
          place of Cupping, Drift and Noise.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Attenuation" command="SetAttenuation" number_of_elements="1"
                            default_values="0.03">
        <Documentation>
          The attenuation of the part's material, for each millimeter.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Project" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Hardening" command="SetHardening" number_of_elements="1"
                            default_values="0.2">
        <Documentation>
          The beam has two energies, which are attenuated by this share less and more.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Project" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Photons" command="SetPhotons" number_of_elements="1"
                            default_values="100000">
        <Documentation>
          How many reach each of the detector's pixels through air. 0 gives no noise.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Project" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GainError" command="SetGainError" number_of_elements="1"
                            default_values="0.005">
        <Documentation>
          The standard deviation of the gains of the detector's pixels, which makes rings.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Project" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Cupping" command="SetCupping" number_of_elements="1"
                            default_values="0.1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of the contrast that is lost in the middle of the part, as by beam hardening.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Project" value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CuppingDepth" command="SetCuppingDepth" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The depth under the outer surface and the bore, in millimeters, at which 63% of Cupping is
          reached. With 0, cupping is a parabola across each z slice instead.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Cupping" value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Drift" command="SetDrift" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share by which air and material are darker in the scan's first corner, and brighter in
          the opposite one.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Project" value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Noise" command="SetNoise" number_of_elements="1"
                            default_values="500">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The standard deviation of the noise, in units of Intensity.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Project" value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="1"
                         panel_visibility="advanced">
        <Documentation>Each seed gives other noise.</Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Part">
        <Property name="Part"/>
        <Property name="Orientation"/>
        <Property name="Position"/>
        <Property name="BoreDiameter"/>
        <Property name="PinDiameter"/>
        <Property name="PinDensity"/>
        <Property name="NumberOfPores"/>
        <Property name="PoreRadius"/>
        <Property name="PoreSeed"/>
      </PropertyGroup>
      <PropertyGroup label="Scanner">
        <Property name="AirValue"/>
        <Property name="MaterialValue"/>
        <Property name="Blur"/>
        <Property name="Project"/>
        <Property name="Attenuation"/>
        <Property name="Hardening"/>
        <Property name="Photons"/>
        <Property name="GainError"/>
        <Property name="Cupping"/>
        <Property name="CuppingDepth"/>
        <Property name="Drift"/>
        <Property name="Noise"/>
        <Property name="Seed"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Octrees"/>
        <StartsAsSlice/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
