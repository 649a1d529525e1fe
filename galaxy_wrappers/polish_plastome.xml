<tool id="plastoform_polish_plastome" name="Plastoform polish-plastome" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>corrects a plastome with reads, and lists the places that they dispute</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3180"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>polish-plastome --version</version_command>
    <command><![CDATA[
ln -s '$genome' genome &&
@LINK_READS@
@CHOSEN@
polish-plastome genome
--reads $read_files
--topology $topology
--max-depth $advanced.max_depth
--max-divergence $advanced.max_divergence
$advanced.require_sound
--summary summary.json
#if 'vcf' in $chosen
    --vcf variants.vcf
#end if
#if 'bedgraph' in $chosen
    --bedgraph depth.bedgraph
#end if
#if 'bam' in $chosen
    --bam reads.bam
#end if
--output polished.fasta
    ]]></command>
    <inputs>
        <param name="genome" type="data" format="fasta,fasta.gz" label="Plastome" help="From Plastoform or any other assembler, in one record or several."/>
        <conditional name="library">
            <param name="layout" argument="--reads" type="select" label="Reads of the same plant">
                <expand macro="read_layouts"/>
            </param>
            <expand macro="read_datasets" formats="@READ_FORMATS@" help="Long reads, single short reads or interleaved pairs."/>
        </conditional>
        <param argument="--topology" type="select" label="Are the records circles?">
            <option value="auto" selected="true">As their headers say; otherwise a lone record is, and several are not</option>
            <option value="circular">Yes</option>
            <option value="linear">No</option>
        </param>
        <param name="wanted" type="select" multiple="true" optional="true" display="checkboxes" label="Further outputs">
            <option value="vcf" selected="true">Edits, undecided places and minor alleles (VCF)</option>
            <option value="bedgraph" selected="true">Depth of each base (bedGraph)</option>
            <option value="bam">Reads on the polished genome, for IGV or JBrowse (BAM)</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--max-depth" type="float" min="1" value="200" label="Stop reading at this plastid depth" help="More reads take longer and measure minor alleles better."/>
            <param argument="--max-divergence" type="float" min="0.0001" value="0.003" label="Share of replaced bases above which the reads are of another plant" help="Nothing is changed then. Raise it for a rough draft."/>
            <param argument="--require-sound" type="boolean" truevalue="--require-sound" falsevalue="" checked="false" label="Fail if a suspect place puts the structure in doubt" help="Keeps a doubtful genome out of the later steps of a workflow."/>
        </section>
    </inputs>
    <outputs>
        <data name="polished" format="fasta" from_work_dir="polished.fasta" label="${tool.name} on ${on_string}: polished genome"/>
        <data name="summary" format="json" from_work_dir="summary.json" label="${tool.name} on ${on_string}: summary"/>
        <expand macro="chosen_output" name="vcf" format="vcf" file="variants.vcf" label="edits and minor alleles"/>
        <expand macro="chosen_output" name="bedgraph" format="bedgraph" file="depth.bedgraph" label="depth"/>
        <expand macro="chosen_output" name="bam" format="bam" file="reads.bam" label="aligned reads"/>
    </outputs>
    <tests>
        <!-- Pairs mend three planted errors -->
        <test expect_num_outputs="5">
            <param name="genome" value="polishing/tiny_draft.fasta" ftype="fasta"/>
            <expand macro="test_pairs"/>
            <param name="wanted" value="vcf,bedgraph,bam"/>
            <output name="polished" ftype="fasta">
                <assert_contents>
                    <has_line line=">draft [topology=circular] length=26336"/>
                </assert_contents>
            </output>
            <output name="summary" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="edits" value="3"/>
                    <has_json_property_with_value property="structure_in_doubt" value="false"/>
                </assert_contents>
            </output>
            <output name="vcf" ftype="vcf">
                <assert_contents>
                    <has_line_matching expression="draft\t\d+\t.*\tPASS\t.*" n="3"/>
                </assert_contents>
            </output>
            <output name="bedgraph" ftype="bedgraph">
                <assert_contents>
                    <has_line_matching expression="draft\t\d+\t26336\t\d\d"/>
                </assert_contents>
            </output>
            <output name="bam" ftype="bam">
                <assert_contents>
                    <has_size min="50000"/>
                </assert_contents>
            </output>
        </test>
        <!-- Long reads find a planted inversion -->
        <test expect_num_outputs="4">
            <param name="genome" value="polishing/tiny_misjoined.fasta" ftype="fasta"/>
            <expand macro="test_long_reads"/>
            <output name="summary" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="structure_in_doubt" value="true"/>
                    <has_text text="clipped-reads" n="2"/>
                </assert_contents>
            </output>
        </test>
        <!-- The inversion fails a job that requires a sound structure -->
        <test expect_failure="true" expect_exit_code="3">
            <param name="genome" value="polishing/tiny_misjoined.fasta" ftype="fasta"/>
            <expand macro="test_pairs"/>
            <section name="advanced">
                <param name="require_sound" value="true"/>
            </section>
            <assert_stderr>
                <has_text text="reads are clipped here"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

This tool maps a plant's reads back to its finished chloroplast genome. It corrects substitutions and small indels,
and lists the places where the reads dispute the genome. The reads may be short or long, trimmed or not, and may be
those of the whole plant.

Where the reads cannot decide, the base is kept and the place is listed. If the reads are of another plant, the tool
says so and changes nothing.

**Outputs**

polished genome
  The input with the edits.

summary
  The edits, the suspect places with their reasons, and the reads across the four borders of the inverted repeat. Read
  ``structure_in_doubt`` first: if it is true, parts of the genome may be missing, doubled or in the wrong order.

edits and minor alleles
  On the coordinates of the input. The records that pass are the edits. A minor allele may be heteroplasmy, or plastid
  DNA in the mitochondrion or nucleus; the latter is likely if it is marked as clustered.

depth
  Along the polished genome. Reads of the inverted repeat are shared between its copies, so the depth should be level.

aligned reads
  The plastid reads on the polished genome, without base qualities.
    ]]></help>
    <expand macro="plastome_citations">
        <expand macro="minimap2_citation"/>
    </expand>
</tool>
