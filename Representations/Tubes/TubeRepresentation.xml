<ServerManagerConfiguration>
  <ProxyGroup name="internal_representations">
    <RepresentationProxy name="TubeRepresentationBase" base_proxygroup="internal_representations"
                         base_proxyname="FiberRepresentationBase">
      <Documentation>What all ways to cast rays at tubes share.</Documentation>
      <!-- With no list of its own, it takes the very shape that Fiblets has. -->
      <ProxyProperty name="FiberCut" command="SetFiberCut"/>
      <IntVectorProperty name="TubeShadows" command="SetTubeShadows" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>The tubes cast soft shadows on each other, from the brightest light.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="TubeAmbientOcclusion" command="SetAmbientOcclusion"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Darkens tubes that others crowd, which shows depth.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="TubeMemory" command="SetTubeMemory" number_of_elements="1"
                         default_values="2048">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The most that the tubes and their octree may take, in MiB. Fibers that need more are
          refused.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="TubeBackend" command="SetTubeBackend" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Shader"/>
          <Entry value="2" text="CPU"/>
        </EnumerationDomain>
        <Documentation>What casts the rays. Automatic is Shader if there is a graphics card.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="TubeBackendInUse" command="GetTubeBackendInUse"
                            number_of_elements="1" information_only="1">
        <Documentation>The back end that drew the last frame.</Documentation>
      </StringVectorProperty>
      <IdTypeVectorProperty name="TubeSegments" command="GetTubeSegments" number_of_elements="1"
                            default_values="0" information_only="1">
        <Documentation>How many segments the octree holds.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="TubeBytes" command="GetTubeBytes" number_of_elements="1"
                            default_values="0" information_only="1">
        <Documentation>What the segments and their octree take.</Documentation>
      </IdTypeVectorProperty>
      <DoubleVectorProperty name="TubeVoxelSize" command="GetTubeVoxelSize" number_of_elements="1"
                            default_values="0" information_only="1">
        <Documentation>The side of the octree's voxels, in world units.</Documentation>
      </DoubleVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
