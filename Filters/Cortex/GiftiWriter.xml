<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="GiftiWriter" class="vtkGiftiWriter" supports_parallel="1">
      <Documentation>
        Writes a surface as .surf.gii, its maps as .func.gii or .shape.gii, and its parcels as
        .label.gii. A name with lh or rh gets that hemisphere alone.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>A surface.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The file to write. Its name decides what it holds.</Documentation>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="gii" file_description="GIFTI Surface or Overlay"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
