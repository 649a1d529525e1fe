<tool id="plastoform_gfa_to_instance" name="Plastoform gfa-to-instance" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>finds the plastid genes in an assembly graph</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3663"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>gfa-to-instance --version</version_command>
    <command><![CDATA[
#if $source.kind == 'graph'
    #set $graph = $source.graph
    #set $reference = $source.reference
    #set $extras = $source.extras
    #set $identifier = $graph.element_identifier
    @LINK_GRAPH@
    @LINK_REFERENCES@
    gfa-to-instance graph
    @REFERENCES@
    @GRAPH_EXTRAS@
#else
    #set $identifier = $source.contigs.element_identifier
    ln -s '$source.contigs' contigs &&
    ln -s '$source.links' links &&
    gfa-to-instance
    --contigs contigs
    --links links
    #if $source.sequences
        --sequences '$source.sequences'
    #end if
#end if
#set $starter = $source.starter
@STARTERS@
@SAMPLE_NAME@
--sample='${sample or $sample_name}'
--output instance.json
    ]]></command>
    <inputs>
        <conditional name="source">
            <param name="kind" type="select" label="Input">
                <option value="graph" selected="true">An assembly graph</option>
                <option value="tables">Tables of contigs and links, as for khloraascaf</option>
            </param>
            <when value="graph">
                <expand macro="assembly_graph"/>
                <expand macro="reference"/>
                <expand macro="starter"/>
                <expand macro="graph_extras"/>
            </when>
            <when value="tables">
                <param argument="--contigs" type="data" format="@TABLE_FORMATS@" label="Contigs" help="Three columns: contig, multiplicity, weight."/>
                <param argument="--links" type="data" format="@TABLE_FORMATS@" label="Links" help="Five columns: link, contig, strand, contig, strand."/>
                <expand macro="starter" optional="false" help="The circle starts there.">
                    <validator type="empty_field"/>
                </expand>
                <expand macro="sequences"/>
            </when>
        </conditional>
        <expand macro="sample"/>
    </inputs>
    <outputs>
        <data name="document" format="json" from_work_dir="instance.json" label="${tool.name} on ${on_string}: instance"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <conditional name="source">
                <param name="kind" value="graph"/>
                <param name="graph" value="galaxy/tiny.gfa2" ftype="gfa2"/>
                <param name="reference" value="galaxy/proteins.fasta" ftype="fasta"/>
            </conditional>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_text property="sample" text="tiny"/>
                    <has_json_property_with_value property="reference" value="true"/>
                    <has_text_matching expression="&quot;starters&quot;:\[[^\]]*&quot;lsc&quot;"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <conditional name="source">
                <param name="kind" value="graph"/>
                <param name="graph" value="galaxy/tiny.gfa.gz" ftype="gfa1.gz"/>
                <param name="starter" value="ssc"/>
                <section name="extras">
                    <param name="depth_tag" value="DP"/>
                </section>
            </conditional>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_text property="sample" text="tiny"/>
                    <has_json_property_with_value property="starters" value="[&quot;ssc&quot;]"/>
                </assert_contents>
            </output>
        </test>
        <!-- GFA 1.2, which Galaxy takes for text, without depths or sequences -->
        <test expect_num_outputs="1">
            <conditional name="source">
                <param name="kind" value="graph"/>
                <param name="graph" value="galaxy/bare.gfa" ftype="txt"/>
                <section name="extras">
                    <param name="depths" value="galaxy/depths.tsv" ftype="tabular"/>
                    <param name="sequences" value="galaxy/segments.fasta" ftype="fasta"/>
                </section>
            </conditional>
            <param name="sample" value="leaf 7"/>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_text property="sample" text="leaf_7"/>
                    <has_text_matching expression="&quot;starters&quot;:\[[^\]]*&quot;lsc&quot;"/>
                    <has_text text="&quot;depth&quot;:50"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <conditional name="source">
                <param name="kind" value="tables"/>
                <param name="contigs" value="scaffold/toy.contigs.tsv" ftype="tabular"/>
                <param name="links" value="scaffold/toy.links.tsv" ftype="tabular"/>
                <param name="starter" value="0"/>
            </conditional>
            <output name="document" ftype="json">
                <assert_contents>
                    <has_json_property_with_value property="starters" value="[&quot;0&quot;]"/>
                    <has_json_property_with_value property="4" value="3"/>
                </assert_contents>
            </output>
        </test>
        <!-- Random bases hold no plastome -->
        <test expect_failure="true" expect_exit_code="1">
            <conditional name="source">
                <param name="kind" value="graph"/>
                <param name="graph" value="cover/links.gfa" ftype="txt"/>
            </conditional>
            <assert_stderr>
                <has_text_matching expression="error: graph: .*plastid"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Reads an assembly graph and searches its segments for plastid genes. It then picks a *starter*: a segment that the
plastome holds exactly once, from which the later tools walk round the circle.

If it finds no genes, as may happen in a parasitic plant, give it the genes of a relative, or name a starter yourself.

It also reads the two tables of khloraascaf. These state their copy numbers, so go straight on to **scaffold-repeats**.

**Output**

A JSON document with the graph, its sequences and the genes found, for **multiplicity-estimate**.

@HELP_PIPE@
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
