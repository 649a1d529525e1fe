<tool id="plastoform_reads_to_gfa" name="Plastoform reads-to-gfa" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>assembles the plastid part of a plant's reads</description>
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
    <version_command>reads-to-gfa --version</version_command>
    <command><![CDATA[
@LINK_READS@
@LINK_REFERENCES@
reads-to-gfa $read_files
--assembler $assembler
@REFERENCES@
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
--output graph.gfa
    ]]></command>
    <inputs>
        <conditional name="library">
            <param name="layout" type="select" label="Reads of the whole plant">
                <expand macro="read_layouts"/>
            </param>
            <expand macro="read_datasets" formats="@READ_FORMATS@,unsorted.bam,qname_sorted.bam" help="Single reads or interleaved pairs, as FASTQ, FASTA or unaligned BAM."/>
        </conditional>
        <param argument="--assembler" type="select" label="Assembler">
            <option value="auto" selected="true">Minia, and SPAdes if needed</option>
            <option value="spades">SPAdes</option>
            <option value="minia">Minia</option>
        </param>
        <expand macro="reference"/>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--depth" type="float" min="1" optional="true" label="Plastid depth to assemble at" help="Leave it empty for 60, or 100 with Nanopore reads. Of short reads, up to five times as much is read to close gaps."/>
            <param argument="--plastid-depth" type="float" min="0.1" optional="true" label="Plastid depth of all the reads" help="Leave it empty to have it estimated from plastid genes."/>
            <param argument="--kmer" type="integer" min="21" max="127" optional="true" label="K-mer size" help="An odd number. Leave it empty for the largest that the read length and the depth allow."/>
            <param argument="--attempts" type="integer" min="1" max="4" value="3" label="Most settings to try" help="Other settings are tried when the graph holds no circle."/>
            <param argument="--max-reads" type="integer" min="1" value="50000000" label="Most reads to look at"/>
        </section>
    </inputs>
    <outputs>
        <data name="graph" format="gfa1" from_work_dir="graph.gfa" label="${tool.name} on ${on_string}: graph"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <expand macro="test_pairs"/>
            <param name="assembler" value="spades"/>
            <section name="advanced">
                <param name="attempts" value="1"/>
            </section>
            <output name="graph" ftype="gfa1">
                <assert_contents>
                    <has_line_matching expression="S\t\S+\t[ACGT]{14000,}\t.*" n="1"/>
                    <has_line_matching expression="L\t.*" min="4"/>
                </assert_contents>
            </output>
            <assert_stderr>
                <has_text text="SPAdes"/>
            </assert_stderr>
        </test>
        <test expect_num_outputs="1">
            <conditional name="library">
                <param name="layout" value="single"/>
                <param name="reads" value="reads/tiny_1.fastq.gz" ftype="fastqsanger.gz"/>
            </conditional>
            <param name="assembler" value="minia"/>
            <param name="reference" value="galaxy/proteins.fasta" ftype="fasta"/>
            <section name="advanced">
                <param name="plastid_depth" value="30"/>
                <param name="kmer" value="41"/>
                <param name="attempts" value="1"/>
            </section>
            <output name="graph" ftype="gfa1">
                <assert_contents>
                    <has_line_matching expression="L\t.*\t40M" min="1"/>
                </assert_contents>
            </output>
            <assert_stderr>
                <has_text text="Minia"/>
            </assert_stderr>
        </test>
        <!-- Proteins are not reads -->
        <test expect_failure="true" expect_exit_code="1">
            <conditional name="library">
                <param name="layout" value="single"/>
                <param name="reads" value="galaxy/proteins.fasta" ftype="fasta"/>
            </conditional>
            <assert_stderr>
                <has_text text="which is not a base"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Makes the assembly graph of a chloroplast genome from the reads of the whole plant, such as a genome skim. A leaf cell
holds many more copies of the plastome than of the nucleus, so a small share of the reads is enough.

The tool estimates the plastid depth from plastid genes, takes as many reads as it needs, trims those that it picks, and
assembles them with Minia, or with SPAdes if that fails. It then closes gaps with all the reads. To go on to the genome
in the same job, use **reads-to-plastome**.

**Input**

Illumina or similar reads, single or paired, raw or trimmed, as FASTQ, FASTA or unaligned BAM. PacBio HiFi and
Nanopore reads work too; the kind is told from the reads.

**Output**

A graph in GFA format, for **gfa-to-plastome**. You can look at it with Bandage.
    ]]></help>
    <expand macro="plastome_citations">
        <citation type="doi">10.1089/cmb.2012.0021</citation>
        <citation type="doi">10.1186/1748-7188-8-22</citation>
        <citation type="doi">10.1093/bioinformatics/bty560</citation>
    </expand>
</tool>
