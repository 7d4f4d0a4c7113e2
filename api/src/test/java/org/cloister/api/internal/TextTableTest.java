package org.cloister.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.internal.TextTable.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
    private static final Column NAME = Column.required("name", "station");
    private static final Column HEIGHT = Column.required("height");
    private static final Column SEFD = Column.optional("sefd");
    private static final List<Column> COLUMNS = List.of(NAME, HEIGHT, SEFD);
    private static final String CLEAN = "name,height,sefd\nALMA,5074.5,94\nSPT,-2.25,\n";
    private static final List<String> ROWS = List.of("ALMA 5074.5 94.0", "SPT -2.25 -1.0");

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "name,height,sefd\r\nALMA,5074.5,94\r\nSPT,-2.25,",
                "name,height,sefd\rALMA,5074.5,94\rSPT,-2.25\r",
                "sep=;\nName;Height (m);SEFD [Jy]\nALMA;5074,5;94\n;;\nSPT;−2,25;\n",
                "STATION\tHEIGHT\tSEFD\nALMA\t\t5074.5 \t94\nSPT\t-2.25\t\n",
                "Our array, 2017,,\n\nsefd,notes,height,name\n"
                        + "94,\"high,\n\"\"dry\"\"\",\"5,074.5\",ALMA\n,,-225D-2,\"SPT\"\n",
                "#NAME  HEIGHT (m)  SEFD\n  ALMA  5074.5  94 # phased\n# a remark\nSPT -2.25 -1\n",
                "name;height;sefd\nALMA;5.074,5;94,0\nname;height;sefd\nSPT;-2,250;\n",
                "name;height;sefd\nALMA;5\u00a0074,5;94\nSPT;-2,25;\n",
                "#name,height,sefd\nALMA,5074.5,94\n#height,name,sefd\n-2.25,SPT\n",
                "| name | height | sefd |\n| ALMA | 5074.5 | 94 |\n| SPT | -2.25 | |\n"
            })
    void readsTheSameRowsHoweverTheyWereSaved(String text) throws IOException {
        assertThat(rows(text)).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryUnicodeEncodingWithOrWithoutAMark(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            InputStream bytes = new ByteArrayInputStream((mark + CLEAN).getBytes(encoding));
            assertThat(rows(TextDecoding.readAll(TextDecoding.reader(bytes), 1000)))
                    .isEqualTo(ROWS);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "name,sefd/A,1 > line 1: the header has no column height",
                "one,two > no line names the columns name, height",
                "name,height,Height/A,1,2 > line 1: the header names the column height twice",
                "name,height/A,1/B,high > line 3: height should be a number, not 'high'",
                "name,height/A,nan > line 2: height should be a finite number",
                "name,height//A, > line 3: height is empty",
                "name,height/A,1,5 > line 2: it has 3 values, and the header names 2 columns",
                "name height sefd/A 1 > line 2: it has 2 values",
                "name;height/A;1,234 > line 2: height is '1,234', which could mean 1.234 or 1234",
                "name;height/A;2.225.061,5/B;1.234 > line 3: height is '1.234', which could mean",
                "name;height/A;0,5/B;1.234 > line 3: height is '1.234', which could mean",
                "name,height/\"A,1/B,2 > line 2: a quotation mark is never closed",
                "name,height/Vel\uFFFDta,1 > line 2: name has a character in an unknown encoding"
            })
    void namesTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> rows(text.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#VALUE!", "#N/A", "#DIV/0!", "#NAME?", "#¡REF!"})
    void aSpreadsheetsErrorIsNotTakenForAComment(String error) throws IOException {
        assertThatThrownBy(() -> rows(CLEAN + error + ",3,4\n"))
                .hasMessage("line 4: a row starts with the spreadsheet error " + error + " in place of a value");
        assertThat(rows(CLEAN + "#LMT,3,4\n")).isEqualTo(ROWS);
    }

    @Test
    void refusesAnEndlessLine() {
        assertThatThrownBy(() -> rows("name,height\n" + "x".repeat(100_000)))
                .hasMessageContaining("line 2 is longer than the limit");
    }

    @Test
    void writesNamesThatASpreadsheetKeepsAsText() throws IOException {
        StringWriter text = new StringWriter();
        new CsvWriter(text)
                .comment("SRC:a,=A1", "=B2")
                .row("=A1", "+1", "-x", "@SUM(1)", "\t=1", "007", "a,\"b\"", -1.5, 3, null, Double.NaN);
        assertThat(text.toString())
                .isEqualTo("\"#SRC:a,=A1\",'=B2\n'=A1,'+1,'-x,'@SUM(1),' =1,'007,\"a,\"\"b\"\"\",-1.5,3,,\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=A1", "'=A1", "'quoted'", "#3", "a;b,\"c\"", "1E5", "Pico Veleta", "Ñ"})
    void readsBackWhatWasWritten(String name) throws IOException {
        StringWriter text = new StringWriter();
        new CsvWriter(text).row("name", "height").comment("a, remark").row(name, 1e-7);
        assertThat(rows(text.toString())).containsExactly(name + " 1.0E-7 -1.0");
    }

    private static List<String> rows(String text) throws IOException {
        TextTable table = TextTable.open(new StringReader(text), COLUMNS);
        List<String> rows = new ArrayList<>();
        while (table.next()) {
            rows.add(table.text(NAME) + " " + table.number(HEIGHT) + " " + table.number(SEFD, -1));
        }
        return rows;
    }
}
