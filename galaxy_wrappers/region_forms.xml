<tool id="plastoform_region_forms" name="Plastoform region-forms" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>writes every structural form of a scaffolded plastome</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_0525"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>region-forms --version</version_command>
    <command><![CDATA[
@CHOSEN@
ln -s '$input' document &&
@LINK_READS@
mkdir results &&
region-forms document
--output results/forms.fasta
@FORM_OPTIONS@
@SOLVER@
#if 'summary' in $chosen
    --summary results/summary.json
#end if
#if 'solution' in $chosen
    --json results/solution.json
#end if
#if 'regions' in $chosen
    --bed results/regions.bed
#end if
#if 'region_graph' in $chosen
    --gfa results/regions.gfa
#end if
#if 'agp' in $chosen
    --agp results/forms.agp
#end if
#if 'segments' in $chosen
    --segments results/segments.csv
#end if
#if 'variants' in $chosen
    --variants results/variants.tsv
#end if
#if 'second_plastome' in $chosen
    --second-plastome results/second_plastome.fasta
#end if
#if 'contigs_of_regions' in $chosen
    --contigs-of-regions results/contigs_of_regions.tsv
#end if
#if 'map_of_regions' in $chosen
    --map-of-regions results/map_of_regions.tsv
#end if
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Scaffolded document" help="From scaffold-sc or verify-solution."/>
        <expand macro="optional_reads"/>
        <param name="wanted" type="select" multiple="true" optional="true" label="Further outputs">
            <expand macro="form_output_choices"/>
            <option value="contigs_of_regions">Contigs of the regions (khloraascaf's table)</option>
            <option value="map_of_regions">Order of the regions (khloraascaf's table)</option>
        </param>
        <expand macro="form_options">
            <expand macro="no_search"/>
        </expand>
        <expand macro="advanced"/>
    </inputs>
    <outputs>
        <data name="forms" format="fasta" from_work_dir="results/forms.fasta" label="${tool.name} on ${on_string}: forms"/>
        <expand macro="form_outputs"/>
        <expand macro="chosen_output" name="contigs_of_regions" format="tabular" file="results/contigs_of_regions.tsv" label="contigs of regions"/>
        <expand macro="chosen_output" name="map_of_regions" format="tabular" file="results/map_of_regions.tsv" label="map of regions"/>
    </outputs>
    <tests>
        <test expect_num_outputs="10">
            <param name="input" value="galaxy/single_copies.json" ftype="json"/>
            <param name="wanted" value="summary,solution,regions,region_graph,agp,segments,variants,contigs_of_regions,map_of_regions"/>
            <output name="forms" ftype="fasta">
                <assert_contents>
                    <has_line_matching expression="&gt;.*" n="2"/>
                    <has_text text="[topology=circular] length=26336" n="2"/>
                </assert_contents>
            </output>
            <expand macro="test_form_outputs"/>
            <output name="contigs_of_regions" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="3"/>
                    <has_text text="lsc"/>
                </assert_contents>
            </output>
            <output name="map_of_regions" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="4"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/single_copies.json" ftype="json"/>
            <expand macro="test_pairs"/>
            <param name="wanted" value_json="null"/>
            <section name="form_options">
                <param name="max_forms" value="1"/>
                <param name="order_pieces" value="true"/>
                <param name="no_search" value="true"/>
            </section>
            <output name="forms" ftype="fasta">
                <assert_contents>
                    <has_line_matching expression="&gt;.*" n="1"/>
                    <has_text text="[topology=circular] length=26336"/>
                </assert_contents>
            </output>
            <assert_command>
                <has_text text="reads_1 reads_2"/>
            </assert_command>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Turns a scaffolded circle into sequences. It finds the regions of the genome, lists the other circles that fit the graph
as well, ranks them, and writes each as FASTA. The summary and the FASTA headers give the status.

@HELP_STATUS@

@HELP_PIPE@
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
