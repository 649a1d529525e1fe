version: 1.2
workflows:
  - name: annotate-and-compare
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /annotate_and_compare.gxwf.yml
    testParameterFiles:
      - /annotate_and_compare.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
  - name: check-a-plastome
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /check_a_plastome.gxwf.yml
    testParameterFiles:
      - /check_a_plastome.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
  - name: many-plastomes
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /many_plastomes.gxwf.yml
    testParameterFiles:
      - /many_plastomes.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
  - name: plastomes-from-long-reads
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /plastomes_from_long_reads.gxwf.yml
    testParameterFiles:
      - /plastomes_from_long_reads.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
  - name: plastomes-from-reads
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /plastomes_from_reads.gxwf.yml
    testParameterFiles:
      - /plastomes_from_reads.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
  - name: reads-to-report
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /reads_to_report.gxwf.yml
    testParameterFiles:
      - /reads_to_report.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
  - name: scaffold-any-genome
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /scaffold_any_genome.gxwf.yml
    testParameterFiles:
      - /scaffold_any_genome.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
  - name: step-by-step
    subclass: Galaxy
    publish: true
    primaryDescriptorPath: /step_by_step.gxwf.yml
    testParameterFiles:
      - /step_by_step.gxwf-tests.yml
    authors:
      - name: The Plastoform contributors
