<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-barylab+json">
    <comment>Barylab project</comment>
    <sub-class-of type="application/json"/>
    <icon name="barylab"/>
    <glob pattern="*.barylab"/>
  </mime-type>
</mime-info>
