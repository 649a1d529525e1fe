<tool id="plastoform_verify_solution" name="Plastoform verify-solution" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>checks a scaffolding result against the graph</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3180"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>verify-solution --version</version_command>
    <command><![CDATA[
ln -s '$input' document &&
verify-solution document
--output verified.json
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Document to check" help="From scaffold-repeats, scaffold-cover or any later tool."/>
    </inputs>
    <outputs>
        <data name="document" format="json" from_work_dir="verified.json" label="${tool.name} on ${on_string}: verified document"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/single_copies.json" ftype="json"/>
            <output name="document" ftype="json" file="galaxy/single_copies.json"/>
        </test>
        <test expect_num_outputs="1">
            <param name="input" value="cover/cover.json" ftype="json"/>
            <output name="document" ftype="json" file="cover/cover.json"/>
        </test>
        <!-- Two contigs of the walk have changed places -->
        <test expect_failure="true" expect_exit_code="1">
            <param name="input" value="galaxy/toy_wrong_walk.json" ftype="json"/>
            <assert_stderr>
                <has_text text="link"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Checks a result with code that shares nothing with the solvers: that every join is a link of the graph, that no contig
is used more often than it may be, and that the stated scores are right. It checks plastome solutions, and the covers
and cuts of scaffold-cover and scaffold-linearize.

It tells you that a result follows from the graph. It cannot tell you that the graph is true to the plant.

**Output**

The document, unchanged. If a check fails, the job fails and its log lists the faults, so the later steps of a workflow
do not run.

@HELP_PIPE@
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
