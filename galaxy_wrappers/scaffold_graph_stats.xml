<tool id="plastoform_scaffold_graph_stats" name="Plastoform scaffold-graph-stats" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>tells how tangled a link graph is</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_2238"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>scaffold-graph-stats --version</version_command>
    <command><![CDATA[
ln -s '$graph' graph &&
scaffold-graph-stats graph
--min-weight '$min_weight'
--output statistics.tsv
    ]]></command>
    <inputs>
        <expand macro="link_graph"/>
        <param argument="--min-weight" type="text" value="0" optional="false" label="Weight cut-offs" help="Separated by commas, such as 0,3,10. Each gives a row, without the links that weigh less.">
            <sanitizer invalid_char="">
                <valid initial="string.digits">
                    <add value=","/>
                    <add value="."/>
                </valid>
                <mapping initial="none"/>
            </sanitizer>
            <validator type="regex" message="Give numbers separated by commas">^ *\d+(\.\d+)? *(, *\d+(\.\d+)? *)*$</validator>
        </param>
    </inputs>
    <outputs>
        <data name="table" format="tabular" from_work_dir="statistics.tsv" label="${tool.name} on ${on_string}: statistics"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="graph" value="cover/links.gfa"/>
            <param name="min_weight" value="0, 1000"/>
            <output name="table" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="3"/>
                    <has_line_matching expression="min_weight\tcontigs\tlinks\tcomponents\t.*treewidth.*"/>
                    <has_line_matching expression="0\t6\t7\t2\t12\t13\t.*"/>
                    <has_line_matching expression="1000\t6\t0\t6\t12\t6\t.*"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Describes a link graph, once for each weight cut-off. Use it to choose the cut-off for **scaffold-cover**: raising it
removes weak links, which are often false, and leaves a simpler graph. A cut-off is too high when the graph falls into
many more components than the genome has chromosomes.

**Output**

contigs, links, components
  The size of the graph, and its number of separate parts.

vertices, edges, degrees
  The same graph with a vertex for each contig end, and an edge for each contig and each link.

feedback edge set, feedback vertex set
  How many edges, or at most how many vertices, must go to leave no cycle.

treewidth
  An upper bound on how far the graph is from a tree, which has 1. The lower it is, the faster an exact cover is found.

h-index, degeneracy
  Two measures of how many contig ends have many links.

@HELP_COVER_PIPE@
    ]]></help>
    <expand macro="cover_citations"/>
</tool>
