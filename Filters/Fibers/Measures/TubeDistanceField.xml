<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TubeDistanceField" class="vtkTubeDistanceField" label="Tube Distance Field">
      <Documentation short_help="Make an image of the signed distance to tubes around fibers.">
        Gives an image with the point array Distance: the distance to the nearest fiber, less the
        radius. Contour at 0 makes a closed surface of a bundle, and Volume shows its inside.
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
        <Documentation>Fiblets, or the lines of any dataset.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="Radius" command="SetRadius" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The radius of the tubes, in world units. 0 means 1/100 of the longest side of the bounds.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The side of a voxel, in world units. 0 means half of the radius, but with at least 64
          voxels along the longest side and at most 256³ in all.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumDistance" command="SetMaximumDistance"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Voxels farther from the tubes than this, in world units, get this value, which saves time.
          Two voxels are enough for a contour at 0. With 0, every value is exact.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
