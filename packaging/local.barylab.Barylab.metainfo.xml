<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.barylab.Barylab</id>
  <!-- AppStream requires a licence for this file. It does not apply to the program. -->
  <metadata_license>CC0-1.0</metadata_license>
  <name>Barylab</name>
  <summary>Compute, see and teach Wasserstein barycenters</summary>
  <description>
    <p>
      A Wasserstein barycenter is an average that moves mass instead of fading it. Barylab computes
      the barycenters of pictures and point clouds, and redraws them while you drag the weights.
    </p>
    <ul>
      <li>Compare entropic, exact and free-support algorithms on the same inputs</li>
      <li>Cluster pictures and point clouds, and mix textures</li>
      <li>Follow built-in lessons, or draw inputs of your own</li>
      <li>Export arrays, figures and animations, also from the command line</li>
    </ul>
  </description>
  <launchable type="desktop-id">barylab.desktop</launchable>
  <provides>
    <binary>barylab</binary>
    <mediatype>application/x-barylab+json</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
