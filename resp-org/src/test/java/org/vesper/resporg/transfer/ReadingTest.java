package org.vesper.resporg.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.resporg.sheet.Formulas;
import org.vesper.resporg.sheet.Row;
import org.vesper.resporg.sheet.Sheet;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/** Files as people save them. */
class ReadingTest {
    private static final NumberReader NUMBERS =
            new NumberReader(List.of(new NumberRange("12025550100", 100), new NumberRange("442079460000", 1000)));
    private static final String PLAIN = "number,name\n+12025550101,Café Zoë\n+12025550102,\"Harbor, Inc.\"\n";
    private static final List<String> BOTH = List.of("12025550101 Café Zoë", "12025550102 Harbor, Inc.");

    @TempDir
    Path folder;

    private final Progress progress = new Progress("test", true);

    private List<String> read(byte[] content) throws IOException {
        Layout layout = Layout.of(Sheet.readingsOf(Files.write(folder.resolve("file"), content), Optional.empty()));
        List<String> read = new ArrayList<>();
        try (Stream<Row> rows = layout.sheet().rows()) {
            new UsableRows(rows.iterator(), layout, NUMBERS, progress)
                    .forEachRemaining(row -> read.add(row.numbers() + " " + row.name()));
        }
        progress.report().errors().forEach(error -> read.add("row " + error.row() + ": " + error.detail()));
        return read;
    }

    private List<String> read(String content) throws IOException {
        return read(content.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "windows-1252, false"
    })
    void encodings(String charset, boolean marked) throws IOException {
        assertThat(read(((marked ? "\uFEFF" : "") + PLAIN).getBytes(Charset.forName(charset))))
                .isEqualTo(BOTH);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Number;Name\r\n+12025550101;Café Zoë\r\n+12025550102;Harbor, Inc.",
                "sep=;\nPHONE NUMBER ; Customer\n(202) 555-0101 ; Café Zoë\n202.555.0102;Harbor, Inc.\n;\n",
                "Assignments, \"final\"\n\nExported,2027-01-01\n,\nname,Telephone (E.164),notes\nCafé Zoë,12025550101,x\n\n\"Harbor, Inc.\",tel:+12025550102\n",
                "number\tentity\r=\"+12025550101\"\tCafé Zoë\r'+12025550102\t\"Harbor,\nInc.\"\r",
                "+12025550101,Café Zoë\n+12025550102,\"Harbor, Inc.\"\n",
                "number,name\n12025550101.0,Cafe\u0301 Zoë\u00a0\nnumber,name\n\"12,025,550,102\", \"Harbor, Inc.\",,\n"
            })
    void layouts(String file) throws IOException {
        assertThat(read(file)).isEqualTo(BOTH);
    }

    @ParameterizedTest
    @CsvSource({
        "020 7946 0101",
        "2079460101",
        "+44 (0)20 7946 0101",
        "0044 20 7946 0101",
        "011-44-20-7946-0101",
        "020/79460101"
    })
    void aNationalNumberIsPlacedByTheBlocks(String cell) {
        assertThat(NUMBERS.read(cell)).isEqualTo(442079460101L);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Пример", "GBK, 示例公司", "windows-31j, サンプル", "x-windows-949, 예시", "windows-1250, Przykład"
    })
    void anotherCodePageIsNotTakenForWindows1252(String charset, String name) throws IOException {
        assertThat(read(("number,name\n+12025550101," + name).getBytes(Charset.forName(charset))))
                .singleElement()
                .asString()
                .startsWith("row 2: ")
                .contains("name its encoding");
    }

    @Test
    void aStrayByteDoesNotGarbleAUtf8FileAndWesternNamesPass() throws IOException {
        assertThat(read(Bytes.utf8(PLAIN)
                        .concat(Bytes.of(new byte[] {(byte) 0xff}))
                        .toArray()))
                .anyMatch(line -> line.startsWith("row 2: 'CafÃ© ZoÃ«' does not look like"));
        assertThat(read("number,name\n+12025550101,CAFÉ’s Ação Nº 1 – Þýð\n".getBytes(Charset.forName("windows-1252"))))
                .contains("12025550101 CAFÉ’s Ação Nº 1 – Þýð");
    }

    @Test
    void aNumberWithTwoReadingsIsNotGuessed() {
        NumberReader both =
                new NumberReader(List.of(new NumberRange("12025550100", 100), new NumberRange("2025550100", 100)));
        assertThatThrownBy(() -> both.read("2025550101"))
                .hasMessageContaining("could be any of [12025550101, 2025550101]");
    }

    @Test
    void rangesByLastCountOrBoth() throws IOException {
        assertThat(
                        read(
                                "from,to,qty,name\n2025550100,2025550109,,a\n2025550110,,10,b\n2025550120 to 2025550129,,10,c\n"))
                .containsExactly(
                        "12025550100 to 12025550109 a", "12025550110 to 12025550119 b", "12025550120 to 12025550129 c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1.20256E+10,,a            | the number 1.20256E+10 was ruined by a spreadsheet
            "1,20256E+10",,a          | was ruined by a spreadsheet
            +12025550101,,#N/A        | the name #N/A was ruined
            +2025550101,,a            | is not in a block
            2025550101 x12,,a         | is not a telephone number
            2025550101; 2025550102,,a | is not a telephone number
            ,,a                       | the number is missing
            2025550101,,              | names no entity
            2025550190,11,a           | is not in a block
            2025550190,0,a            | above 0
            2025550101,,Harbor, Inc.  | more cells than the header
            2025550101,,"a            | A quote is not closed
            """)
    void aBadRowIsNamedWithItsCause(String row, String cause) throws IOException {
        assertThat(read("Title\n\nnumber,count,name\n" + row + "\n"))
                .singleElement()
                .asString()
                .startsWith("row 4: ")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,c             | no header was found
            phone,number,name | and 'number' mean the same
            ''                | the file is empty
            """)
    void aFileThatCannotBeReadInOneWayIsRefused(String file, String cause) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aWorkbookIsReadFromItsOneTableAndANumberCellKeepsItsDigits() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(file, "Test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "Read me");
            Worksheet sheet = workbook.newWorksheet("Numbers");
            sheet.value(0, 0, "Assignments");
            sheet.value(2, 1, "Number");
            sheet.value(2, 2, "Name");
            sheet.value(3, 1, 1.2025550101E10);
            sheet.value(3, 2, "Café Zoë");
            sheet.value(5, 1, "+1 202 555 0102");
            sheet.value(5, 2, "Harbor, Inc.");
            sheet.value(6, 1, 1.20256E10);
            sheet.style(6, 1).format("0.00E+00").set();
            sheet.value(6, 2, "Rounded");
        }
        List<String> read = read(file.toByteArray());
        assertThat(read.subList(0, 2)).isEqualTo(BOTH);
        assertThat(read.get(2)).startsWith("row 7: the number 1.20256E+10 was ruined");
        assertThatThrownBy(() -> read(Arrays.copyOf(file.toByteArray(), 200)))
                .hasMessageContaining("no readable .xlsx");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+Plus", "-Minus", "@At", "'=quoted", "''+twice", "'Tis", "Plain"})
    void exportedTextIsNoFormulaAndComesBackWhole(String text) {
        assertThat(Formulas.defuse(text)).doesNotMatch("[=+@-].*");
        assertThat(Formulas.restore(Formulas.defuse(text))).isEqualTo(text);
    }
}
