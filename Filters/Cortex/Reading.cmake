list(APPEND classes vtkCortexPhantom vtkCortexReader vtkInflateCortex vtkSMParcelColorsProxy)
list(APPEND sources CortexOutput.cxx)
list(APPEND libraries TomotractCortexInput)
list(APPEND xmls CortexPhantom.xml CortexReader.xml InflateCortex.xml)
