<tool id="plastoform_scaffold_linearize" name="Plastoform scaffold-linearize" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>cuts a cover where its order is uncertain, and writes the scaffolds</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3216"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>scaffold-linearize --version</version_command>
    <command><![CDATA[
@CHOSEN@
ln -s '$input' cover &&
scaffold-linearize cover
--score $score
--method $advanced.method
@SOLVER@
#if 'scaffolds' in $chosen
    --output scaffolds.fasta
#else
    --no-fasta
#end if
#if 'agp' in $chosen
    --agp scaffolds.agp
#end if
#if 'cuts' in $chosen
    --cuts cuts.tsv
#end if
#if 'document' in $chosen
    --json linearized.json
#end if
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Cover" help="From scaffold-cover."/>
        <param argument="--score" type="select" label="Lose as little as possible of">
            <option value="weight" selected="true">Link weight (read pairs)</option>
            <option value="path">Links</option>
            <option value="cut">Contig ends</option>
        </param>
        <param name="wanted" type="select" multiple="true" optional="false" label="Outputs" help="For a graph without sequences, leave out the FASTA.">
            <option value="scaffolds" selected="true">Scaffolds (FASTA)</option>
            <option value="agp" selected="true">Contigs and gaps of each scaffold (AGP)</option>
            <option value="cuts" selected="true">Links that were cut (table)</option>
            <option value="document">Document, for verify-solution (JSON)</option>
        </param>
        <expand macro="advanced">
            <param argument="--method" type="select" label="Method">
                <option value="exact" selected="true">Exact</option>
                <option value="greedy">Greedy (may cut more than it must)</option>
            </param>
        </expand>
    </inputs>
    <outputs>
        <expand macro="chosen_output" name="scaffolds" format="fasta" file="scaffolds.fasta" label="scaffolds"/>
        <expand macro="chosen_output" name="agp" format="agp" file="scaffolds.agp" label="AGP"/>
        <expand macro="chosen_output" name="cuts" format="tabular" file="cuts.tsv" label="cuts"/>
        <expand macro="chosen_output" name="document" format="json" file="linearized.json" label="document"/>
    </outputs>
    <tests>
        <test expect_num_outputs="3">
            <param name="input" value="cover/cover.json" ftype="json"/>
            <output name="scaffolds" ftype="fasta">
                <assert_contents>
                    <has_text text="[topology=linear]" n="2"/>
                    <has_text text="[topology=circular]" n="1"/>
                </assert_contents>
            </output>
            <output name="agp" ftype="agp">
                <assert_contents>
                    <has_text_matching expression="\tW\trepeat\t" n="2"/>
                </assert_contents>
            </output>
            <output name="cuts" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="3"/>
                    <has_text text="repeat" n="2"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <param name="input" value="cover/cover.json" ftype="json"/>
            <param name="score" value="path"/>
            <param name="wanted" value="document"/>
            <section name="advanced">
                <param name="method" value="greedy"/>
            </section>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_text property="score" text="path"/>
                    <has_json_property_with_text property="method" text="greedy"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

When a scaffold passes a repeat twice, the links do not say which way in belongs to which way out. Spelling out one
choice could join parts of the genome that are not neighbours. This tool finds every such place and cuts as little as it
must, so that only one reading of each scaffold is left.

**Outputs**

scaffolds
  The sequences. Each header says whether the scaffold is linear or circular. Gaps are filled with N, 100 of them where
  the size is unknown.

AGP
  The contigs and gaps of each scaffold, in AGP 2.1.

cuts
  The links that were given up. Long reads or PCR across these would join the scaffolds again.

@HELP_COVER_PIPE@
    ]]></help>
    <expand macro="cover_citations">
        <expand macro="linearization_citation"/>
    </expand>
</tool>
