<tool id="plastoform_form_support" name="Plastoform form-support" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>measures how common each form of a plastome is in the reads</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3799"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>form-support --version</version_command>
    <command><![CDATA[
ln -s '$input' solution &&
@LINK_READS@
form-support solution
--reads $read_files
--max-depth $advanced.max_depth
--table frequencies.tsv
--output supported.json
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Solution" help="From gfa-to-plastome, region-forms or scaffold-sc."/>
        <conditional name="library">
            <param name="layout" argument="--reads" type="select" label="Reads">
                <expand macro="read_layouts"/>
            </param>
            <expand macro="evidence_datasets"/>
        </conditional>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--max-depth" type="float" min="1" value="5000" label="Stop reading at this plastid depth" help="More reads take longer and narrow the intervals."/>
        </section>
    </inputs>
    <outputs>
        <data name="table" format="tabular" from_work_dir="frequencies.tsv" label="${tool.name} on ${on_string}: frequencies"/>
        <data name="document" format="json" from_work_dir="supported.json" label="${tool.name} on ${on_string}: solution with frequencies"/>
    </outputs>
    <tests>
        <!-- Long reads from a 70:30 mixture -->
        <test expect_num_outputs="2">
            <param name="input" value="galaxy/solution.json" ftype="json"/>
            <expand macro="test_long_reads"/>
            <output name="table" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="3"/>
                    <has_line_matching expression="\S*form1\t26336\t0\.[67]\d*\t.*"/>
                    <has_line_matching expression="\S*form2\t26336\t0\.[23]\d*\t.*"/>
                </assert_contents>
            </output>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="mapped" value="200"/>
                </assert_contents>
            </output>
        </test>
        <!-- Pairs that do not span the inverted repeat give no number -->
        <test expect_num_outputs="2">
            <param name="input" value="galaxy/solution.json" ftype="json"/>
            <conditional name="library">
                <param name="layout" value="several"/>
                <param name="reads" value="reads/tiny_1.fastq.gz,reads/tiny_2.fastq.gz" ftype="fastqsanger.gz"/>
            </conditional>
            <section name="advanced">
                <param name="max_depth" value="30"/>
            </section>
            <output name="table" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="3"/>
                    <not_has_text text="0."/>
                </assert_contents>
            </output>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="informative" value="0"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

A plant may hold several forms of its plastome, which differ in how the regions on either side of a repeat are joined.
This tool maps your reads, counts those that tell the forms apart, and estimates the share of each form.

A read tells forms apart only if it, or its pair, spans a whole repeat. For the two flip-flop forms that takes reads
longer than the inverted repeat, which is about 25 kb in most plants: Nanopore reads will often do, Illumina pairs never.
When the reads cannot tell, the tool says so and gives no number.

**Outputs**

frequencies
  One row for each form: its frequency, the low and high ends of a 95 % interval, and its number of reads.

solution with frequencies
  The same in the JSON document, for **form-report**.
    ]]></help>
    <expand macro="plastome_citations">
        <expand macro="minimap2_citation"/>
    </expand>
</tool>
