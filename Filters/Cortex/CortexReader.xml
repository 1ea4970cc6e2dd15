<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <ParcelColorsProxy name="CortexReader" class="vtkCortexReader" label="Cortex Reader">
      <Documentation short_help="Read a FreeSurfer or GIFTI surface in scanner space.">
        Reads a surface such as lh.pial. The white, pial and inflated surfaces, curvature, thickness,
        sulcal depth and parcels that lie beside it or in ../label become point arrays.
      </Documentation>
      <HeldFileProperty name="FileName" command="SetFileName" number_of_elements="1"
                        animateable="0" panel_visibility="never"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>A FreeSurfer or GIFTI surface.</Documentation>
      </HeldFileProperty>
      <IntVectorProperty name="BothHemispheres" command="SetBothHemispheres" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Also read the other hemisphere, such as rh.pial for lh.pial.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Annotation" command="SetAnnotation" number_of_elements="1"
                            default_values="" animateable="0">
        <Documentation>
          The parcels to read: a name such as aparc.a2009s, or the path of an .annot or .label.gii
          file. If it is empty, aparc is taken, or else another that is there.
        </Documentation>
        <Hints>
          <PlaceholderText>aparc</PlaceholderText>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="Overlays" command="AddOverlay" clean_command="ClearOverlays"
                            repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <FileListDomain name="files"/>
        <Documentation>
          Files of values for each vertex: GIFTI, MGH, curvature, or CIFTI dscalar and dlabel. Each
          of their maps becomes a point array.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MapNames" command="GetMapNames" information_only="1"
                            si_class="vtkSIDataArrayProperty" panel_visibility="never"/>
      <StringVectorProperty name="ShownMap" command="SetShownMap" number_of_elements="1"
                            default_values="">
        <StringListDomain name="list">
          <RequiredProperties>
            <Property name="MapNames" function="ArrayList"/>
          </RequiredProperties>
        </StringListDomain>
        <Documentation>
          The name of the overlays' map that shows over the sulci. Empty means the first.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Threshold" command="SetThreshold" number_of_elements="1"
                            default_values="-1">
        <Documentation>
          The least magnitude that shows in color, in the map's units. A negative number stands for
          what chance exceeds once in a thousand. It changes no value.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ScannerSpace" command="SetScannerSpace" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Move the surface to where its scan lies. Turn it off to keep the file's own coordinates,
          as for a GIFTI file that has had its offset added but does not say so.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ParcelLegend" command="GetParcelLegend" information_only="1"
                            number_of_elements="1" default_values=""
                            panel_visibility="never">
        <SimpleStringInformationHelper/>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="pial white inflated smoothwm orig midthickness graymid sphere gii gii.gz GII GII.GZ"
                       filename_patterns="lh.* rh.*" file_description="Cortical Surfaces"/>
      </Hints>
    </ParcelColorsProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
