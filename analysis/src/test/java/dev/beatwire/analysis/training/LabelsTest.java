package dev.beatwire.analysis.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beatwire.analysis.classes.RecordClass;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "426783006, NORMAL",
        "426783006 427393009, SINUS_VARIANT",
        "426177001, SINUS_VARIANT",
        "426177001 164934002, MORPHOLOGY",
        "426783006 164934002 284470004, ARRHYTHMIA",
        "Sinus variant, SINUS_VARIANT",
        "arrhythmia, ARRHYTHMIA"
    })
    void shouldTakeTheFirstClassThatMatches(String label, RecordClass kind) {
        assertThat(Diagnoses.classOf(label)).isEqualTo(kind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "record,class\na,normal\nb,arrhythmia\n",
                "\uFEFFWard 3\r\n\r\nClass;Note;Record\r\nArrhythmia;\"two\r\nlines\";b.edf\r\n;;\r\n Normal ;; a.hea\r\n",
                "\"record\",\"SNOMED codes\"\n\"a\",\"426783006\"\nb,\"59118001,164889003\"",
                "record\tlabel\t\na\t426783006\t\n# checked\nb\tarrhythmia\t\n"
            })
    void shouldReadWhatASpreadsheetSaves(String text) throws IOException {
        assertThat(read(text))
                .extracting(label ->
                        folder.relativize(label.file()) + " " + label.kind().key())
                .containsExactly("a.hea normal", "b.edf arrhythmia");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,normal | has no header
            record,class | must list from 1
            record,class~a,normal~~b,AF | line 4: 'AF' is neither SNOMED codes
            record,class~a,4.26783E+08 | line 2: '4.26783E+08' is neither
            record,class~a, | line 2: the label is missing
            record,class~a,normal~a.hea,normal | line 3: 'a.hea' is also on line 2
            record,class~../a,normal | not the name of a record inside the folder
            record,snomed_codes~a,426783006,164889003 | put spaces between
            record,class,label~a,normal,normal | keep only one of the columns
            record,class,patient~a,normal, | the patient is missing
            record,class~a,"normal~b,normal | a quotation mark
            """)
    void shouldNameTheLineAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void shouldKnowWhoseRecordsTheyAre() throws IOException {
        assertThat(read("patient,record,class\nAda,a,normal\nAda,b,normal"))
                .extracting(Labels.Label::patient)
                .containsExactly("Ada", "Ada");
    }

    private List<Labels.Label> read(String text) throws IOException {
        for (String name : List.of("a.hea", "a.dat", "b.edf")) {
            Files.writeString(folder.resolve(name), "");
        }
        Files.writeString(folder.resolve(Labels.FILE), text);
        return Labels.read(folder);
    }
}
