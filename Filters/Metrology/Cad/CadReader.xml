<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="CadReader" class="vtkCadReader" label="Cad Reader">
      <Documentation short_help="Read a STEP or IGES model with its exact faces.">
        Gives a closed mesh in millimeters, with the cell array FaceId. The second output has a row for
        each face, and the third labels them with their numbers.
      </Documentation>
      <HeldFileProperty name="FileName" command="SetFileName" number_of_elements="1"
                        animateable="0" panel_visibility="never"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>A STEP or IGES file.</Documentation>
      </HeldFileProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far a triangle may lie from its face, in millimeters. 0 takes 0.002% of the model's size.
        </Documentation>
      </DoubleVectorProperty>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Faces" index="1"/>
      <OutputPort name="Labels" index="2"/>
      <Hints>
        <Representation view="RenderView" type="PartLabelsRepresentation" port="2"/>
        <Representation view="ComparativeRenderView" type="PartLabelsRepresentation" port="2"/>
        <View type="None" port="1"/>
        <ReaderFactory extensions="step stp iges igs STEP STP IGES IGS" file_description="CAD Models"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
