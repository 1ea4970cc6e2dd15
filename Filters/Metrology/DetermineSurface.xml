<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="DetermineSurface" class="vtkDetermineSurface" label="Determine Surface"
                 base_proxygroup="internal_filters" base_proxyname="VolumeConsumerBase">
      <Documentation short_help="Find a part's surface in its CT scan, to a fraction of a voxel.">
        Gives the closed surface between air and material, with that of any voids, as triangles that
        face the air. It reads an octree brick by brick.
      </Documentation>
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Flying Edges"/>
          <Entry value="2" text="Surface Nets"/>
          <Entry value="3" text="Dual Contouring"/>
          <Entry value="4" text="Canny"/>
        </EnumerationDomain>
        <Documentation>
          Automatic takes the most accurate, which is Dual Contouring: it follows the local gray
          values, undoes the blur on round shapes, and restores sharp edges. Flying Edges and Surface
          Nets cut at one threshold. Canny fits a surface to edge points.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Refine" command="SetRefine" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Moves the points to where the gradient is steepest, as Refine Subvoxel does.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
                                   values="1 2 4"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="SharpEdges" command="SetSharpEdges" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Extends faces to meet where blur alone explains the rounding between them. Turn it off for
          foam, bone and other things that have no edges.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
                                   values="0 3"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="CorrectArtifacts" command="SetCorrectArtifacts" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes rings and beam hardening out of the scan, where it has them. The field array
          Corrections says what was done.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
                                   values="0 3"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="Material" command="SetMaterial" number_of_elements="1"
                         default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          0 gives the outer surface of all materials. 1 gives that of the lightest alone, 2 that of
          the next, and so on. The field array MaterialValues lists them.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
                                   values="0 3"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="UseThreshold" command="SetUseThreshold" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes a threshold of your own. Off tells air from material by the histogram.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Threshold" command="SetThreshold" number_of_elements="1"
                            default_values="0">
        <ArrayRangeDomain name="range" default_mode="mid">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>
          Values from this on are material, in the scan's units. Use it to leave out lighter
          materials. A method that refines its surface takes it only as a start.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseThreshold"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SmallestVolume" command="SetSmallestVolume" number_of_elements="1"
                            default_values="8" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Specks and voids smaller than this, in voxels, are dropped as noise.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Level" command="SetLevel" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The level of the octree to read. 0 is full resolution, and each further level has half of
          it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="InputKind" kinds="octree"/>
        </Hints>
      </IntVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Metrology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
