<?xml version="1.0"?>
<!-- Copy this file to the top of a checkout of the CHC-COMP benchmarks. -->
<benchmark tool="benchexec_catalia.tool" walltimelimit="10 s" timelimit="20 s"
           memlimit="2 GB" cpuCores="2">
  <option>--timeout=10</option>
  <rundefinition name="portfolio"/>
  <tasks name="ADT-LIA">
    <includesfile>ADT-LIA.set</includesfile>
    <propertyfile>properties/check-sat.prp</propertyfile>
  </tasks>
</benchmark>
