{% set version = "0.1.0" %}

package:
  name: plastoform
  version: {{ version }}

# Placeholders: the project has no public home yet. Both URLs and the checksum must be set before submission.
source:
  url: https://placeholder.invalid/plastoform/archive/v{{ version }}.tar.gz
  sha256: "0000000000000000000000000000000000000000000000000000000000000000"

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . --no-deps --no-build-isolation --no-cache-dir -vv
  run_exports:
    - {{ pin_subpackage("plastoform", max_pin="x.x") }}
  entry_points:
    - alignments-to-gfa = plastoform_tools.alignments_to_gfa:main
    - annotate-plastome = plastoform_tools.annotate_plastome:main
    - compare-plastomes = plastoform_tools.compare_plastomes:main
    - form-report = plastoform_tools.form_report:main
    - form-support = plastoform_tools.form_support:main
    - gfa-to-instance = plastoform_tools.gfa_to_instance:main
    - gfa-to-plastome = plastoform_tools.gfa_to_plastome:main
    - multiplicity-estimate = plastoform_tools.multiplicity_estimate:main
    - plastoform = plastoform_tools.overview:main
    - polish-plastome = plastoform_tools.polish_plastome:main
    - reads-to-gfa = plastoform_tools.reads_to_gfa:main
    - reads-to-plastome = plastoform_tools.reads_to_plastome:main
    - region-forms = plastoform_tools.region_forms:main
    - scaffold-cover = plastoform_tools.scaffold_cover:main
    - scaffold-graph-stats = plastoform_tools.scaffold_graph_stats:main
    - scaffold-linearize = plastoform_tools.scaffold_linearize:main
    - scaffold-repeats = plastoform_tools.scaffold_repeats:main
    - scaffold-sc = plastoform_tools.scaffold_sc:main
    - verify-solution = plastoform_tools.verify_solution:main

requirements:
  host:
    - python >=3.11
    - pip
    - setuptools >=64
  run:
    - python >=3.11
    - biopython >=1.83
    - highspy >=1.13
    - jinja2 >=3.1
    - mappy >=2.28
    - matplotlib-base >=3.10.7
    - msgspec >=0.19
    - numpy >=1.26
    - pulp >=2.8
    - pyhmmer >=0.12
    - pysam >=0.22
    - pyspoa >=0.2.1
    - python-edlib >=1.3.9
    - tqdm >=4.66

test:
  imports:
    - plastoform
  source_files:
    - test-data/arabidopsis.gfa
    - test-data/cover/contigs.fasta
    - test-data/cover/pairs.bam
    - test-data/reads/tiny.gfa
    - test-data/reads/tiny_long.fasta.gz
    - test-data/reads/tiny_nanopore.fastq.gz
  # Bioconda repeats these in a container that has no source files, so the jobs are in run_test.sh.
  commands:
    - alignments-to-gfa --version
    - annotate-plastome --version
    - compare-plastomes --version
    - form-report --version
    - form-support --version
    - gfa-to-instance --version
    - gfa-to-plastome --version
    - multiplicity-estimate --version
    - plastoform --version
    - polish-plastome --version
    - reads-to-gfa --version
    - reads-to-plastome --version
    - region-forms --version
    - scaffold-cover --version
    - scaffold-graph-stats --version
    - scaffold-linearize --version
    - scaffold-repeats --version
    - scaffold-sc --version
    - verify-solution --version

about:
  home: https://placeholder.invalid/plastoform
  license: MIT
  license_family: MIT
  license_file: LICENSE
  summary: From reads or an assembly graph to a finished, checked and annotated chloroplast genome
  description: |
    Plastoform finds the chloroplast genome in an assembly graph, writes all its structural forms in the standard
    orientation, checks them against reads, annotates the genes, and says how sure it is. To start from short reads
    with reads-to-plastome or reads-to-gfa, install minia, spades and fastp beside it.
