<ServerManagerConfiguration>
  <ProxyGroup name="misc">
    <Proxy name="TomotractDataFacts" class="vtkDataFacts" processes="dataserver">
      <ProxyProperty name="Source" command="SetSource" skip_dependency="1"/>
      <IntVectorProperty name="Port" command="SetPort" number_of_elements="1" default_values="0"/>
      <StringVectorProperty name="Array" command="SetArray" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="Categories" command="GetCategories" number_of_elements="1"
                            information_only="1"/>
      <IntVectorProperty name="HasOnlyLines" command="GetHasOnlyLines" number_of_elements="1"
                         default_values="0" information_only="1"/>
    </Proxy>
    <Proxy name="TomotractTupleFacts" class="vtkDataFacts" processes="dataserver">
      <ProxyProperty name="Source" command="SetSource" skip_dependency="1"/>
      <IntVectorProperty name="Port" command="SetPort" number_of_elements="1" default_values="0"/>
      <StringVectorProperty name="Array" command="SetArray" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="DistinctTuples" command="GetDistinctTuples" number_of_elements="1"
                            information_only="1"/>
    </Proxy>
    <Proxy name="TomotractMapFacts" class="vtkDataFacts" processes="dataserver">
      <ProxyProperty name="Source" command="SetSource" skip_dependency="1"/>
      <IntVectorProperty name="Port" command="SetPort" number_of_elements="1" default_values="0"/>
      <StringVectorProperty name="Array" command="SetArray" number_of_elements="1" default_values=""/>
      <DoubleVectorProperty name="MapThreshold" command="GetMapThreshold" number_of_elements="1"
                            default_values="0" information_only="1"/>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
