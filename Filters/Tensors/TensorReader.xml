<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TensorReader" class="vtkTensorReader" label="Tensor Reader">
      <Documentation short_help="Read diffusion tensors in world space.">
        Reads a volume of tensors from FSL, MRtrix, DIPY, ANTs, Teem or 3D Slicer. The point array
        Tensors has the components xx, yy, zz, xy, yz and xz, along the world's axes.
      </Documentation>
      <HeldFileProperty name="FileName" command="SetFileName" number_of_elements="1"
                        animateable="0" panel_visibility="never"
                        si_class="vtkSIStringVectorProperty">
        <FileListDomain name="files"/>
        <Documentation>A scan with 6, 7 or 9 values for each voxel.</Documentation>
      </HeldFileProperty>
      <IntVectorProperty name="Layout" command="SetLayout" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="FSL"/>
          <Entry value="2" text="MRtrix"/>
          <Entry value="3" text="DIPY"/>
          <Entry value="4" text="ANTs"/>
          <Entry value="5" text="NRRD"/>
          <Entry value="6" text="VTK"/>
        </EnumerationDomain>
        <Documentation>
          The program that wrote the file, which settles the order of its components and their usual axes.
          Automatic goes by the header, or else by which order gives positive eigenvalues.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ChosenLayout" command="GetChosenLayout" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <SimpleStringInformationHelper/>
        <Documentation>The layout that the file is read in.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Axes" command="SetAxes" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="World"/>
          <Entry value="2" text="Voxel"/>
          <Entry value="3" text="FSL"/>
          <Entry value="4" text="Layout"/>
        </EnumerationDomain>
        <Documentation>
          The axes that the file's components refer to. Automatic takes those of the layout, unless
          fibers clearly continue better along others. Layout always takes them. FSL means the
          voxel axes, with the first reversed if they are right-handed.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ChosenAxes" command="GetChosenAxes" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <SimpleStringInformationHelper/>
        <Documentation>The axes that the components are taken along.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="FileAxes" command="SetFileAxes" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="As Stored"/>
          <Entry value="2" text="LPS"/>
        </EnumerationDomain>
        <Documentation>
          What the file's coordinates mean. Automatic follows the header. As Stored keeps them. LPS
          takes them for left, posterior and superior, and negates x and y to give RAS.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AllowOutsideFiles" command="SetAllowOutsideFiles"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Lets a header take its voxels from any file. Otherwise a file outside the header's folder
          must be named like voxel data: .raw, .zraw, .vol or .img, perhaps gzipped. That keeps a
          header from someone else from copying a private file into a scan.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="nii nii.gz hdr hdr.gz nrrd nhdr mha mhd mgh mgz mif mif.gz mih NII NII.GZ HDR NRRD NHDR MHA MHD MGH MGZ MIF MIF.GZ"
                       file_description="Diffusion Tensors"/>
        <RepresentationType view="RenderView" type="Slice"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
