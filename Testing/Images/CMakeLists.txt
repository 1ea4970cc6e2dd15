tomotract_add_unit_tests(TomotractImagesTests SOURCES GridsTest.cxx
  LIBRARIES TomotractScanCore)

tomotract_add_python_tests(paraview test_ct_phantom.py test_dicom.py test_dicom_samples.py
  test_dicom_volumes.py test_large_scans.py test_mrtrix_images.py test_nifti_and_mgh.py
  test_nrrd_and_metaimage.py test_picture_stacks.py test_raw_and_vol.py test_scan_files.py
  test_scan_pipeline.py test_tiff.py)
tomotract_add_python_tests(render test_scan_alignment.py)
tomotract_add_python_tests(command test_scan_info.py)
