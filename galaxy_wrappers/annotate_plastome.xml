<tool id="plastoform_annotate_plastome" name="Plastoform annotate-plastome" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>finds the genes of a plastome and writes the files to submit it</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam" operation="operation_0362"/>
    <expand macro="requirements"/>
    <expand macro="stdio"/>
    <version_command>annotate-plastome --version</version_command>
    <command><![CDATA[
@CHOSEN@
@LINK_REFERENCES@
#set $identifier = $input.element_identifier
@SAMPLE_NAME@
mkdir input &&
ln -s '$input' 'input/${sample_name}.fasta' &&
#if $details.sample_sheet
    ln -s '$details.sample_sheet' sample_sheet &&
#end if
annotate-plastome 'input/${sample_name}.fasta'
--output plastome.gb
--topology $topology
@REFERENCES@
#if $details.sample_sheet
    --sample-sheet sample_sheet
#end if
#if $details.organelle
    --organelle $details.organelle
#end if
#if $details.sample
    --sample='$details.sample'
#end if
#if $details.organism
    --organism='$details.organism'
#end if
#if $details.voucher
    --voucher='$details.voucher'
#end if
#if $details.isolate
    --isolate='$details.isolate'
#end if
#if $details.cultivar
    --cultivar='$details.cultivar'
#end if
#if $details.country
    --country='$details.country'
#end if
#if $details.lat_lon
    --lat-lon='$details.lat_lon'
#end if
#if $details.collection_date
    --collection-date='$details.collection_date'
#end if
#if $details.collected_by
    --collected-by='$details.collected_by'
#end if
#if $submission.locus_tag
    --locus-tag='$submission.locus_tag'
#end if
#if $submission.study
    --study='$submission.study'
#end if
#if $submission.biosample
    --biosample='$submission.biosample'
#end if
#if $submission.coverage
    --coverage='$submission.coverage'
#end if
#if $submission.platform
    --platform='$submission.platform'
#end if
#if $submission.program
    --program='$submission.program'
#end if
#if 'review' in $chosen
    --review review.tsv
#end if
#if 'gff3' in $chosen
    --gff3 plastome.gff3
#end if
#if 'genes' in $chosen
    --genes genes.fasta
#end if
#if 'proteins' in $chosen
    --proteins proteins.fasta
#end if
#if 'ncbi_fasta' in $chosen or 'ncbi_table' in $chosen
    --ncbi plastome
#end if
#if 'ena_flat_file' in $chosen or 'ena_chromosomes' in $chosen or 'ena_manifest' in $chosen
    --ena plastome
#end if
    ]]></command>
    <inputs>
        <param name="input" type="data" format="fasta,fasta.gz" label="Plastome" help="One genome from any assembler, whole or in pieces."/>
        <param argument="--topology" type="select" label="The sequences are">
            <option value="auto" selected="true">As their headers say; else circular if there is one, and linear if there are several</option>
            <option value="circular">Closed circles</option>
            <option value="linear">Linear</option>
        </param>
        <expand macro="reference"/>
        <param name="wanted" type="select" multiple="true" optional="true" label="Beside the GenBank record, write">
            <option value="review" selected="true">Genes to check</option>
            <option value="gff3">GFF3</option>
            <option value="genes">Genes</option>
            <option value="proteins">Proteins</option>
            <option value="ncbi_fasta">FASTA for NCBI</option>
            <option value="ncbi_table">Feature table for NCBI</option>
            <option value="ena_flat_file">plastome.embl.gz for ENA</option>
            <option value="ena_chromosomes">plastome.chromosomes.tsv.gz for ENA</option>
            <option value="ena_manifest">Manifest for ENA</option>
        </param>
        <section name="details" title="The sample" expanded="true">
            <param argument="--sample-sheet" type="data" format="@TABLE_FORMATS@" optional="true" label="Sample sheet" help="A table with the column sample, and others named like the fields below. A filled field overrides it."/>
            <param argument="--sample" type="text" optional="true" label="Name of the sample in the sheet" help="Leave it empty to use the name of the first sequence or of the dataset.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--organism" type="text" optional="true" label="Organism" help="The scientific name.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--voucher" type="text" optional="true" label="Specimen voucher" help="Such as K:Smith 123.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--isolate" type="text" optional="true" label="Isolate" help="The name of the individual.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--cultivar" type="text" optional="true" label="Cultivar" help="The cultivated variety.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--country" type="text" optional="true" label="Country" help="Such as Peru: Cusco.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--lat-lon" type="text" optional="true" label="Latitude and longitude" help="Such as 13.52 S 71.97 W.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--collection-date" type="text" optional="true" label="Collection date" help="Such as 2024-03-15.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--collected-by" type="text" optional="true" label="Collected by" help="The collector.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--organelle" type="select" optional="true" label="Organelle" help="Chloroplast, if neither this field nor the sheet says otherwise.">
                <option value="chloroplast">Chloroplast</option>
                <option value="plastid">Plastid, for a plant that is not green</option>
            </param>
        </section>
        <section name="submission" title="What ENA needs" expanded="false">
            <param argument="--locus-tag" type="text" optional="true" label="Prefix of locus tags" help="As registered for the study.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--study" type="text" optional="true" label="Study" help="Its accession, such as PRJEB1234.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--biosample" type="text" optional="true" label="Sample" help="Its accession, such as SAMEA1234.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--coverage" type="text" optional="true" label="Coverage" help="The depth of the reads.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--platform" type="text" optional="true" label="Platform" help="Such as Illumina NovaSeq 6000.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
            <param argument="--program" type="text" optional="true" label="Assembler" help="Such as SPAdes and Plastoform.">
                <sanitizer invalid_char="">
                    <valid initial="string.ascii_letters,string.digits,string.punctuation">
                        <add value=" "/>
                        <remove value="'"/>
                    </valid>
                    <mapping initial="none">
                        <add source="'" target="'&quot;'&quot;'"/>
                    </mapping>
                </sanitizer>
                <validator type="regex" message="Write it in ASCII, as the databases require">^[ -~]*$</validator>
            </param>
        </section>
    </inputs>
    <outputs>
        <data name="genbank" format="genbank" from_work_dir="plastome.gb" label="${tool.name} on ${on_string}: GenBank"/>
        <expand macro="chosen_output" name="review" format="tabular" file="review.tsv" label="genes to check"/>
        <expand macro="chosen_output" name="gff3" format="gff3" file="plastome.gff3" label="GFF3"/>
        <expand macro="chosen_output" name="genes" format="fasta" file="genes.fasta" label="genes"/>
        <expand macro="chosen_output" name="proteins" format="fasta" file="proteins.fasta" label="proteins"/>
        <expand macro="chosen_output" name="ncbi_fasta" format="fasta" file="plastome.fsa" label="FASTA for NCBI"/>
        <expand macro="chosen_output" name="ncbi_table" format="txt" file="plastome.tbl" label="feature table for NCBI"/>
        <expand macro="chosen_output" name="ena_flat_file" format="gz" file="plastome.embl.gz" label="plastome.embl.gz for ENA"/>
        <expand macro="chosen_output" name="ena_chromosomes" format="gz" file="plastome.chromosomes.tsv.gz" label="plastome.chromosomes.tsv.gz for ENA"/>
        <expand macro="chosen_output" name="ena_manifest" format="txt" file="plastome.manifest.txt" label="manifest for ENA"/>
    </outputs>
    <tests>
        <test expect_num_outputs="10">
            <param name="input" value="NC_000932.fasta.gz" ftype="fasta.gz"/>
            <param name="wanted" value="review,gff3,genes,proteins,ncbi_fasta,ncbi_table,ena_flat_file,ena_chromosomes,ena_manifest"/>
            <section name="details">
                <param name="organism" value="Arabidopsis thaliana"/>
                <param name="cultivar" value="it's $(echo one)"/>
            </section>
            <section name="submission">
                <param name="locus_tag" value="ATH"/>
                <param name="study" value="PRJEB1234"/>
            </section>
            <output name="genbank" ftype="genbank">
                <assert_contents>
                    <has_text text="join(74841..74846,75651..76292)"/>
                    <has_text text="/cultivar=&quot;it's $(echo one)&quot;"/>
                </assert_contents>
            </output>
            <output name="review" ftype="tabular">
                <assert_contents>
                    <has_line_matching expression="infA\tmissing\t.*"/>
                </assert_contents>
            </output>
            <output name="gff3" ftype="gff3">
                <assert_contents>
                    <has_text text="Name=rbcL"/>
                </assert_contents>
            </output>
            <output name="genes" ftype="fasta">
                <assert_contents>
                    <has_text text="&gt;trnH-GUG "/>
                </assert_contents>
            </output>
            <output name="proteins" ftype="fasta">
                <assert_contents>
                    <has_text text="MSPQTETKASVGFKAGVKEY"/>
                </assert_contents>
            </output>
            <output name="ncbi_fasta" ftype="fasta">
                <assert_contents>
                    <has_text text="[organism=Arabidopsis thaliana]"/>
                </assert_contents>
            </output>
            <output name="ncbi_table" ftype="txt">
                <assert_contents>
                    <has_text text="trans-splicing"/>
                </assert_contents>
            </output>
            <output name="ena_flat_file" ftype="gz">
                <assert_contents>
                    <has_size min="50000"/>
                </assert_contents>
            </output>
            <output name="ena_chromosomes" ftype="gz">
                <assert_contents>
                    <has_size min="40"/>
                </assert_contents>
            </output>
            <output name="ena_manifest" ftype="txt">
                <assert_contents>
                    <has_text text="PRJEB1234"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="1">
            <param name="input" value="galaxy/segments.fasta" ftype="fasta"/>
            <param name="reference" value="annotation/tiny_1.gb" ftype="genbank"/>
            <param name="wanted" value_json="[]"/>
            <section name="details">
                <param name="sample_sheet" value="annotation/samples.csv" ftype="csv"/>
                <param name="sample" value="tiny_2"/>
            </section>
            <output name="genbank" ftype="genbank">
                <assert_contents>
                    <has_text text="piece 3 of 3"/>
                    <has_text text="/specimen_voucher=&quot;0013&quot;"/>
                </assert_contents>
            </output>
        </test>
        <test expect_failure="true" expect_exit_code="1">
            <param name="input" value="cover/genome.fasta" ftype="fasta"/>
            <assert_stderr>
                <has_text text="this is no plastome"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Finds the protein genes, tRNAs, rRNAs and inverted repeats of a plastome, and writes a GenBank record on the sequence's
own coordinates. It needs no reference. For ferns, mosses and algae, a relative's record adds the genes that flowering
plants lack.

A broken gene is written as a pseudogene, with the reason. Read the table of genes to check before you submit: it lists
each doubtful call and each usual gene that was not found.

**Submitting**

NCBI takes the FASTA and the feature table. ENA takes the flat file, the chromosome list and the manifest; save the first
two under the names in their labels, since the manifest refers to them. A draft in several pieces has no chromosome list.

**Many samples**

Run the tool on a collection, with a sample sheet that has a row for each dataset's name. Then give the records to
**compare-plastomes**.
    ]]></help>
    <expand macro="plastome_citations"/>
</tool>
