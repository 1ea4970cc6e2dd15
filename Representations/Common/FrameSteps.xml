<ServerManagerConfiguration>
  <ProxyGroup name="internal_representations">
    <Proxy name="TomotractFrameSteps" class="vtkFrameSteps" processes="renderserver">
      <ProxyProperty name="View" command="SetView" skip_dependency="1"/>
      <DoubleVectorProperty name="Seconds" command="SetSeconds" number_of_elements="1"
                            default_values="0"/>
      <IntVectorProperty name="NeedsAnotherStep" command="GetNeedsAnotherStep"
                         number_of_elements="1" default_values="0" information_only="1"/>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
