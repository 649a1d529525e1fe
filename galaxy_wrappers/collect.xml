<tool id="plastoform_collect" name="Plastoform collect" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>gathers many samples into one FASTA and one table</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3436"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>gfa-to-plastome --version</version_command>
    <command><![CDATA[
#set $columns = '@SAMPLE_COLUMNS@'.split(',')
#set $tabs = r'\t' * (len($columns) - 2)
#set $finished = list($tables.keys())
printf '%s\n' '@SAMPLE_COLUMNS@' | tr ',' '\t' > samples.tsv &&
#for $identifier in $finished
    tail -n +2 '$tables[$identifier]' >> samples.tsv &&
#end for
#for $identifier in ($samples.keys() if $samples else [])
    #if $identifier not in $finished
        @SAMPLE_NAME@
        printf '%s\tfailed${tabs}its job failed; see the log of that job\n' '$sample_name' >> samples.tsv &&
    #end if
#end for
#for $dataset in $plastomes
    cat '$dataset' >> plastomes.fasta &&
#end for
touch plastomes.fasta
    ]]></command>
    <inputs>
        <param name="plastomes" type="data_collection" collection_type="list" format="fasta" label="Plastomes" help="From gfa-to-plastome, run on a collection."/>
        <param name="tables" type="data_collection" collection_type="list" format="tabular" label="Status tables" help="From the same run."/>
        <param name="samples" type="data_collection" collection_type="list,list:paired" optional="true" label="The collection that you started from" help="Only its names are used: a sample that has no status table gets a row that says that it failed."/>
    </inputs>
    <outputs>
        <data name="fasta" format="fasta" from_work_dir="plastomes.fasta" label="${tool.name} on ${on_string}: plastomes"/>
        <data name="table" format="tabular" from_work_dir="samples.tsv" label="${tool.name} on ${on_string}: samples"/>
    </outputs>
    <tests>
        <test expect_num_outputs="2">
            <param name="plastomes">
                <collection type="list">
                    <element name="first" value="cover/genome.fasta" ftype="fasta"/>
                    <element name="second" value="galaxy/segments.fasta" ftype="fasta"/>
                </collection>
            </param>
            <param name="tables">
                <collection type="list">
                    <element name="first" value="galaxy/tiny.samples.tsv" ftype="tabular"/>
                    <element name="second" value="galaxy/broken.samples.tsv" ftype="tabular"/>
                </collection>
            </param>
            <param name="samples">
                <collection type="list">
                    <element name="first" value="galaxy/bare.gfa" ftype="txt"/>
                    <element name="it's &quot;lost&quot; $(echo one).gfa" value="galaxy/bare.gfa" ftype="txt"/>
                    <element name="second" value="galaxy/bare.gfa" ftype="txt"/>
                </collection>
            </param>
            <output name="fasta" ftype="fasta">
                <assert_contents>
                    <has_line_matching expression="&gt;.*" n="5"/>
                </assert_contents>
            </output>
            <output name="table" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="4"/>
                    <has_line_matching expression="sample\tstatus\t.*" n="1"/>
                    <has_line_matching expression="tiny\tambiguous\t26336\t.*"/>
                    <has_line_matching expression="broken\tincomplete\t.*"/>
                    <has_line_matching expression="it_s_lost_echo_one\tfailed\t{9}its job failed.*"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

After **gfa-to-plastome** has run on a collection, this tool puts all genomes into one FASTA dataset, and all status rows
into one table. Read the table's *status* column before you use the FASTA: it holds ambiguous and incomplete genomes too.

If some jobs failed, pass both collections through Galaxy's **Filter failed datasets** first. Give the collection that you
started from as well, and the table ends with a row for each failed sample.
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
