find_package(CLI11 REQUIRED)

add_executable(tomotract
  Console.cxx
  Convert.cxx
  ConvertVolume.cxx
  Info.cxx
  Interruption.cxx
  Main.cxx
  ScanReport.cxx
  StoreReport.cxx
  TractogramReport.cxx)
tomotract_set_options(tomotract)
target_compile_definitions(tomotract PRIVATE TOMOTRACT_VERSION="${PROJECT_VERSION}")
target_link_libraries(tomotract
  PRIVATE TomotractFiberFiles TomotractOctreeCore TomotractScanWriters CLI11::CLI11
    nlohmann_json::nlohmann_json)
