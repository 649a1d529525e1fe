<tool id="plastoform_form_report" name="Plastoform form-report" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>draws a plastome and describes it on one page</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_3208"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>form-report --version</version_command>
    <command><![CDATA[
@CHOSEN@
ln -s '$input' solution &&
form-report solution
--output report.html
#if 'png' in $chosen
    --png map.png
#end if
#if 'svg' in $chosen
    --svg map.svg
#end if
    ]]></command>
    <inputs>
        <param name="input" type="data" format="json" label="Solution" help="From gfa-to-plastome, region-forms, form-support or scaffold-sc."/>
        <param name="wanted" type="select" multiple="true" optional="true" label="Also write the genome map as">
            <option value="png" selected="true">PNG, to view in Galaxy</option>
            <option value="svg">SVG, to edit for a paper</option>
        </param>
    </inputs>
    <outputs>
        <data name="report" format="html" from_work_dir="report.html" label="${tool.name} on ${on_string}: report"/>
        <expand macro="chosen_output" name="png" format="png" file="map.png" label="map (PNG)"/>
        <expand macro="chosen_output" name="svg" format="svg" file="map.svg" label="map (SVG)"/>
    </outputs>
    <tests>
        <test expect_num_outputs="3">
            <param name="input" value="galaxy/solution.json" ftype="json"/>
            <param name="wanted" value="png,svg"/>
            <output name="report" ftype="html">
                <assert_contents>
                    <has_text text="26,336"/>
                    <has_text text="&lt;svg"/>
                </assert_contents>
            </output>
            <output name="png" ftype="png">
                <assert_contents>
                    <has_image_width min="1000"/>
                </assert_contents>
            </output>
            <output name="svg" ftype="svg">
                <assert_contents>
                    <is_valid_xml/>
                    <has_text text="rbcL"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Writes one HTML page on a result, which needs no other file and no network. It holds:

- the status in plain words, and what to do next;
- a circular map with the regions, the genes found, read depth and GC content;
- the forms side by side, with their frequencies if you ran **form-support**;
- the junctions of the inverted repeat with their neighbouring genes;
- the segments that were kept and dropped;
- a methods paragraph with versions and citations.

The genes on the map are those that the search found. They are no annotation to submit to a database.

.. class:: infomark

Galaxy shows HTML and SVG as source text unless your administrator has allowed them for this tool. Download the report
and open it in your browser, or look at the PNG.
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
