<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="RegionsRepresentation" class="vtkRegionsRepresentation"
                         processes="client|renderserver|dataserver">
      <InputProperty name="Input" command="SetInputConnection"/>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1"
                         default_values="1" panel_visibility="never">
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <DoubleVectorProperty name="LineWidth" command="SetLineWidth" number_of_elements="1"
                            default_values="1">
        <Documentation>The width of the wires, in pixels.</Documentation>
      </DoubleVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
