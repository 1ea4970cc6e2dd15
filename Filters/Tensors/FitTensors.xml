<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FitTensors" class="vtkFitTensors" label="Fit Tensors">
      <Documentation short_help="Fit diffusion tensors to a scan.">
        Fits a tensor to each voxel of a diffusion scan by weighted least squares. The point array
        Tensors is along the world's axes, in mm^2/s, and S0 is the signal with no weighting.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" components="7"/>
        <InputArrayDomain name="input_array" attribute_type="point"/>
        <Documentation>A 4D diffusion scan of at least 7 volumes, from Scan Reader.</Documentation>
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
          An image on any grid. Where it is 0 or NaN, and outside it, tensors are zero.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <HeldFileProperty name="BValuesFile" label="B Values File" command="SetBValuesFile"
                        number_of_elements="1" default_values="" animateable="0"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>
          The b-value of each volume, in s/mm^2. Those under 50 count as 0. If neither file is named,
          the gradients of the scan's header are taken, or else a .bval with the scan's name or a
          file named bvals from beside the scan.
        </Documentation>
        <Hints>
          <FileChooser extensions="bval bvals" file_description="B-values"/>
        </Hints>
      </HeldFileProperty>
      <HeldFileProperty name="BVectorsFile" label="B Vectors File" command="SetBVectorsFile"
                        number_of_elements="1" default_values="" animateable="0"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>
          The unit direction of each volume, in FSL's convention. If empty, it is found as the
          b-values are.
        </Documentation>
        <Hints>
          <FileChooser extensions="bvec bvecs" file_description="B-vectors"/>
        </Hints>
      </HeldFileProperty>
      <DoubleVectorProperty name="MaximumB" label="Maximum B" command="SetMaximumB"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Only the shells up to this b-value, in seconds per square millimeter, are fitted. 0 means
          those up to 1,500, and as few more as it takes to determine a tensor.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="FlipGradients" command="SetFlipGradients" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Check"/>
          <Entry value="1" text="Keep"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
        </EnumerationDomain>
        <Documentation>
          Check gives an error if the scan plainly contradicts the directions of its gradients. Keep
          takes them as they are. X, Y and Z negate the first, second or third number of each.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="GradientOrder" command="SetGradientOrder" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="XYZ"/>
          <Entry value="1" text="XZY"/>
          <Entry value="2" text="YXZ"/>
          <Entry value="3" text="YZX"/>
          <Entry value="4" text="ZXY"/>
          <Entry value="5" text="ZYX"/>
        </EnumerationDomain>
        <Documentation>The axes that the three numbers of each direction are along.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Reweightings" command="SetReweightings" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="10"/>
        <Documentation>
          How many times the fit is repeated with weights from the signals that it predicts. 0 is
          ordinary least squares.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Tensors"/>
        <RepresentationType view="RenderView" type="Slice"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
