<tool id="plastoform_alignments_to_gfa" name="Plastoform alignments-to-gfa" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>links contigs by the read pairs aligned to them</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3216"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>alignments-to-gfa --version</version_command>
    <command><![CDATA[
ln -s '$alignments' alignments &&
ln -s '$contigs' contigs &&
alignments-to-gfa alignments
--contigs contigs
--min-weight $min_weight
$strict
--min-mapq $advanced.min_mapq
#if str($advanced.insert_size)
    --insert-size $advanced.insert_size
#end if
--orientation $advanced.orientation
--output links.gfa
    ]]></command>
    <inputs>
        <param name="alignments" type="data" format="bam,unsorted.bam,qname_sorted.bam,qname_input_sorted.bam,sam" label="Read pairs aligned to the contigs" help="From BWA-MEM, Bowtie2 or minimap2, in any order."/>
        <param argument="--contigs" type="data" format="fasta,fasta.gz" label="Contigs" help="The ones that the reads were aligned to."/>
        <param argument="--min-weight" type="integer" min="1" value="3" label="Fewest pairs that make a link"/>
        <param argument="--strict" type="boolean" truevalue="--strict" falsevalue="" checked="false" label="Drop links that a collapsed repeat may have made" help="Advised for contigs from short reads: fewer joins, and fewer false ones."/>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--min-mapq" type="integer" min="0" max="255" value="20" label="Least mapping quality of both reads"/>
            <param argument="--insert-size" type="integer" min="1" optional="true" label="Insert size" help="The mean distance between the outer ends of a pair. Leave it empty to have it measured."/>
            <param argument="--orientation" type="select" label="Orientation of the pairs">
                <option value="auto" selected="true">Measure it</option>
                <option value="fr">Facing each other (paired ends)</option>
                <option value="rf">Facing away (mate pairs)</option>
            </param>
        </section>
    </inputs>
    <outputs>
        <data name="graph" format="gfa1" from_work_dir="links.gfa" label="${tool.name} on ${on_string}: link graph"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="alignments" value="cover/pairs.bam" ftype="bam"/>
            <param name="contigs" value="cover/contigs.fasta" ftype="fasta"/>
            <output name="graph" ftype="gfa1">
                <assert_contents>
                    <has_line_matching expression="S\t.*" n="6"/>
                    <has_line_matching expression="[LJ]\t.*RC:i:\d+.*" n="7"/>
                    <has_line_matching expression="L\ta\t-\td\t-\t30M\t.*"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <param name="alignments" value="cover/pairs.sam" ftype="sam"/>
            <param name="contigs" value="cover/contigs.fasta" ftype="fasta"/>
            <param name="min_weight" value="40"/>
            <section name="advanced">
                <param name="insert_size" value="300"/>
                <param name="orientation" value="fr"/>
            </section>
            <output name="graph" ftype="gfa1">
                <assert_contents>
                    <has_line_matching expression="[LJ]\t.*" min="1" max="6"/>
                    <has_line_matching expression=".*RC:i:[1-3]?\d(\t.*)?" negate="true"/>
                </assert_contents>
            </output>
        </test>
        <!-- Other contigs than the reads were aligned to -->
        <test expect_failure="true" expect_exit_code="1">
            <param name="alignments" value="cover/pairs.bam" ftype="bam"/>
            <param name="contigs" value="cover/genome.fasta" ftype="fasta"/>
            <assert_stderr>
                <has_text text="unknown contig"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

When the two reads of a pair lie on different contigs, those contigs are probably neighbours in the genome. This tool
counts such pairs and writes a *link graph*. A link's weight is its number of pairs, and its gap is estimated from the
insert size. Each contig gets its read depth, from which scaffold-cover can tell repeats.

**Input**

Your contigs, and a BAM or SAM dataset of paired reads aligned to exactly those contigs.

**Output**

The link graph in GFA 1.2, where ``L`` lines join contigs that overlap and ``J`` lines join them across a gap.

@HELP_COVER_PIPE@
    ]]></help>
    <expand macro="cover_citations"/>
</tool>
