<tool id="plastoform_scaffold_sc" name="Plastoform scaffold-sc" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>joins the repeats by the best single-copy paths</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3216"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>scaffold-sc --version</version_command>
    <command><![CDATA[
ln -s '$input' document &&
scaffold-sc document
@EFFORT@
@SOLVER@
--output single_copies.json
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Document with repeats" help="From scaffold-repeats."/>
        <expand macro="advanced">
            <expand macro="effort"/>
        </expand>
    </inputs>
    <outputs>
        <data name="document" format="json" from_work_dir="single_copies.json" label="${tool.name} on ${on_string}: circles"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/toy_repeats.json" ftype="json"/>
            <section name="advanced">
                <param name="effort" value="5"/>
            </section>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_text property="stage" text="single-copies"/>
                    <has_json_property_with_value property="ir" value="5"/>
                    <has_json_property_with_value property="sc" value="5.8"/>
                </assert_contents>
            </output>
            <assert_command>
                <has_text text="--effort 5"/>
            </assert_command>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Keeps the repeats that **scaffold-repeats** found, and chooses the single-copy regions between them. Where the graph
offers several ways, it takes the contigs that are most likely to belong to the plastome.

**Output**

The document with its solutions finished and scored, for **verify-solution** or **region-forms**.

@HELP_PIPE@
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
