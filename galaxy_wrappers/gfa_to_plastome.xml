<tool id="plastoform_gfa_to_plastome" name="Plastoform gfa-to-plastome" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>turns an assembly graph into a finished chloroplast genome</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_0525"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>gfa-to-plastome --version</version_command>
    <command><![CDATA[
#set $identifier = $graph.element_identifier
@SAMPLE_NAME@
@CHOSEN@
@LINK_GRAPH@
@LINK_REFERENCES@
@LINK_READS@
gfa-to-plastome graph
--out-dir results
--sample='${sample or $sample_name}'
@REFERENCES@
#set $starter = $advanced.starter
@STARTERS@
@FORM_OPTIONS@
--method $advanced.method
@SOLVER@
@EFFORT@
@GRAPH_EXTRAS@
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
        <expand macro="assembly_graph"/>
        <expand macro="sample"/>
        <expand macro="reference"/>
        <expand macro="optional_reads"/>
        <param name="wanted" type="select" multiple="true" optional="true" label="Further outputs">
            <option value="forms" selected="true">All forms (FASTA)</option>
            <option value="genbank" selected="true">Annotated genome (GenBank)</option>
            <option value="report" selected="true">Report (HTML)</option>
            <option value="map" selected="true">Genome map (PNG)</option>
            <expand macro="form_output_choices"/>
        </param>
        <expand macro="form_options">
            <expand macro="no_search"/>
        </expand>
        <expand macro="graph_extras"/>
        <expand macro="advanced">
            <expand macro="starter"/>
            <expand macro="copy_method"/>
            <expand macro="effort"/>
        </expand>
    </inputs>
    <outputs>
        <data name="plastome" format="fasta" from_work_dir="results/plastome.fasta" label="${tool.name} on ${on_string}: plastome"/>
        <data name="table" format="tabular" from_work_dir="results/samples.tsv" label="${tool.name} on ${on_string}: status table"/>
        <expand macro="chosen_output" name="forms" format="fasta" file="results/forms.fasta" label="forms"/>
        <expand macro="chosen_output" name="genbank" format="genbank" file="results/plastome.gb" label="annotated genome"/>
        <expand macro="chosen_output" name="report" format="html" file="results/report.html" label="report"/>
        <expand macro="chosen_output" name="map" format="png" file="results/map.png" label="map"/>
        <expand macro="form_outputs"/>
    </outputs>
    <tests>
        <!-- The defaults, on a whole plastome -->
        <test expect_num_outputs="8">
            <param name="graph" value="arabidopsis.gfa" ftype="gfa1"/>
            <output name="plastome" ftype="fasta">
                <assert_contents>
                    <has_line_matching expression="&gt;.*" n="1"/>
                    <has_text text="&gt;arabidopsis_form1 [topology=circular] length=154478"/>
                </assert_contents>
            </output>
            <output name="table" ftype="tabular">
                <assert_contents>
                    <has_line_matching expression="arabidopsis\tcomplete\t154478\t84170\t26264\t17780\t2\t.*"/>
                </assert_contents>
            </output>
            <output name="forms" ftype="fasta">
                <assert_contents>
                    <has_text text="[topology=circular] length=154478" n="2"/>
                </assert_contents>
            </output>
            <output name="report" ftype="html">
                <assert_contents>
                    <has_text text="154,478"/>
                </assert_contents>
            </output>
            <output name="map" ftype="png">
                <assert_contents>
                    <has_image_width min="1000"/>
                </assert_contents>
            </output>
        </test>
        <!-- A gzipped upload, with reads, a reference, a name that a shell would expand, and the other outputs -->
        <test expect_num_outputs="9">
            <param name="graph" value="galaxy/tiny.gfa.gz" ftype="gz"/>
            <param name="sample" value="-it's $(echo one)"/>
            <param name="reference" value="galaxy/proteins.fasta" ftype="fasta"/>
            <expand macro="test_long_reads"/>
            <param name="wanted" value="summary,solution,regions,region_graph,agp,segments,variants"/>
            <section name="advanced">
                <param name="starter" value="lsc"/>
                <param name="time_limit" value="600"/>
            </section>
            <output name="table" ftype="tabular">
                <assert_contents>
                    <has_text_matching expression="-it_s___echo_one_\tambiguous\t26336\t"/>
                </assert_contents>
            </output>
            <expand macro="test_form_outputs"/>
            <assert_command>
                <has_text text="--reads  reads_1"/>
                <has_text text="--reference reference_1"/>
                <has_text text="--starter='lsc'"/>
            </assert_command>
        </test>
        <!-- FASTG as SPAdes writes it, typed by Galaxy -->
        <test expect_num_outputs="3">
            <param name="graph" value="galaxy/tiny.fastg"/>
            <param name="wanted" value="forms"/>
            <section name="form_options">
                <param name="max_forms" value="1"/>
            </section>
            <output name="forms" ftype="fasta">
                <assert_contents>
                    <has_line_matching expression="&gt;.*" n="1"/>
                    <has_text text="&gt;tiny_form1 [topology=circular] length=26336"/>
                </assert_contents>
            </output>
        </test>
        <!-- No circle is a result -->
        <test expect_num_outputs="3">
            <param name="graph" value="galaxy/broken.gfa" ftype="gfa1"/>
            <param name="wanted" value="summary"/>
            <output name="plastome" ftype="fasta">
                <assert_contents>
                    <has_text text="[topology=linear]"/>
                    <not_has_text text="[topology=circular]"/>
                </assert_contents>
            </output>
            <output name="summary" ftype="json">
                <assert_contents>
                    <has_json_property_with_text property="status" text="incomplete"/>
                </assert_contents>
            </output>
        </test>
        <!-- ... unless a complete one is required -->
        <test expect_failure="true" expect_exit_code="3">
            <param name="graph" value="galaxy/broken.gfa" ftype="gfa1"/>
            <param name="wanted" value="summary"/>
            <section name="form_options">
                <param name="require_complete" value="true"/>
            </section>
            <assert_stderr>
                <has_text text="incomplete"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Finds the chloroplast genome (plastome) in an assembly graph, and writes it as one circle in the standard orientation,
with all its structural forms. The graph may come from the whole plant's DNA: plastid segments are told from
mitochondrial and nuclear ones by their genes and their read depth. No reference is needed.

**Input**

The assembly graph of SPAdes, Minia, Flye or another assembler. If you have only short reads, run **reads-to-gfa** first.

For many samples, put the graphs in a collection and run this tool on it. Each sample becomes a job of its own, named
after its element. **Plastoform collect** then gathers one FASTA and one table.

@HELP_STATUS@

**Outputs**

plastome
  The answer: the first form, or the linear pieces when there is no circle.

status table
  One row: the status, the lengths of the genome and its regions, the genes found, and any warning.

forms
  Every circle that fits, best first. The second is the flip-flop partner of the first.

report and map
  The result in plain words, and a circular map of it. Galaxy shows the report as source text unless your
  administrator has allowed this tool's HTML; download it to read it.

solution
  Everything that is known. **form-support** uses it to measure how common each form is.
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
