<tool id="plastoform_compare_plastomes" name="Plastoform compare-plastomes" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>compares the sizes, genes and junctions of annotated plastomes</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3209"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>compare-plastomes --version</version_command>
    <command><![CDATA[
@CHOSEN@
#set $files = ''
#for $number, $dataset in enumerate($input, 1)
    ln -s '$dataset' genome_$number &&
    #set $files += ' genome_%d' % $number
#end for
compare-plastomes $files
--out-dir results
#if not [name for name in $chosen if name.endswith(('_png', '_svg'))]
    --no-figures
#end if
    ]]></command>
    <inputs>
        <param name="input" type="data" format="genbank,genbank.gz,embl" multiple="true" label="Annotated plastomes" help="From annotate-plastome or from a database. A dataset may hold several."/>
        <param name="wanted" type="select" multiple="true" optional="true" label="Beside the sizes and the gene matrix, write">
            <option value="junction_table">Genes at the junctions</option>
            <option value="junction_png" selected="true">Figure of the junctions (PNG)</option>
            <option value="junction_svg">Figure of the junctions (SVG)</option>
            <option value="matrix_png" selected="true">Figure of the gene matrix (PNG)</option>
            <option value="matrix_svg">Figure of the gene matrix (SVG)</option>
            <option value="genes">A FASTA for each gene</option>
            <option value="proteins">A FASTA for each protein</option>
        </param>
    </inputs>
    <outputs>
        <data name="sizes" format="tabular" from_work_dir="results/sizes.tsv" label="${tool.name} on ${on_string}: sizes"/>
        <data name="matrix" format="tabular" from_work_dir="results/genes.tsv" label="${tool.name} on ${on_string}: gene matrix"/>
        <expand macro="chosen_output" name="junction_table" format="tabular" file="results/junctions.tsv" label="genes at the junctions"/>
        <expand macro="chosen_output" name="junction_png" format="png" file="results/junctions.png" label="figure of the junctions (PNG)"/>
        <expand macro="chosen_output" name="junction_svg" format="svg" file="results/junctions.svg" label="figure of the junctions (SVG)"/>
        <expand macro="chosen_output" name="matrix_png" format="png" file="results/genes.png" label="figure of the gene matrix (PNG)"/>
        <expand macro="chosen_output" name="matrix_svg" format="svg" file="results/genes.svg" label="figure of the gene matrix (SVG)"/>
        <collection name="genes" type="list" label="${tool.name} on ${on_string}: genes">
            <discover_datasets pattern="(?P&lt;designation&gt;.+)\.fasta" directory="results/genes" format="fasta"/>
            <filter>wanted and 'genes' in wanted</filter>
        </collection>
        <collection name="proteins" type="list" label="${tool.name} on ${on_string}: proteins">
            <discover_datasets pattern="(?P&lt;designation&gt;.+)\.fasta" directory="results/proteins" format="fasta"/>
            <filter>wanted and 'proteins' in wanted</filter>
        </collection>
    </outputs>
    <tests>
        <test expect_num_outputs="6">
            <param name="input" value="annotation/tiny_1.gb,annotation/tiny_2.gb" ftype="genbank"/>
            <param name="wanted" value="junction_table,junction_png,junction_svg,proteins"/>
            <output name="sizes" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="3"/>
                    <has_line_matching expression="Arabidopsis thaliana minor\tminor\t26336\t.*"/>
                </assert_contents>
            </output>
            <output name="matrix" ftype="tabular">
                <assert_contents>
                    <has_line_matching expression="psbA\tPhotosystem II\tpresent\tpresent"/>
                </assert_contents>
            </output>
            <output name="junction_table" ftype="tabular">
                <assert_contents>
                    <has_text text="JSB"/>
                </assert_contents>
            </output>
            <output name="junction_png" ftype="png">
                <assert_contents>
                    <has_image_width min="2000"/>
                </assert_contents>
            </output>
            <output name="junction_svg" ftype="svg">
                <assert_contents>
                    <is_valid_xml/>
                    <has_text text="26,336 bp"/>
                </assert_contents>
            </output>
            <output_collection name="proteins" type="list">
                <element name="psbA" ftype="fasta">
                    <assert_contents>
                        <has_text text="MTAILERRESESLWGRF" n="2"/>
                    </assert_contents>
                </element>
            </output_collection>
        </test>
        <test expect_failure="true" expect_exit_code="1">
            <param name="input" value="reads/tiny.fasta" ftype="genbank"/>
            <assert_stderr>
                <has_text text="is neither GenBank nor EMBL"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Sets annotated plastomes side by side, as a comparative paper does:

- a table of the length and GC content of each genome and of its regions;
- a matrix of the genes that are present, duplicated, broken or lost;
- a figure of the genes at the four junctions of the inverted repeat;
- a FASTA for each gene and each protein, with one sequence for each sample, ready for an aligner.

A gene counts as lost only if the record lacks it and a search of the sequence finds no working copy. If the search finds
one, or cannot tell, the gene is "not annotated".
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
