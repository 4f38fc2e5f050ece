package org.vesper.claimagent.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.platform.name.NameShapes;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

class ChecksTest {
    private static Bytes picture(String format, int width) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, 1, BufferedImage.TYPE_INT_RGB), format, out);
        return Bytes.of(out.toByteArray());
    }

    @ParameterizedTest
    @CsvSource({
        "urn:glue:gln:0614141000012, PASSED",
        "urn:glue:gln:0614141000013, FAILED",
        "urn:glue:gln:061414100001, FAILED",
        "urn:ietf:spice:glue:GLN:0614141000012, PASSED",
        "urn:glue:lei:000000EXAMPLE0000094, PASSED",
        "urn:glue:lei:000000EXAMPLE0000095, FAILED",
        "urn:glue:duns:12-345-6789, PASSED",
        "urn:glue:duns:12345678, FAILED",
        "urn:glue:pen:32473, PASSED",
        "urn:glue:iso6523:0088.0614141000013, FAILED",
        "urn:glue:iso6523:9999.x, NOT_RUN",
        "urn:glue:ein:1, NOT_RUN"
    })
    void glueIdentifiers(String urn, Check.Outcome outcome) {
        assertThat(GlueCheck.of(urn).outcome()).isEqualTo(outcome);
    }

    @Test
    void logos() throws IOException {
        Bytes png = picture("png", 2048);
        assertThat(Stream.of(png, picture("jpeg", 16)).map(LogoCheck::of))
                .allMatch(check -> check.outcome() == Check.Outcome.PASSED);
        assertThat(Stream.of(
                                picture("png", 2049),
                                picture("gif", 16),
                                Bytes.utf8("<svg/>"),
                                Bytes.EMPTY,
                                Bytes.of(Arrays.copyOf(png.toArray(), 12)),
                                png.concat(Bytes.of(new byte[1 << 20])))
                        .map(LogoCheck::of))
                .allMatch(check -> check.outcome() == Check.Outcome.FAILED);
        assertThat(LogoCheck.ofDataUri("data:image/png;base64," + png.base64()).outcome())
                .isEqualTo(Check.Outcome.PASSED);
        assertThat(LogoCheck.ofDataUri("data:text/html;base64," + png.base64()).outcome())
                .isEqualTo(Check.Outcome.FAILED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ['fn',{},'text','Harbor'],['tel',{},'uri','tel:+12025550101']          | PASSED
            ['org',{},'text','Harbor']                                              | FAILED
            ['fn',{},'text']                                                        | FAILED
            ['fn',{},'text','Harbor'],['logo',{},'uri','https://a.example/a.png']  | FAILED
            ['fn',{},'text','Harbor'],['photo',{},'text','https://a.example/a.png'] | FAILED
            ['fn',{},'text','Harbor'],['x',{},'URI','tel:1','ftp://a.example']     | FAILED
            """)
    void cards(String properties, Check.Outcome outcome) {
        assertThat(CardCheck.of(Json.read(
                                ("['vcard',[['version',{},'text','4.0']," + properties + "]]").replace('\'', '"'),
                                JsonNode.class))
                        .outcome())
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({
        "Harbor Bank, H\u0430rbor B\u0430nk, true",
        "Harbor Bank, HARB0R-BANK., true",
        "Willow Clinic, WiIIow CIinic, true",
        "Willow Clinic, WILLOW CLINIC, true",
        "Modern Mart, Modem Mart, true",
        "Harbor Bank, Hárbor\u200bBank, true",
        "Harbor Bank, \u041darbor Bank, true",
        "Harbor Bank, Harbor Tank, false",
        "Harbor Bank, Harbor Bank West, false"
    })
    void lookAlikes(String approved, String applied, boolean confusable) {
        assertThat(Collections.disjoint(NameShapes.of(approved), NameShapes.of(applied)))
                .isNotEqualTo(confusable);
    }

    @ParameterizedTest
    @CsvSource({
        "Harbor Bank, [RLO]knaB robraH[PDF], true",
        "Harbor Bank, Harbor [RLO]knaB, true",
        "בנק הנמל, [LRO]למנה קנב[PDF], true",
        "Harbor Bank, knaB robraH, false",
        "בנק הנמל, למנה קנב, false",
        "Harbor Bank, [RLO], false"
    })
    void aNameIsComparedAsItIsDrawn(String approved, String applied, boolean confusable) {
        String withControls = applied.replace("[RLO]", Character.toString(0x202E))
                .replace("[LRO]", Character.toString(0x202D))
                .replace("[PDF]", Character.toString(0x202C));

        assertThat(Collections.disjoint(NameShapes.of(approved), NameShapes.of(withControls)))
                .isNotEqualTo(confusable);
    }
}
