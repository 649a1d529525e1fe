# The owner and both URLs are placeholders until the project has a public home.
name: plastoform
owner: placeholder
description: From an assembly graph to a finished chloroplast genome and all its structural forms
long_description: |
  Plastoform finds the chloroplast genome in an assembly graph or in short reads, writes all its structural forms in
  the standard orientation, measures their frequencies, and says how sure it is. It also scaffolds other small genomes
  exactly, from contigs and read pairs.
homepage_url: https://placeholder.invalid/plastoform
remote_repository_url: https://placeholder.invalid/plastoform/tree/main/galaxy_wrappers
type: unrestricted
categories:
  - Assembly
  - Sequence Analysis
include:
  - "*.xml"
  - source: ../test-data/**
    strip_components: 2
    destination: test-data/
auto_tool_repositories:
  name_template: "{{ tool_id }}"
  description_template: "{{ tool_name }}, from the Plastoform suite"
suite:
  name: suite_plastoform
  description: From an assembly graph to a finished chloroplast genome and all its structural forms
  type: repository_suite_definition
