<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TrackFibers" class="vtkTrackFibers" label="Track Fibers">
      <Documentation short_help="Follow the principal direction of diffusion tensors.">
        Grows a fiber both ways from each seed, by fourth-order Runge-Kutta. The polylines have the
        point arrays Tensors and FA, and the cell array SeedId. Change Input sets seeds or a mask.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputArrayDomain name="tensors" attribute_type="point" number_of_components="6,9"/>
        <Documentation>An image of tensors in world axes.</Documentation>
      </InputProperty>
      <InputProperty name="Seeds" command="SetSeedsConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          An image, whose voxels that are neither 0 nor NaN are seeds, or any other dataset, whose
          points are. Without it, Seed FA picks voxels.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <InputProperty name="Mask" command="SetMaskConnection" null_on_empty="1"
                     panel_widget="input_selector">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <Documentation>
          An image on any grid. Fibers start and stay in its voxels that are neither 0 nor NaN.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <IntVectorProperty name="AvoidNoise" command="SetAvoidNoise" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Without Mask, keep fibers out of the noise around a head, where the signal is low and
          tensors do not resemble their neighbors.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SeedFA" label="Seed FA" command="SetSeedFA" number_of_elements="1"
                            default_values="0.3">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Without Seeds, the center of each voxel with at least this fractional anisotropy, from 0
          to 1, is one.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SeedStride" command="SetSeedStride" number_of_elements="1"
                         default_values="1">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          Without Seeds, the number of voxels from one seed to the next along each axis. 2 gives an
          eighth of the fibers.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MinimumFA" label="Minimum FA" command="SetMinimumFA"
                            number_of_elements="1" default_values="0.15">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          A fiber ends before its fractional anisotropy, from 0 to 1, falls below this.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumAngle" command="SetMaximumAngle" number_of_elements="1"
                            default_values="45">
        <DoubleRangeDomain name="range" min="0" max="90"/>
        <Documentation>A fiber ends before it turns by more degrees than this in one step.</Documentation>
      </DoubleVectorProperty>
      <!-- The domain replaces a value that equals this default, so a script could not ask for 0. -->
      <DoubleVectorProperty name="MinimumLength" command="SetMinimumLength" number_of_elements="1"
                            default_values="1.1e-30">
        <BoundsDomain name="bounds" mode="scaled_extent" scale_factor="0.05" default_mode="max">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          Shorter fibers are left out. In world units; at first it is 1/20 of the image's longest side.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumLength" command="SetMaximumLength" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          A fiber stops growing at this length, in world units. 0 means four diagonals of the image.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="StepLength" command="SetStepLength" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          From one point to the next, in world units. 0 means half of a voxel's shortest side.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Voxels as Seeds">
        <Property name="SeedFA"/>
        <Property name="SeedStride"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Seeds" value="null"/>
        </Hints>
      </PropertyGroup>
      <PropertyGroup label="Limits">
        <Property name="MinimumFA"/>
        <Property name="MaximumAngle"/>
        <Property name="MinimumLength"/>
        <Property name="MaximumLength"/>
      </PropertyGroup>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Tensors"/>
        <RepresentationType view="RenderView" type="Fiblets"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
