<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="PartLabelsRepresentation" class="vtkPartLabelsRepresentation"
                         processes="client|renderserver|dataserver">
      <Documentation>Shows the results of a measurement on the faces that the camera sees.</Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
      </InputProperty>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1"
                         default_values="1" panel_visibility="never">
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <IntVectorProperty name="FontSize" command="SetFontSize" number_of_elements="1"
                         default_values="14">
        <IntRangeDomain name="range" min="4" max="100"/>
        <Documentation>The size of the labels, in points.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MostLabels" command="SetMostLabels" number_of_elements="1"
                         default_values="20">
        <IntRangeDomain name="range" min="0" max="200"/>
        <Documentation>How many show at once. Failures and large faces come first.</Documentation>
      </IntVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
