<ServerManagerConfiguration>
  <ProxyGroup name="internal_representations">
    <RepresentationProxy name="ThreePlanes" class="vtkThreePlanesRepresentation"
                         processes="client|renderserver|dataserver">
      <Documentation>
        Shows the slices of the Plane Views of its layout in 3D, with all their images and outlines.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection"/>
    </RepresentationProxy>
  </ProxyGroup>
  <ProxyGroup name="representations">
    <Extension name="UniformGridRepresentation">
      <RepresentationType subproxy="ThreePlanes" text="Three Planes"/>
      <SubProxy>
        <Proxy name="ThreePlanes" proxygroup="internal_representations" proxyname="ThreePlanes"/>
      </SubProxy>
    </Extension>
    <Extension name="OctreeRepresentation">
      <RepresentationType subproxy="ThreePlanes" text="Three Planes"/>
      <SubProxy>
        <Proxy name="ThreePlanes" proxygroup="internal_representations" proxyname="ThreePlanes"/>
      </SubProxy>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
