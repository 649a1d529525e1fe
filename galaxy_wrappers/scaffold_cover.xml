<tool id="plastoform_scaffold_cover" name="Plastoform scaffold-cover" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>orders and orients contigs into the best paths and circles</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3216"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>scaffold-cover --version</version_command>
    <command><![CDATA[
@LINK_GRAPH@
#if $multiplicity_table
    ln -s '$multiplicity_table' multiplicities &&
#end if
scaffold-cover graph
#if str($paths)
    --paths $paths
#end if
#if str($cycles)
    --cycles $cycles
#end if
--min-weight $min_weight
--multiplicities $repeats.multiplicities
#if $repeats.multiplicities == 'depth' and str($repeats.single_copy_depth)
    --single-copy-depth $repeats.single_copy_depth
#end if
#if $multiplicity_table
    --multiplicity-table multiplicities
#end if
#if str($advanced.path_contigs)
    --path-contigs $advanced.path_contigs
#end if
#if str($advanced.cycle_contigs)
    --cycle-contigs $advanced.cycle_contigs
#end if
--method $advanced.method
@SOLVER@
@GRAPH_EXTRAS@
--output cover.json
    ]]></command>
    <inputs>
        <expand macro="link_graph"/>
        <param argument="--paths" type="integer" min="0" optional="true" label="Most linear scaffolds" help="Leave it empty for no limit, unless you know that the graph has no gap."/>
        <param argument="--cycles" type="integer" min="0" optional="true" label="Most circular scaffolds" help="The number of circular chromosomes and plasmids that you expect. Leave it empty for no limit."/>
        <param argument="--min-weight" type="float" min="0" value="0" label="Drop links that weigh less than"/>
        <conditional name="repeats">
            <param argument="--multiplicities" type="select" label="How often may a contig be used?">
                <option value="stated" selected="true">As the graph states, else once</option>
                <option value="depth">As its read depth suggests</option>
                <option value="one">Once</option>
            </param>
            <when value="stated"/>
            <when value="depth">
                <param argument="--single-copy-depth" type="float" min="0.01" optional="true" label="Depth of a single copy" help="Leave it empty for the depth of the median base."/>
            </when>
            <when value="one"/>
        </conditional>
        <param argument="--multiplicity-table" type="data" format="@TABLE_FORMATS@" optional="true" label="Your own copy numbers" help="Two columns: contig and copies. They overrule the choice above, and 0 drops a contig."/>
        <expand macro="graph_extras"/>
        <expand macro="advanced">
            <param argument="--path-contigs" type="integer" min="1" optional="true" label="Contigs in every path" help="If you fix this length alone, circles are ruled out."/>
            <param argument="--cycle-contigs" type="integer" min="1" optional="true" label="Contigs in every circle" help="If you fix this length alone, paths are ruled out."/>
            <param argument="--method" type="select" label="Method" help="All are exact.">
                <option value="auto" selected="true">Whichever suits the graph</option>
                <option value="treewidth">Dynamic programming (tree-like graphs, no fixed lengths)</option>
                <option value="ilp">Integer program</option>
            </param>
        </expand>
    </inputs>
    <outputs>
        <data name="document" format="json" from_work_dir="cover.json" label="${tool.name} on ${on_string}: cover"/>
    </outputs>
    <tests>
        <!-- A chromosome that passes a repeat twice, and a plasmid -->
        <test expect_num_outputs="1">
            <param name="graph" value="cover/links.gfa" ftype="gfa1"/>
            <param name="paths" value="0"/>
            <param name="cycles" value="2"/>
            <conditional name="repeats">
                <param name="multiplicities" value="depth"/>
                <param name="single_copy_depth" value="16"/>
            </conditional>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="feasible" value="true"/>
                    <has_json_property_with_value property="optimal" value="true"/>
                    <has_json_property_with_value property="repeat" value="2"/>
                </assert_contents>
            </output>
            <assert_stderr>
                <has_text text="0 paths and 2 cycles"/>
            </assert_stderr>
        </test>
        <!-- One circle cannot hold both -->
        <test expect_num_outputs="1">
            <param name="graph" value="cover/links.gfa" ftype="txt"/>
            <param name="paths" value="0"/>
            <param name="cycles" value="1"/>
            <param name="multiplicity_table" value="cover/multiplicities.tsv" ftype="tabular"/>
            <section name="advanced">
                <param name="method" value="ilp"/>
            </section>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="feasible" value="false"/>
                    <has_json_property_with_value property="repeat" value="2"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Arranges all contigs into linear and circular scaffolds, so that the links used have the greatest total weight, and
proves that no arrangement is better. Such an arrangement is a *cover*. A repeated contig may be used several times.

If your limits on paths and circles cannot be met, the log and the output say that no cover exists. Raise the limits, or
leave them empty.

**Output**

A JSON document with the walks through the contigs, their weight, and whether it was proved optimal. Give it to
**scaffold-linearize** to get sequences: where a repeat is used twice, the walks are only one of several equally good
orders, and should not be read as the genome.

@HELP_COVER_PIPE@
    ]]></help>
    <expand macro="cover_citations"/>
</tool>
