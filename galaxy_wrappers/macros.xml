<macros>
    <token name="@TOOL_VERSION@">0.1.0</token>
    <token name="@VERSION_SUFFIX@">0</token>
    <token name="@PROFILE@">25.0</token>
    <!-- Uploads are often typed otherwise than their content: GFA 1.2 as txt, a gzipped GFA as gz, FASTG as fasta. -->
    <token name="@GRAPH_FORMATS@">gfa1,gfa1.gz,gfa2,gfa2.gz,fastg,fasta,fasta.gz,txt,gz</token>
    <token name="@READ_FORMATS@">fastqsanger,fastqsanger.gz,fastqsanger.bz2,fastq,fastq.gz,fastq.bz2,fasta,fasta.gz</token>
    <token name="@TABLE_FORMATS@">tabular,tsv,csv,txt</token>
    <token name="@SAMPLE_COLUMNS@">sample,status,length,LSC,IR,SSC,forms,pieces,genes,depth,notes</token>

    <!-- The head and foot of every tool -->

    <xml name="edam" tokens="operation">
        <edam_topics>
            <edam_topic>topic_0196</edam_topic>
            <edam_topic>topic_0780</edam_topic>
        </edam_topics>
        <edam_operations>
            <edam_operation>@OPERATION@</edam_operation>
        </edam_operations>
    </xml>
    <xml name="requirements">
        <requirements>
            <requirement type="package" version="@TOOL_VERSION@">plastoform</requirement>
            <yield/>
        </requirements>
    </xml>
    <xml name="stdio">
        <stdio>
            <regex match="error: out of memory" source="stderr" level="fatal_oom" description="Out of memory"/>
            <exit_code range="3" level="fatal" description="The result is not complete, and a complete one was required"/>
            <exit_code range="1:2" level="fatal" description="The input could not be used; the last line of the log says why"/>
            <exit_code range="4:" level="fatal"/>
            <exit_code range=":-1" level="fatal"/>
        </stdio>
    </xml>
    <xml name="plastome_citations">
        <citations>
            <citation type="doi">10.1186/s13015-023-00243-1</citation>
            <yield/>
        </citations>
    </xml>
    <xml name="cover_citations">
        <citations>
            <citation type="doi">10.1186/1471-2105-16-S14-S2</citation>
            <yield/>
        </citations>
    </xml>
    <xml name="minimap2_citation">
        <citation type="doi">10.1093/bioinformatics/bty191</citation>
    </xml>
    <xml name="linearization_citation">
        <citation type="doi">10.1007/978-3-030-00834-5_5</citation>
    </xml>

    <!-- Graphs. Inputs are linked under plain names, because error messages name the file at fault. -->

    <xml name="assembly_graph">
        <param name="graph" type="data" format="@GRAPH_FORMATS@" label="Assembly graph" help="GFA 1 or 2, FASTG, or the FASTA of BCALM or Minia, gzipped or not. A FASTA of contigs works too, but from SPAdes the assembly graph is better."/>
    </xml>
    <xml name="link_graph">
        <param name="graph" type="data" format="@GRAPH_FORMATS@,json" label="Link graph" help="From alignments-to-gfa, or any assembly graph, or a Plastoform document that holds one. A link's weight is its tag RC, EC or ec."/>
    </xml>
    <xml name="sequences">
        <param argument="--sequences" type="data" format="fasta,fasta.gz" optional="true" label="Sequences of the segments" help="For segments that come without their sequence."/>
    </xml>
    <xml name="graph_extras">
        <section name="extras" title="What the graph file lacks" expanded="false">
            <param argument="--depth-tag" type="text" optional="true" label="Tag that holds the depth" help="Such as KC or DP:f. Leave it empty to have it found.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits">
                        <add value=":"/>
                    </valid>
                </sanitizer>
                <validator type="regex" message="Give a tag of two characters, such as DP or KC:i">^([A-Za-z][A-Za-z0-9](:[if]:?)?)?$</validator>
            </param>
            <param argument="--depths" type="data" format="@TABLE_FORMATS@" optional="true" label="Depths of the segments" help="Two columns: segment and depth."/>
            <expand macro="sequences"/>
        </section>
    </xml>
    <token name="@LINK_GRAPH@"><![CDATA[
ln -s '$graph' graph &&
#if $extras.depths
    ln -s '$extras.depths' depths &&
#end if
#if $extras.sequences
    ln -s '$extras.sequences' sequences &&
#end if
    ]]></token>
    <token name="@GRAPH_EXTRAS@"><![CDATA[
#if $extras.depth_tag
    --depth-tag '$extras.depth_tag'
#end if
#if $extras.depths
    --depths depths
#end if
#if $extras.sequences
    --sequences sequences
#end if
    ]]></token>

    <!-- Names -->

    <xml name="sample">
        <param argument="--sample" type="text" optional="true" label="Sample name" help="Used in FASTA headers and tables. Leave it empty to use the dataset's name, as you must when you run on a collection.">
            <sanitizer invalid_char="_">
                <valid initial="string.ascii_letters,string.digits">
                    <add value="."/>
                    <add value="-"/>
                    <add value="_"/>
                </valid>
            </sanitizer>
        </param>
    </xml>
    <!-- From $identifier to $sample_name. Galaxy writes a quote in a dataset's name as __sq__, and so on. -->
    <token name="@SAMPLE_NAME@"><![CDATA[
#import re
#set $sample_name = re.sub(r'(?i)(\.(gfa[12]?|fastg|fasta|fna|fa|tsv|txt))?(\.(gz|bz2|xz))?\Z', '', str($identifier))
#set $sample_name = re.sub(r'(__(gt|lt|sq|dq|ob|cb|oc|cc|cn|cr|tc|pd)__|[^\w.-])+', '_', $sample_name).strip('_') or 'plastome'
    ]]></token>
    <xml name="starter" token_optional="true" token_help="Leave it empty to have one found by its genes.">
        <param argument="--starter" type="text" optional="@OPTIONAL@" label="Starter" help="A segment that the plastome holds exactly once; separate several by spaces. @HELP@">
            <sanitizer invalid_char="">
                <valid initial="string.ascii_letters,string.digits,string.punctuation">
                    <add value=" "/>
                    <remove value="'"/>
                </valid>
                <mapping initial="none"/>
            </sanitizer>
            <validator type="regex" message="Segment names are in ASCII and without single quotes">^[ -&amp;(-~]*$</validator>
            <yield/>
        </param>
    </xml>
    <token name="@STARTERS@"><![CDATA[
#for $segment in (str($starter).split() if $starter else [])
    --starter='$segment'
#end for
    ]]></token>

    <!-- Genes -->

    <xml name="reference">
        <param argument="--reference" type="data" format="genbank,genbank.gz,embl,fasta,fasta.gz" multiple="true" optional="true" label="Genes of a relative" help="An annotated plastome (GenBank or EMBL) or its proteins (FASTA), used beside the built-in genes. It helps with algae, parasites and other plants far from the flowering plants."/>
    </xml>
    <token name="@LINK_REFERENCES@"><![CDATA[
#set $references = [dataset for dataset in $reference if dataset] if $reference else []
#for $number, $dataset in enumerate($references, 1)
    ln -s '$dataset' reference_$number &&
#end for
    ]]></token>
    <token name="@REFERENCES@"><![CDATA[
#for $number in range(1, len($references) + 1)
    --reference reference_$number
#end for
    ]]></token>

    <!-- Reads -->

    <xml name="read_layouts">
        <option value="paired">Paired reads, as a paired collection</option>
        <option value="single">One dataset</option>
        <option value="several">Several datasets of one sample</option>
    </xml>
    <xml name="read_datasets" tokens="formats,help">
        <when value="paired">
            <param name="reads" type="data_collection" collection_type="paired" format="@READ_FORMATS@" label="Paired reads"/>
        </when>
        <when value="single">
            <param name="reads" type="data" format="@FORMATS@" label="Reads" help="@HELP@"/>
        </when>
        <when value="several">
            <param name="reads" type="data" format="@FORMATS@" multiple="true" label="Reads" help="@HELP@ Two datasets of mates are recognised by the names of their reads."/>
        </when>
    </xml>
    <xml name="evidence_datasets">
        <!-- Galaxy 25 has no datatype gaf, and types such files as tabular. Both are kinds of txt. -->
        <expand macro="read_datasets" formats="@READ_FORMATS@,txt" help="Long reads, interleaved pairs, or alignments to the graph (GAF)."/>
    </xml>
    <xml name="optional_reads">
        <conditional name="library">
            <param name="layout" argument="--reads" type="select" label="Reads to settle repeats" help="Only needed when a result is ambiguous. The reads or pairs must span the repeat.">
                <option value="none" selected="true">No reads</option>
                <expand macro="read_layouts"/>
            </param>
            <when value="none"/>
            <expand macro="evidence_datasets"/>
        </conditional>
    </xml>
    <!-- Sets $read_files to the names of the links. -->
    <token name="@LINK_READS@"><![CDATA[
#if $library.layout == 'paired'
    #set $read_sets = [$library.reads.forward, $library.reads.reverse]
#elif $library.layout == 'single'
    #set $read_sets = [$library.reads]
#elif $library.layout == 'several'
    #set $read_sets = list($library.reads)
#else
    #set $read_sets = []
#end if
#set $read_files = ''
#for $number, $dataset in enumerate($read_sets, 1)
    ln -s '$dataset' reads_$number &&
    #set $read_files += ' reads_%d' % $number
#end for
    ]]></token>

    <!-- Solving -->

    <xml name="copy_method">
        <param argument="--method" type="select" label="How to estimate copy numbers">
            <option value="flow" selected="true">Fit them to all depths at once, dropping foreign segments</option>
            <option value="ratio">Divide each depth by the starter's and round up (Epain and Andonov)</option>
        </param>
    </xml>
    <xml name="advanced">
        <section name="advanced" title="Advanced options" expanded="false">
            <yield/>
            <param argument="--solver" type="select" label="Solver for integer programs">
                <option value="highs" selected="true">HiGHS</option>
                <option value="cbc">CBC</option>
            </param>
            <param argument="--time-limit" type="float" min="0.1" optional="true" label="Time limit in seconds" help="When it is reached, the best result so far is written and marked as not optimal."/>
        </section>
    </xml>
    <token name="@SOLVER@"><![CDATA[
--solver $advanced.solver
#if str($advanced.time_limit)
    --time-limit $advanced.time_limit
#end if
    ]]></token>
    <xml name="effort">
        <param argument="--effort" type="float" min="0.01" optional="true" label="Most work to spend" help="A unit takes about a second, but unlike a time limit it stops at the same step in every run. By default the copy numbers get 6 units, and each stage of the scaffolder 1, or no limit for tables."/>
    </xml>
    <token name="@EFFORT@"><![CDATA[
#if str($advanced.effort)
    --effort $advanced.effort
#end if
    ]]></token>

    <!-- Forms -->

    <xml name="form_options">
        <section name="form_options" title="Forms" expanded="false">
            <param argument="--max-forms" type="integer" min="1" value="32" label="Most forms to write"/>
            <param argument="--order-pieces" type="boolean" truevalue="--order-pieces" falsevalue="" checked="false" label="Without a circle, order the pieces by the reference's genes" help="The pieces are joined by gaps of N. Their order is then borrowed from another plant, and the status stays incomplete."/>
            <yield/>
            <param argument="--require-complete" type="boolean" truevalue="--require-complete" falsevalue="" checked="false" label="Fail unless the status is complete" help="Keeps a doubtful genome out of the later steps of a workflow."/>
        </section>
    </xml>
    <xml name="no_search">
        <param argument="--no-search" type="boolean" truevalue="--no-search" falsevalue="" checked="false" label="Write the scaffolder's exact optimum, and compare no other circles" help="This is the method of Epain and Andonov. The search that it leaves out is right more often on tangled graphs."/>
    </xml>
    <token name="@FORM_OPTIONS@"><![CDATA[
#if $read_files
    --reads $read_files
#end if
--max-forms $form_options.max_forms
$form_options.order_pieces
$form_options.no_search
$form_options.require_complete
    ]]></token>
    <xml name="form_output_choices">
        <option value="summary" selected="true">Summary: the status and its reasons (JSON)</option>
        <option value="solution" selected="true">Solution, for form-support and form-report (JSON)</option>
        <option value="regions">Regions of each form (BED)</option>
        <option value="region_graph">Region graph, for Bandage (GFA)</option>
        <option value="agp">Segments of each form (AGP)</option>
        <option value="segments">What became of each segment (CSV)</option>
        <option value="variants">Bubbles, tandem repeats and hairpins (table)</option>
        <option value="second_plastome">A second plastome in the graph, if one closes (FASTA)</option>
    </xml>
    <xml name="chosen_output" tokens="name,format,file,label">
        <data name="@NAME@" format="@FORMAT@" from_work_dir="@FILE@" label="${tool.name} on ${on_string}: @LABEL@">
            <filter>wanted and '@NAME@' in wanted</filter>
        </data>
    </xml>
    <xml name="form_outputs">
        <expand macro="chosen_output" name="summary" format="json" file="results/summary.json" label="summary"/>
        <expand macro="chosen_output" name="solution" format="json" file="results/solution.json" label="solution"/>
        <expand macro="chosen_output" name="regions" format="bed" file="results/regions.bed" label="regions"/>
        <expand macro="chosen_output" name="region_graph" format="gfa1" file="results/regions.gfa" label="region graph"/>
        <expand macro="chosen_output" name="agp" format="agp" file="results/forms.agp" label="AGP"/>
        <expand macro="chosen_output" name="segments" format="csv" file="results/segments.csv" label="segments"/>
        <expand macro="chosen_output" name="variants" format="tabular" file="results/variants.tsv" label="variants"/>
        <expand macro="chosen_output" name="second_plastome" format="fasta" file="results/second_plastome.fasta" label="second plastome"/>
    </xml>
    <!-- Sets $chosen to the list of optional outputs. -->
    <token name="@CHOSEN@"><![CDATA[
#set $chosen = str($wanted).split(',')
    ]]></token>

    <!-- Tests -->

    <xml name="test_pairs">
        <conditional name="library">
            <param name="layout" value="paired"/>
            <param name="reads">
                <collection type="paired">
                    <element name="forward" value="reads/tiny_1.fastq.gz" ftype="fastqsanger.gz"/>
                    <element name="reverse" value="reads/tiny_2.fastq.gz" ftype="fastqsanger.gz"/>
                </collection>
            </param>
        </conditional>
    </xml>
    <xml name="test_long_reads">
        <conditional name="library">
            <param name="layout" value="single"/>
            <param name="reads" value="reads/tiny_long.fasta.gz" ftype="fasta.gz"/>
        </conditional>
    </xml>
    <xml name="test_form_outputs">
        <output name="summary" ftype="json">
            <assert_contents>
                <has_json_property_with_text property="status" text="ambiguous"/>
                <has_json_property_with_value property="LSC" value="14770"/>
            </assert_contents>
        </output>
        <output name="solution" ftype="json">
            <assert_contents>
                <has_json_property_with_text property="stage" text="forms"/>
            </assert_contents>
        </output>
        <output name="regions" ftype="bed">
            <assert_contents>
                <has_n_lines n="8"/>
                <has_text_matching expression="_form1\t14770\t17770\tIRb"/>
            </assert_contents>
        </output>
        <output name="region_graph" ftype="gfa1">
            <assert_contents>
                <has_line_matching expression="S\t(LSC|IR|SSC)\t.*" n="3"/>
            </assert_contents>
        </output>
        <output name="agp" ftype="agp">
            <assert_contents>
                <has_line_matching expression="\S+_form1\t\d+\t26336\t\d+\tW\t.*"/>
            </assert_contents>
        </output>
        <output name="segments" ftype="csv">
            <assert_contents>
                <has_n_lines n="4"/>
                <has_text text="rbcL"/>
            </assert_contents>
        </output>
        <output name="variants" ftype="tabular">
            <assert_contents>
                <has_n_lines n="1"/>
                <has_text_matching expression="^position\tkind"/>
            </assert_contents>
        </output>
    </xml>

    <!-- Help -->

    <token name="@HELP_PIPE@"><![CDATA[
**Where it belongs**

Six tools lead from a graph to a chloroplast genome, each adding to one JSON document:

gfa-to-instance → multiplicity-estimate → scaffold-repeats → scaffold-sc → verify-solution → region-forms

Use them to look at a step or to change it. Otherwise run **gfa-to-plastome**, which does all six.
    ]]></token>
    <token name="@HELP_COVER_PIPE@"><![CDATA[
**Where it belongs**

Three tools scaffold any small genome, such as a mitochondrion, a plasmid or a bacterium:

alignments-to-gfa → scaffold-cover → scaffold-linearize

scaffold-graph-stats describes the graph between the first two.
    ]]></token>
    <token name="@HELP_STATUS@"><![CDATA[
**Read the status first**

complete
  One circle fits the evidence, apart from its flip-flop partner and variants of a few bases.

ambiguous
  Other circles fit as well. The forms are ranked, and the summary names the repeats that are unresolved.
  Reads that span those repeats settle them.

incomplete
  The graph holds no circle. You get linear pieces, with only the joins that the graph forces, and the summary names
  the dead ends. Assemble again with more reads or another k-mer size.

**Forms**

Most plastomes have a large and a small single-copy region (LSC and SSC) between two copies of an inverted repeat
(IRb and IRa). The copies recombine, so a plant holds two forms, with the SSC in either direction: the flip-flop
partners. Both are right. Each is written as LSC, IRb, SSC, IRa, from the first base of the LSC.
    ]]></token>
</macros>
