<tool id="plastoform_multiplicity_estimate" name="Plastoform multiplicity-estimate" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>finds how many copies of each segment the plastome holds</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3233"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>multiplicity-estimate --version</version_command>
    <command><![CDATA[
ln -s '$input' document &&
multiplicity-estimate document
--method $method
@SOLVER@
@EFFORT@
--output multiplicities.json
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Instance" help="From gfa-to-instance."/>
        <expand macro="copy_method"/>
        <expand macro="advanced">
            <expand macro="effort"/>
        </expand>
    </inputs>
    <outputs>
        <data name="document" format="json" from_work_dir="multiplicities.json" label="${tool.name} on ${on_string}: multiplicities"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/instance.json" ftype="json"/>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="multiplicities" value="{&quot;ir&quot;: 2, &quot;lsc&quot;: 1, &quot;ssc&quot;: 1}"/>
                    <has_json_property_with_text property="method" text="flow"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/instance.json" ftype="json"/>
            <param name="method" value="ratio"/>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="multiplicities" value="{&quot;ir&quot;: 2, &quot;lsc&quot;: 1, &quot;ssc&quot;: 1}"/>
                    <has_json_property_with_text property="method" text="ratio"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Gives each segment of the graph a *multiplicity*: the number of times that it occurs in the plastome. A segment of the
inverted repeat has twice the read depth of a single-copy one, and gets 2. Segments of the mitochondrion and the nucleus
get 0.

The default method chooses all multiplicities together, so that they fit the depths and allow one closed circle. The
other method looks at each segment alone and cannot drop a foreign one; it is there for comparison with the paper.

**Output**

The document with the multiplicities added, for **scaffold-repeats**.

@HELP_PIPE@
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
