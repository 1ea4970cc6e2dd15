<ServerManagerConfiguration>
  <ProxyGroup name="misc">
    <Proxy name="TomotractRowPlaces" class="vtkRowPlaces" processes="dataserver">
      <ProxyProperty name="Source" command="SetSource" skip_dependency="1"/>
      <IntVectorProperty name="Port" command="SetPort" number_of_elements="1" default_values="0"/>
      <IntVectorProperty name="Row" command="SetRow" number_of_elements="1" default_values="-1"/>
      <DoubleVectorProperty name="Point" command="SetPoint" number_of_elements="3"
                            default_values="0 0 0"/>
      <DoubleVectorProperty name="PlaceOfRow" command="GetPlaceOfRow" number_of_elements="3"
                            default_values="0 0 0" information_only="1"/>
      <IntVectorProperty name="RowAtPoint" command="GetRowAtPoint" number_of_elements="1"
                         default_values="-1" information_only="1"/>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
