tomotract_add_core(TomotractCortexCore ActivationAreas.cxx EndDensity.cxx Hemispheres.cxx
  MapVolumeToCortex.cxx OuterSide.cxx SurfaceAmbientOcclusion.cxx Unfolding.cxx)
target_link_libraries(TomotractCortexCore PUBLIC TomotractEmbree TomotractScanCore
  PRIVATE TBB::tbb)

find_package(EXPAT REQUIRED)
tomotract_add_core(TomotractCortexInput
  CortexSurface.cxx
  InflateCortex.cxx
  Formats/CiftiFormat.cxx
  Formats/CortexReader.cxx
  Formats/FreeSurferFormats.cxx
  Formats/GiftiArray.cxx
  Formats/GiftiFormat.cxx
  Formats/Overlays.cxx
  Formats/StoredSurface.cxx
  Formats/SubjectFiles.cxx
  Formats/XmlTree.cxx
  Phantom/CortexPhantom.cxx
  Phantom/Icosphere.cxx
  Phantom/PhantomActivation.cxx
  Phantom/PhantomAnatomy.cxx
  Phantom/PhantomFolds.cxx)
target_link_libraries(TomotractCortexInput PUBLIC TomotractCortexCore PRIVATE EXPAT::EXPAT)
