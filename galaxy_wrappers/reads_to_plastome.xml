<tool id="plastoform_reads_to_plastome" name="Plastoform reads-to-plastome" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>turns a plant's reads into a finished chloroplast genome</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_0524"/>
    <expand macro="requirements">
        <requirement type="package" version="4.2.0">spades</requirement>
        <requirement type="package" version="3.2.6">minia</requirement>
        <requirement type="package" version="0.23.2">fastp</requirement>
    </expand>
    <expand macro="stdio"/>
    <version_command>reads-to-plastome --version</version_command>
    <command><![CDATA[
#if $library.layout == 'several'
    #set $identifier = $library.reads[0].element_identifier
#else
    #set $identifier = $library.reads.element_identifier
#end if
#import re
#set $identifier = re.sub(r'(?i)\.(f(ast)?q|u?bam)(\.(gz|bz2))?\Z', '', str($identifier))
@SAMPLE_NAME@
@CHOSEN@
@LINK_READS@
@LINK_REFERENCES@
reads-to-plastome $read_files
--out-dir results
--sample='${sample or $sample_name}'
--assembler $assembler
@REFERENCES@
--max-forms $form_options.max_forms
$form_options.order_pieces
$form_options.require_complete
#if str($advanced.depth)
    --depth $advanced.depth
#end if
#if str($advanced.plastid_depth)
    --plastid-depth $advanced.plastid_depth
#end if
#if str($advanced.kmer)
    --kmer $advanced.kmer
#end if
--attempts $advanced.attempts
--max-reads $advanced.max_reads
--threads "\${GALAXY_SLOTS:-1}"
#if 'genbank' not in $chosen
    --no-annotation
#end if
#if 'report' not in $chosen
    --no-report
#end if
#if 'second_plastome' in $chosen
    && touch results/second_plastome.fasta
#end if
#if 'map' in $chosen
    && form-report results/solution.json --output page.html --png results/map.png
#end if
    ]]></command>
    <inputs>
        <conditional name="library">
            <param name="layout" type="select" label="Reads of the whole plant">
                <expand macro="read_layouts"/>
            </param>
            <expand macro="read_datasets" formats="@READ_FORMATS@,unsorted.bam,qname_sorted.bam" help="Long reads, single short reads or interleaved pairs, as FASTQ, FASTA or unaligned BAM."/>
        </conditional>
        <param argument="--assembler" type="select" label="Assembler for short reads">
            <option value="auto" selected="true">Minia, and SPAdes if needed</option>
            <option value="spades">SPAdes</option>
            <option value="minia">Minia</option>
        </param>
        <expand macro="sample"/>
        <expand macro="reference"/>
        <param name="wanted" type="select" multiple="true" optional="true" label="Further outputs">
            <option value="forms" selected="true">All forms (FASTA)</option>
            <option value="genbank" selected="true">Annotated genome (GenBank)</option>
            <option value="report" selected="true">Report (HTML)</option>
            <option value="map" selected="true">Genome map (PNG)</option>
            <option value="graph" selected="true">Assembly graph (GFA)</option>
            <expand macro="form_output_choices"/>
        </param>
        <expand macro="form_options"/>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--depth" type="float" min="1" optional="true" label="Plastid depth to assemble at" help="Leave it empty for 60, or 100 with Nanopore reads. Of short reads, up to five times as much is read to close gaps."/>
            <param argument="--plastid-depth" type="float" min="0.1" optional="true" label="Plastid depth of all the reads" help="Leave it empty to have it estimated from plastid genes."/>
            <param argument="--kmer" type="integer" min="21" max="127" optional="true" label="K-mer size" help="An odd number. Leave it empty for the largest that the read length and the depth allow."/>
            <param argument="--attempts" type="integer" min="1" max="4" value="3" label="Most settings to try" help="Other settings are tried when the graph holds no circle."/>
            <param argument="--max-reads" type="integer" min="1" value="50000000" label="Most reads to look at"/>
        </section>
    </inputs>
    <outputs>
        <data name="plastome" format="fasta" from_work_dir="results/plastome.fasta" label="${tool.name} on ${on_string}: plastome"/>
        <data name="table" format="tabular" from_work_dir="results/samples.tsv" label="${tool.name} on ${on_string}: status table"/>
        <expand macro="chosen_output" name="forms" format="fasta" file="results/forms.fasta" label="forms"/>
        <expand macro="chosen_output" name="genbank" format="genbank" file="results/plastome.gb" label="annotated genome"/>
        <expand macro="chosen_output" name="report" format="html" file="results/report.html" label="report"/>
        <expand macro="chosen_output" name="map" format="png" file="results/map.png" label="map"/>
        <expand macro="form_outputs"/>
        <expand macro="chosen_output" name="graph" format="gfa1" file="results/graph.gfa" label="graph"/>
    </outputs>
    <tests>
        <!-- The defaults, on pairs -->
        <test expect_num_outputs="9">
            <expand macro="test_pairs"/>
            <param name="sample" value="leaf"/>
            <output name="plastome" ftype="fasta">
                <assert_contents>
                    <has_text text="&gt;leaf_form1 [topology=circular] length=26336"/>
                </assert_contents>
            </output>
            <output name="table" ftype="tabular">
                <assert_contents>
                    <has_line_matching expression="leaf\tambiguous\t26336\t14770\t3000\t5566\t2\t.*"/>
                </assert_contents>
            </output>
            <output name="report" ftype="html">
                <assert_contents>
                    <has_text text="26,336"/>
                </assert_contents>
            </output>
            <output name="graph" ftype="gfa1">
                <assert_contents>
                    <has_line_matching expression="S\t.*" n="3"/>
                </assert_contents>
            </output>
        </test>
        <!-- Single reads, named after their dataset, with SPAdes -->
        <test expect_num_outputs="3">
            <conditional name="library">
                <param name="layout" value="single"/>
                <param name="reads" value="reads/tiny_1.fastq.gz" ftype="fastqsanger.gz"/>
            </conditional>
            <param name="assembler" value="spades"/>
            <param name="wanted" value="summary"/>
            <output name="plastome" ftype="fasta">
                <assert_contents>
                    <has_text text="tiny_1_form1 [topology=circular] length=26336"/>
                </assert_contents>
            </output>
            <assert_stderr>
                <has_text text="SPAdes"/>
            </assert_stderr>
        </test>
        <!-- Nanopore reads -->
        <test expect_num_outputs="3">
            <conditional name="library">
                <param name="layout" value="single"/>
                <param name="reads" value="reads/tiny_nanopore.fastq.gz" ftype="fastqsanger.gz"/>
            </conditional>
            <param name="wanted" value="summary"/>
            <output name="plastome" ftype="fasta">
                <assert_contents>
                    <has_text text="[topology=circular] length=26336"/>
                </assert_contents>
            </output>
            <assert_stderr>
                <has_text text="the reads look like Nanopore reads"/>
            </assert_stderr>
        </test>
        <!-- Too few reads for a genome -->
        <test expect_failure="true" expect_exit_code="1">
            <expand macro="test_pairs"/>
            <section name="advanced">
                <param name="max_reads" value="8"/>
            </section>
            <assert_stderr>
                <has_text text="hold a plastid gene"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Goes from the reads of a whole plant, as the sequencing centre sent them, to its chloroplast genome (plastome). It picks
the plastid reads, trims them, assembles them, closes gaps, and writes the genome in the standard orientation with all
its structural forms. No reference is needed.

**Input**

The reads of one sample, as FASTQ, FASTA or unaligned BAM: short reads, single or paired, raw or trimmed, or PacBio HiFi
or Nanopore reads. The kind is told from the reads. Short reads given beside long ones help to polish the result.

For many samples, run this tool on a list of pairs. Each sample becomes a job of its own, named after its element.
**Plastoform collect** then gathers one FASTA and one table.

@HELP_STATUS@

**Outputs**

They are those of **gfa-to-plastome**, and the assembly graph. If a gap stays, the summary and the report name the genes
beside it and its depth, and say whether more reads would help.
    ]]></help>
    <expand macro="plastome_citations">
        <citation type="doi">10.1089/cmb.2012.0021</citation>
        <citation type="doi">10.1186/1748-7188-8-22</citation>
        <citation type="doi">10.1093/bioinformatics/bty560</citation>
    </expand>
</tool>
