<ServerManagerConfiguration>
  <ProxyGroup name="internal_representations">
    <Proxy name="TomotractWidgetLift" class="vtkWidgetLift" processes="client|renderserver">
      <ProxyProperty name="Widget" command="Lift" skip_dependency="1"/>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
