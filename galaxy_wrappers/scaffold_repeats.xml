<tool id="plastoform_scaffold_repeats" name="Plastoform scaffold-repeats" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>finds the circle with the best inverted and direct repeats</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3216"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>scaffold-repeats --version</version_command>
    <command><![CDATA[
ln -s '$input' document &&
#if $advanced.twins
    ln -s '$advanced.twins' twins &&
#end if
scaffold-repeats document
--repeats $repeats
#if $score
    --score $score
#end if
$advanced.no_stacking
#if $advanced.twins
    --twins twins
#end if
--formulation $advanced.formulation
@EFFORT@
@SOLVER@
--output repeats.json
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Document with multiplicities" help="From multiplicity-estimate, or from gfa-to-instance on tables."/>
        <param argument="--repeats" type="select" label="Repeats to look for">
            <option value="both" selected="true">Inverted and direct</option>
            <option value="ir">Inverted only</option>
            <option value="dr">Direct only</option>
        </param>
        <param argument="--score" type="select" optional="true" label="Measure repeats in" help="If you choose nothing: bases where the lengths are known, else contigs.">
            <option value="bases">Bases</option>
            <option value="contigs">Contigs, whatever their length</option>
        </param>
        <expand macro="advanced">
            <param argument="--no-stacking" type="boolean" truevalue="--no-stacking" falsevalue="" checked="false" label="Do not reward unbroken repeats" help="An insertion in one copy of a repeat then costs nothing."/>
            <param argument="--twins" type="data" format="@TABLE_FORMATS@" optional="true" label="Near-identical contigs" help="Pairs that count as two copies of one repeat. Four columns: contig, strand, contig, strand."/>
            <param argument="--formulation" type="select" label="Integer program">
                <option value="flow" selected="true">Flow</option>
                <option value="paper">That of Epain and Andonov (much slower)</option>
            </param>
            <expand macro="effort"/>
        </expand>
    </inputs>
    <outputs>
        <data name="document" format="json" from_work_dir="repeats.json" label="${tool.name} on ${on_string}: repeats"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/multiplicities.json" ftype="json"/>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_text property="architecture" text="ir-sc"/>
                    <has_json_property_with_text property="unit" text="bases"/>
                    <has_json_property_with_value property="ir" value="3000"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/twins.json" ftype="json"/>
            <param name="repeats" value="ir"/>
            <param name="score" value="contigs"/>
            <section name="advanced">
                <param name="no_stacking" value="true"/>
                <param name="twins" value="scaffold/twins.tsv" ftype="tabular"/>
                <param name="solver" value="cbc"/>
                <param name="time_limit" value="600"/>
            </section>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="ir" value="3"/>
                    <has_json_property_with_text property="solver" text="cbc"/>
                </assert_contents>
            </output>
        </test>
        <!-- A step was left out -->
        <test expect_failure="true" expect_exit_code="1">
            <param name="input" value="galaxy/instance.json" ftype="json"/>
            <assert_stderr>
                <has_text text="multiplicity-estimate"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Many circles may run through a graph. A true plastome keeps its repeated segments together in a few long repeats, most
often one large inverted repeat. This tool finds the circle whose repeats are longest, and proves that no other is better.

**Output**

The document with a list of *solutions* added, for **scaffold-sc**. The list is empty if the graph holds no circle.
Each solution has:

architecture
  ``ir-sc`` for an inverted repeat between single-copy regions, ``dr-sc`` for a direct repeat, ``sc`` for no repeat,
  and ``ir-dr-sc`` or ``dr-ir-sc`` for both kinds.

walk
  The contigs in their order round the circle, each with its strand.

optimal
  True if the solution was proved best; false if the limit on work or time came first.

@HELP_PIPE@
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
