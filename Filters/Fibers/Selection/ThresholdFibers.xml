<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ThresholdFibers" class="vtkThresholdFibers" label="Threshold Fibers">
      <Documentation short_help="Keep the fibers whose value is in a range.">
        Keeps whole fibers by any cell array, such as Length. Unlike Threshold it decodes nothing, and
        gives fiblets.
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
        <InputArrayDomain name="cell_arrays" attribute_type="cell" optional="1"/>
        <Documentation>Fibers, or any other lines.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" command="SetScalars" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values="0;0;0;1;Length"
                            default_values_delimiter=";">
        <FiberArraysDomain name="array_list" input_domain_name="cell_arrays">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </FiberArraysDomain>
        <Documentation>An array with a value for each fiber. NaN is in no range.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Component" command="SetComponent" number_of_elements="1"
                         default_values="0">
        <NumberOfComponentsDomain name="components" enable_magnitude="1">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
            <Property function="ArraySelection" name="Scalars"/>
          </RequiredProperties>
        </NumberOfComponentsDomain>
        <Documentation>Counts from 0. The number after the last component is the magnitude.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Scalars"
                                   index="4" number_of_components="1" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="LowerThreshold" command="SetLowerThreshold" number_of_elements="1"
                            default_values="0">
        <FiberRangeDomain name="range" default_mode="min">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
            <Property function="ArraySelection" name="Scalars"/>
            <Property function="ComponentSelection" name="Component"/>
          </RequiredProperties>
        </FiberRangeDomain>
        <Documentation>The least value to keep, in the array's units.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="UpperThreshold" command="SetUpperThreshold" number_of_elements="1"
                            default_values="1e9">
        <FiberRangeDomain name="range" default_mode="max">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
            <Property function="ArraySelection" name="Scalars"/>
            <Property function="ComponentSelection" name="Component"/>
          </RequiredProperties>
        </FiberRangeDomain>
        <Documentation>The greatest value to keep, in the array's units.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Invert" command="SetInvert" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Keeps all the other fibers, and so those with NaN.</Documentation>
      </IntVectorProperty>
      <Hints>
        <InitializationHelper class="vtkSMUpdateInputsHelper"/>
        <ShowInMenu category="Tomotract" subject="Fibers"/>
        <Representation view="RenderView" type="TractogramRepresentation"/>
        <Representation view="ComparativeRenderView" type="TractogramRepresentation"/>
        <Representation view="SpreadSheetView" type="TractogramSheetRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
