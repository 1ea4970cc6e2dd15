<ServerManagerConfiguration>
  <ProxyGroup name="views">
    <PlaneViewProxy name="PlaneView" class="vtkPlaneView" label="Plane View"
                    base_proxygroup="views" base_proxyname="RenderView"
                    processes="client|renderserver|dataserver">
      <Documentation>
        One plane through a crosshair. The plane views of a layout share the crosshair and their
        layers.
      </Documentation>
      <IntVectorProperty name="Plane" command="SetPlane" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Axial"/>
          <Entry value="1" text="Coronal"/>
          <Entry value="2" text="Sagittal"/>
        </EnumerationDomain>
        <Documentation>Axial stands square to z, Coronal to y, and Sagittal to x.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Crosshair" command="SetCrosshair" number_of_elements="3"
                            default_values="0 0 0" animateable="1">
        <Documentation>The point that all planes go through, in world units.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Radiological" command="SetRadiological" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Puts the left of anatomical data on the right of the screen.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="XAxis" command="SetXAxis" number_of_elements="3"
                            default_values="1 0 0">
        <Documentation>
          The direction that serves the planes as x, in world units of any length.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ZAxis" command="SetZAxis" number_of_elements="3"
                            default_values="0 0 1">
        <Documentation>
          The direction that serves the planes as z, in world units of any length. X Axis is made
          square to it.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SlabThickness" command="SetSlabThickness" number_of_elements="1"
                            default_values="0">
        <Documentation>
          Fibers show within a slab of this many world units around the plane. 0 takes a voxel, or
          about a hundredth of the data's width if that is more.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ShowCrosshair" command="SetShowCrosshair" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Draws the crosshair, here and in the 3D view.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ShowMarks" command="SetShowMarks" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draws the directions, the place of the plane and the scale bar.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ShowReadout" command="SetShowReadout" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Draws the readout in this view.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Readout" command="GetReadout" number_of_elements="1"
                            information_only="1">
        <Documentation>
          The position, the voxel and the value of each layer, as of the last update.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="OrientationAxesVisibility" command="SetOrientationAxesVisibility" number_of_elements="1"
                         default_values="0" override="1" panel_visibility="never">
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <IntVectorProperty name="UseColorPaletteForBackground" command="SetUseRenderViewSettingsForBackground" number_of_elements="1"
                         default_values="0" override="1">
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <DoubleVectorProperty name="Background" command="SetBackground" number_of_elements="3"
                            default_values="0 0 0" override="1" panel_widget="color_selector"/>
      <PropertyGroup label="Planes">
        <Property name="Plane"/>
        <Property name="Crosshair"/>
        <Property name="Radiological"/>
        <Property name="XAxis"/>
        <Property name="ZAxis"/>
        <Property name="SlabThickness"/>
        <Property name="ShowCrosshair"/>
        <Property name="ShowMarks"/>
        <Property name="ShowReadout"/>
      </PropertyGroup>
    </PlaneViewProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
